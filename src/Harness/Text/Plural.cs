namespace ScsiConform.Text;

/// <summary>Numbers with their nouns.</summary>
internal static class Plural
{
    /// <summary>For example "1 case" or "2 cases".</summary>
    public static string Counted(this int count, string noun) => $"{count} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}";
}
