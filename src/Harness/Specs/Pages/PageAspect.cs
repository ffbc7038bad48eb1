namespace ScsiConform.Specs;

/// <summary>One way in which a reading of a page can depart from the catalogue.</summary>
internal enum PageAspect
{
    /// <summary>No parameter has a reserved code.</summary>
    Codes,

    /// <summary>The required parameters are there.</summary>
    Required,

    Lengths,

    /// <summary>The FORMAT AND LINKING field.</summary>
    Formats,

    /// <summary>The DU, DS and TSD bits that SPC-3 fixes, and the DS bit of the page header.</summary>
    FixedBits,

    /// <summary>ETC and TMC are zero where there is no threshold.</summary>
    ComparisonBits,

    /// <summary>Numbers are in range, reserved bits are zero, and inner lengths and counts add up.</summary>
    Values,

    Ascii,
    Dates,

    /// <summary>The entries of a log are in order.</summary>
    Order,

    /// <summary>No number looks byte-swapped, or like a placeholder.</summary>
    Plausibility,
}
