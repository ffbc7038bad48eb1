namespace ScsiConform.Specs;

/// <summary>Compares the chosen parameters with the reading that an earlier step saved as <paramref name="Since"/>.</summary>
internal sealed record ComparisonCheck(Comparison Comparison, string Since, Selection Selection) : Check
{
    /// <summary>For <see cref="Comparison.Cleared"/>.</summary>
    public ClearedTo To { get; init; }

    /// <summary>For <see cref="Comparison.Dropped"/>: the reading that a counter must have risen from; null for any.</summary>
    public string? RisenFrom { get; init; }
}

/// <summary>The members are the keys of an expectation.</summary>
internal enum Comparison
{
    /// <summary>Each counter is back at its default, give or take what it has counted by itself since.</summary>
    Cleared,

    /// <summary>Some counter fell, but not all are cleared.</summary>
    PartlyCleared,

    /// <summary>At least one counter is back at its default.</summary>
    SomeCleared,

    /// <summary>No counter fell or was overwritten, and one of them had something to lose.</summary>
    Kept,

    /// <summary>The same, where the case proves something else even if there was nothing to lose.</summary>
    Untouched,

    /// <summary>Each counter that had risen is lower now.</summary>
    Dropped,

    /// <summary>At least one counter is higher.</summary>
    Risen,

    /// <summary>Every value is exactly as it was.</summary>
    Same,

    /// <summary>No value is higher than it was, and one is lower.</summary>
    Below,

    /// <summary>The page holds the parameters that differ from the saved reading, and no other.</summary>
    ChangedOnly,
}

internal enum ClearedTo
{
    /// <summary>Whatever the device's defaults are.</summary>
    Default,
    Zero,

    /// <summary>Defaults of which at least one is not 0.</summary>
    NonZero,
}

/// <summary>What became of each value in the case's latest list.</summary>
internal sealed record WrittenCheck(WriteResult Result, Selection Selection) : Check;

internal enum WriteResult
{
    /// <summary>The parameter has the value that the list gave it.</summary>
    Yes,

    /// <summary>It has the value that it had before the list.</summary>
    No,

    /// <summary>It has any value but the list's.</summary>
    Gone,

    /// <summary>It has its default.</summary>
    Default,
}
