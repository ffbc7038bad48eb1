using System.Numerics;
using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>What can change a parameter. This follows from its page and code, not from its control byte.</summary>
internal enum Role
{
    /// <summary>Counts events, and has four views.</summary>
    Counter,

    /// <summary>Belongs to the device: no LOG SELECT changes it.</summary>
    Fixed,

    /// <summary>A list that a host can write.</summary>
    Writable,

    /// <summary>A list that a host can only reset, and that outlives the power.</summary>
    History,

    /// <summary>A predicted failure or a TapeAlert flag.</summary>
    Warning,
}

/// <summary>The halves of a parameter that are reset and saved apart.</summary>
[Flags]
internal enum Views
{
    None = 0,
    Counts = 1,
    Thresholds = 2,
    Both = Counts | Thresholds,
}

/// <summary>All of a parameter that can change. The arrays are never written to, so a copy of this is a snapshot.</summary>
internal readonly record struct ParameterState(byte[] Value, byte[] Threshold, ParameterControl Control);

/// <summary>One parameter of the emulator, with its current, default and saved values.</summary>
internal sealed class Parameter
{
    public const int FirstVendorCode = 0x8000;
    public const ParameterControl Comparison = ParameterControl.Etc | ParameterControl.Tmc;
    public const ParameterControl FormatBits = ParameterControl.Lbin | ParameterControl.Lp;

    private byte[]? lastRead;

    public Parameter(int code, Role role, ParameterControl control, byte[] defaultValue)
    {
        (Code, Role) = (code, role);
        Current = Saved = Default = new ParameterState(
            defaultValue, role == Role.Counter ? AllOnes(defaultValue.Length) : defaultValue, control);
    }

    public int Code { get; }

    public Role Role { get; }

    public ParameterState Default { get; }

    public ParameterState Current { get; set; }

    public ParameterState Saved { get; set; }

    public bool IsSavable { get; init; }

    /// <summary>A reset of the counts leaves this counter alone.</summary>
    public bool SurvivesReset { get; init; }

    /// <summary>How far one exercise raises this counter.</summary>
    public int Step { get; set; }

    /// <summary>What one event adds to the value, which may hold several counters.</summary>
    public BigInteger Unit { get; init; } = 1;

    /// <summary>An entry of an event log, which leaves its page once it has been reset.</summary>
    public bool IsDeletedByReset { get; init; }

    /// <summary>The value that raising a warning gives this parameter.</summary>
    public byte[]? Alarm { get; init; }

    public byte[] Value { get => Current.Value; set => Current = Current with { Value = value }; }

    public ParameterControl Control { get => Current.Control; set => Current = Current with { Control = value }; }

    /// <summary>The value as a number. Setting it drops the bytes that do not fit.</summary>
    public BigInteger Number { get => new(Value, isUnsigned: true, isBigEndian: true); set => Value = Bytes(value, Length); }

    public int Length => Default.Value.Length;

    public bool IsCounter => Role == Role.Counter;

    public bool IsStopped => (Control & ParameterControl.Du) != 0;

    /// <summary>The standard makes this counter bounded, which format 10b leaves open.</summary>
    public bool IsDefinedAsBounded { get; init; }

    public bool IsBounded => (Control & FormatBits) == 0 || (IsDefinedAsBounded && IsCounter);

    public bool IsFull => IsBounded && Value is [] or [byte.MaxValue, ..] && !Value.AsSpan().ContainsAnyExcept(byte.MaxValue);

    public bool ChangedSinceRead => lastRead is null || !lastRead.AsSpan().SequenceEqual(Value);

    public bool MeetsThreshold => (Control & ParameterControl.Etc) != 0 && ((int)(Control & ParameterControl.Tmc) >> 2) switch
    {
        0b00 => true,
        0b01 => Value.AsSpan().SequenceEqual(Current.Threshold),
        0b10 => !Value.AsSpan().SequenceEqual(Current.Threshold),
        _ => Value.AsSpan().SequenceCompareTo(Current.Threshold) > 0,
    };

    /// <summary>The low bytes of a number, the most significant first.</summary>
    public static byte[] Bytes(BigInteger number, int length)
    {
        var digits = number.ToByteArray(isUnsigned: true, isBigEndian: true);
        var bytes = new byte[length];
        digits.AsSpan(Math.Max(0, digits.Length - length)).CopyTo(bytes.AsSpan(Math.Max(0, length - digits.Length)));
        return bytes;
    }

    /// <summary>What LOG SENSE shows. PC means nothing to a list, and DU nothing outside the current counts.</summary>
    public WireParameter View(PageControl pc) => (IsCounter ? pc : PageControl.Cumulative) switch
    {
        PageControl.Cumulative => new(Code, Control, Value),
        PageControl.Thresholds => new(Code, Control & ~ParameterControl.Du, Current.Threshold),
        PageControl.DefaultThresholds => new(Code, Default.Control & ~ParameterControl.Du, Default.Threshold),
        _ => new(Code, Default.Control & ~ParameterControl.Du, Default.Value),
    };

    public bool WouldFill(long events) => IsBounded && Number + (events * Unit) + 1 >= BigInteger.One << (8 * Length);

    public void MarkRead() => lastRead = Value;

    /// <summary>A bounded counter stops at its maximum and sets DU. An unbounded one wraps.</summary>
    public void Add(long events)
    {
        var (sum, carry) = (new byte[Length], Unit.IsOne ? events : 0);
        var addend = Unit.IsOne ? null : Bytes(events * Unit, Length);
        for (var index = sum.Length - 1; index >= 0; index--, carry >>= 8)
        {
            carry += Value[index] + (addend?[index] ?? 0);
            sum[index] = (byte)carry;
        }

        Value = IsBounded && carry > 0 ? AllOnes(Length) : sum;
        Control |= IsFull ? ParameterControl.Du : ParameterControl.None;
    }

    public void Reset(Views views) => Current = Merge(Current, Default, views);

    public void Save(Views views) => Saved = IsSavable ? Merge(Saved, Current, IsCounter ? views : Views.Both) : Saved;

    /// <summary>What belongs to the device outlives the power. The rest goes back to what was saved.</summary>
    public void PowerOn() => Current = Role is Role.Fixed or Role.History ? Current : Saved;

    public static byte[] AllOnes(int length)
    {
        var bytes = new byte[length];
        Array.Fill(bytes, byte.MaxValue);
        return bytes;
    }

    // DU goes with the count, and ETC and TMC with the threshold.
    private static ParameterState Merge(ParameterState into, ParameterState from, Views views)
    {
        var (counts, thresholds) = ((views & Views.Counts) != 0, (views & Views.Thresholds) != 0);
        var bits = (counts ? ParameterControl.Du : 0) | (thresholds ? Comparison : 0);
        return new ParameterState(
            counts ? from.Value : into.Value, thresholds ? from.Threshold : into.Threshold, (into.Control & ~bits) | (from.Control & bits));
    }
}
