using System.Buffers.Binary;
using System.Numerics;

namespace ScsiConform.Scsi;

/// <summary>One parameter of a log page.</summary>
/// <param name="Code">The parameter code.</param>
/// <param name="Control">The parameter control byte.</param>
/// <param name="Value">The bytes after the header.</param>
/// <param name="Offset">Where its header starts in the page.</param>
internal sealed record LogParameter(int Code, ParameterControl Control, ReadOnlyMemory<byte> Value, int Offset)
{
    public const int HeaderSize = 4;
    public const int FirstVendorCode = 0x8000;

    /// <summary>The value as an unsigned big-endian number. Counters can be wider than 8 bytes.</summary>
    public BigInteger Number => Value.Length == sizeof(uint)
        ? BinaryPrimitives.ReadUInt32BigEndian(Value.Span)
        : new BigInteger(Value.Span, isUnsigned: true, isBigEndian: true);

    public BigInteger Maximum => (BigInteger.One << (8 * Value.Length)) - 1;

    public bool IsList => Control.HasFlag(ParameterControl.Lp);

    public int End => Offset + HeaderSize + Value.Length;

    /// <summary>True if there are as many of both, and each is like the other's at the same place.</summary>
    public static bool AreAlike(LogParameter[] first, LogParameter[] second, Func<LogParameter, LogParameter, bool> isLike)
    {
        var areAlike = first.Length == second.Length;
        for (var index = 0; areAlike && index < first.Length; index++)
        {
            areAlike = isLike(first[index], second[index]);
        }

        return areAlike;
    }
}

/// <summary>The bits of a parameter's control byte.</summary>
[Flags]
internal enum ParameterControl
{
    None = 0,

    /// <summary>A list, not a counter.</summary>
    Lp = 0x01,

    /// <summary>A binary list; with LP clear, an unbounded counter.</summary>
    Lbin = 0x02,

    /// <summary>Threshold met criteria, two bits.</summary>
    Tmc = 0x0C,

    /// <summary>Enable threshold comparison.</summary>
    Etc = 0x10,

    /// <summary>Target save disable: the device does not save this of its own accord.</summary>
    Tsd = 0x20,

    /// <summary>Disable save.</summary>
    Ds = 0x40,

    /// <summary>Disable update.</summary>
    Du = 0x80,
}
