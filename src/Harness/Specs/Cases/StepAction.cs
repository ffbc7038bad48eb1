using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>What a step does.</summary>
internal abstract record StepAction;

/// <summary>Sends bytes as they are written.</summary>
internal sealed record RawCommand(ScsiCommand Command) : StepAction;

/// <summary>Sends LOG SENSE for one page, or for each of a set.</summary>
internal sealed record LogSenseStep(PageChoice Pages, Operand Control) : StepAction
{
    public Operand Pointer { get; init; }

    /// <summary>The allocation length; null to read the whole page.</summary>
    public Operand? Length { get; init; }

    /// <summary>Room in the buffer past the allocation length, in which an overrun shows.</summary>
    public int Spare { get; init; }

    public bool Save { get; init; }

    public bool Ppc { get; init; }
}

/// <summary>Sends LOG SELECT, with a list built from the device's own parameters.</summary>
internal sealed record LogSelectStep(Operand Control, ListPage[] List) : StepAction
{
    public bool Reset { get; init; }

    /// <summary>Null for 0, or 1 on a list if the profile says that lists need it.</summary>
    public bool? Save { get; init; }

    public Operand Page { get; init; }

    /// <summary>How many bytes to drop from the end of the list and from the parameter list length.</summary>
    public int Trim { get; init; }

    /// <summary>One more bit to set in the CDB.</summary>
    public (int Byte, int Bit)? SetBit { get; init; }
}

/// <summary>A page of a parameter list. <paramref name="Trim"/> drops bytes from its end and from its page length.</summary>
internal sealed record ListPage(Operand Page, IReadOnlyList<ListParameter> Parameters, bool DisableSave, int Trim);

/// <summary>A parameter of a list. It keeps the device's own length and control byte unless told otherwise.</summary>
internal sealed record ListParameter(Operand Code, ListValue Value, BigInteger Number)
{
    public ParameterControl Set { get; init; }

    public ParameterControl Flip { get; init; }

    public int? Tmc { get; init; }

    /// <summary>How many bytes to drop from the value and from the parameter length.</summary>
    public int Trim { get; init; }
}

internal enum ListValue
{
    /// <summary>A value that is far from the current one and differs in every byte.</summary>
    New,
    Same,
    NearMaximum,
    Maximum,
    Number,
}

/// <summary>Reads the pages that the latest list named, in the view that it wrote or another.</summary>
internal sealed record ReadBackStep(Operand? Control) : StepAction;

/// <summary>Gathers the unit attentions that wait for the step's initiator.</summary>
internal sealed record AttentionStep : StepAction;

internal sealed record FixtureStep(Fixture Fixture) : StepAction;

internal enum Fixture
{
    /// <summary>Raises the counters if there is a way; the case goes on if there is none.</summary>
    Exercise,

    /// <summary>The same, unless the error counters are known to hold what the last exercise gave them.</summary>
    NonZeroCounts,
    PowerCycle,
    RaiseWarning,

    /// <summary>Sets RLEC in the Control mode page.</summary>
    RlecOn,
    RlecOff,
    LogicalUnitReset,

    /// <summary>The second initiator takes a persistent reservation.</summary>
    Reserve,

    /// <summary>Raises a TapeAlert flag by the test flag number if the device takes one, and else as <see cref="RaiseWarning"/>.</summary>
    TapeAlert,

    /// <summary>Sets TapeAlert flag 01h by the test flag number of mode page 1Ch.</summary>
    TestFlagOn,
    TestFlagOff,

    /// <summary>Sets TAPLSD in mode page 10h/01h.</summary>
    TaplsdOn,
    TaplsdOff,
}

/// <summary>Finds a parameter on the device, as <c>$page</c>, <c>$code</c> and <c>$pc</c>.</summary>
internal sealed record FindStep(Subject Subject) : StepAction;

internal enum Subject
{
    Counter,
    VendorCounter,

    /// <summary>A counter if there is one, else any parameter of a standard page.</summary>
    Parameter,

    /// <summary>A parameter that a list was seen to change.</summary>
    Writable,

    /// <summary>The same, and a second on a later page, as <c>$later-page</c> and <c>$later-code</c>.</summary>
    WritablePages,

    /// <summary>A writable parameter if there is one, else any counter, else any parameter.</summary>
    WritableOrAny,

    /// <summary>A counter or a list parameter that a list can set, and no threshold.</summary>
    WritableValue,
    WritableCounter,
    WritableThreshold,

    /// <summary>A counter that exercise raises.</summary>
    ExercisedCounter,

    /// <summary>A writable counter that exercise raises.</summary>
    RisingCounter,

    /// <summary>A writable threshold of a counter that exercise raises.</summary>
    RisingThreshold,
}
