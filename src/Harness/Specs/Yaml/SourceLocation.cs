namespace ScsiConform.Specs;

/// <summary>A position in a file, counted from 1.</summary>
internal readonly record struct SourceLocation(string File, int Line, int Column)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}
