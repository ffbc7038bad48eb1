using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A page as a profile describes it. The emulator has exactly these pages; a drive need not.</summary>
/// <param name="Id">The page.</param>
/// <param name="Parameters">Its parameters; empty if the profile leaves them to the emulator.</param>
internal sealed record PageSpec(PageId Id, IReadOnlyList<ParameterSpec> Parameters)
{
    /// <summary>The page is not a list of parameters, so only its header and its length are judged.</summary>
    public bool Opaque { get; init; }

    /// <summary>Reading the page changes it, so that needs <c>--allow clear</c>.</summary>
    public bool ClearsWhenRead { get; init; }

    /// <summary>The emulator sets the DS bit of the page header.</summary>
    public bool DisableSave { get; init; }

    /// <summary>All that the profile says of the page: names, fields, and parameters that a drive may lack.</summary>
    public PageDefinition? Definition { get; init; }
}

/// <summary>One parameter of a <see cref="PageSpec"/>. Unless it is assumed, it overrides the standard's layout.</summary>
internal sealed record ParameterSpec(int Code, int Length, ParameterControl? Control, Source Source);
