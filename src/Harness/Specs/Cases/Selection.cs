namespace ScsiConform.Specs;

internal enum ParameterKind
{
    /// <summary>Counters, without the vendor's own on pages 02h-06h unless the profile firmly says that a reset clears them.</summary>
    Counters,
    VendorCounters,
    SavableVendorCounters,

    /// <summary>Counters whose own DS bit and whose page's are 0.</summary>
    Savable,
    Unsavable,
    Lists,
    All,
}

/// <summary>The parameters that a check is about: those with the codes given, or else those of a kind.</summary>
internal sealed record Selection(Operand[] Codes, ParameterKind? Kind)
{
    public Operand[] ExceptCodes { get; init; } = [];

    /// <summary>A device saves a parameter with TSD=0 when it likes, so what a power cycle does to one proves nothing against it.</summary>
    public bool ExcuseImplicitSave { get; init; }

    /// <summary>Only the counters that went back to their defaults between these two saved readings.</summary>
    public (string Before, string After)? ClearedBetween { get; init; }
}
