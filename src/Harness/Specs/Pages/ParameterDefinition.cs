using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>The FORMAT AND LINKING field that a parameter should have (SPC-4 table 352).</summary>
internal enum LogFormat
{
    /// <summary>A bounded data counter: 00b or 10b.</summary>
    Counter,

    /// <summary>An unbounded data counter: 10b.</summary>
    Unbounded,

    Ascii,
    Binary,
}

/// <summary>How a parameter's value behaves, whatever its format: the tape pages keep counters in binary lists.</summary>
internal enum ValueKind
{
    /// <summary>It only rises, until something resets it.</summary>
    Counter,

    /// <summary>A measurement or a state, which can move either way at any time.</summary>
    Reading,

    /// <summary>A fact about the device, such as its date of manufacture.</summary>
    Constant,

    /// <summary>One record of a log of events.</summary>
    Entry,

    /// <summary>What a host has stored.</summary>
    Stored,

    /// <summary>A predicted failure or a TapeAlert flag.</summary>
    Alert,
}

/// <summary>What LOG SELECT can do to a parameter (SPC-4 table 357).</summary>
internal enum ResetRule
{
    /// <summary>PCR=1 resets it, and a parameter list can change it.</summary>
    Always,

    /// <summary>PCR=1 resets it.</summary>
    ResetOnly,

    Never,
}

/// <summary>What a source says of some parameter codes of a page. Null leaves a matter open.</summary>
internal sealed record ParameterDefinition(CodeRange Codes, Source Source)
{
    /// <summary>One name for all the codes, or one for each.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>The standard that brought the parameter, if it came later than its page.</summary>
    public string? Since { get; init; }

    public int? Length { get; init; }

    public int? LeastLength { get; init; }

    /// <summary>The emulator's length, where the source fixes none. It never judges a drive.</summary>
    public int? UsualLength { get; init; }

    public LogFormat? Format { get; init; }

    /// <summary>The emulator's format, where drives differ.</summary>
    public LogFormat? UsualFormat { get; init; }

    /// <summary>The whole control byte, as a manual gives it.</summary>
    public ParameterControl? Control { get; init; }

    /// <summary>The control bytes that SPC-3 allows, TMC aside; empty where it fixes none.</summary>
    public IReadOnlyList<ParameterControl> Spc3Controls { get; init; } = [];

    public bool Required { get; init; }

    public ValueKind? Kind { get; init; }

    public ResetRule? Reset { get; init; }

    /// <summary>The code of a parameter that the first of these cannot exceed. The others pair off with the codes after it.</summary>
    public int? NotAbove { get; init; }

    /// <summary>Empty if the source gives the value no form.</summary>
    public IReadOnlyList<FieldDefinition> Fields { get; init; } = [];

    /// <summary>The emulator's value for a single number.</summary>
    public BigInteger? ExampleNumber { get; init; }

    /// <summary>The start of the emulator's value for anything else.</summary>
    public byte[]? ExampleBytes { get; init; }

    /// <summary>How far one exercise raises the emulator's counter.</summary>
    public int? Step { get; init; }

    public bool IsCounter => Kind == ValueKind.Counter;

    /// <summary>True for a counter in a counter's format that LOG SELECT may reset, so that PC selects among its four values.</summary>
    public bool HasViews =>
        IsCounter && Reset != ResetRule.Never && (Format ?? UsualFormat) is null or LogFormat.Counter or LogFormat.Unbounded;

    /// <summary>Empty if the source gives none.</summary>
    public string NameOf(int code) => Names.Count > 1 ? Names[code - Codes.First] : Names is [var only] ? only : "";

    /// <summary>This definition, with what it leaves open taken from the standard's.</summary>
    public ParameterDefinition Over(ParameterDefinition? standard) => standard is null ? this : this with
    {
        Codes = Names.Count > 0 ? Codes : standard.Codes,
        Names = Names.Count > 0 ? Names : standard.Names,
        Length = Length ?? (UsualLength is null ? standard.Length : null),
        LeastLength = LeastLength ?? standard.LeastLength,
        UsualLength = UsualLength ?? standard.UsualLength,
        Format = Format ?? standard.Format,
        Required = Required || standard.Required,
        Spc3Controls = standard.Spc3Controls,
        Kind = Kind ?? standard.Kind,
        Reset = Reset ?? standard.Reset,
        NotAbove = NotAbove ?? standard.NotAbove,
        UsualFormat = UsualFormat ?? standard.UsualFormat,
        Step = Step ?? standard.Step,
        Fields = Fields.Count > 0 ? Fields : standard.Fields,
        ExampleNumber = ExampleNumber ?? standard.ExampleNumber,
        ExampleBytes = ExampleBytes ?? standard.ExampleBytes,
    };
}
