using System.Numerics;

namespace ScsiConform.Specs;

internal enum FieldType
{
    /// <summary>Unsigned and big-endian.</summary>
    Number,

    /// <summary>Two's complement.</summary>
    Signed,

    /// <summary>A code or an address, which reads best in hex.</summary>
    Hex,

    /// <summary>20h to 7Eh, perhaps ending in nulls (SPC-4 4.3.1).</summary>
    Ascii,

    /// <summary>ASCII digits.</summary>
    Digits,

    /// <summary>ASCII that the device stores without checking it.</summary>
    Text,

    Bytes,

    /// <summary>Zero.</summary>
    Reserved,

    SenseKey,

    /// <summary>An ASC and its qualifier.</summary>
    AdditionalSense,

    SenseData,

    /// <summary>TapeAlert flags, with flag 1 in the top bit.</summary>
    Flags,
}

/// <summary>The host's traffic that makes a counter rise.</summary>
internal enum Traffic
{
    Read,
    Written,
}

/// <summary>One field of a parameter's value. Bytes count from the start of the value, or of their descriptor.</summary>
/// <param name="Name">Empty if the field is the parameter's whole meaning.</param>
/// <param name="Type">How to read it.</param>
/// <param name="First">Its first byte.</param>
/// <param name="Last">Its last byte; null if it runs to the end.</param>
internal sealed record FieldDefinition(string Name, FieldType Type, int First = 0, int? Last = null)
{
    /// <summary>Its highest and lowest bit, if it is part of one byte.</summary>
    public (int High, int Low)? Bits { get; init; }

    public string Unit { get; init; } = "";

    public Traffic? Measures { get; init; }

    /// <summary>The highest valid number, but for those in <see cref="Values"/>.</summary>
    public int? Most { get; init; }

    /// <summary>The meanings of particular numbers.</summary>
    public IReadOnlyDictionary<BigInteger, string> Values { get; init; } = new Dictionary<BigInteger, string>();

    /// <summary>The meaning of a field whose bytes are all FFh.</summary>
    public string? AllOnes { get; init; }

    /// <summary>The field exists only where an earlier one has this number.</summary>
    public (string Field, BigInteger Number)? When { get; init; }

    /// <summary>If not empty, the field is a list of descriptors, each with these fields.</summary>
    public IReadOnlyList<FieldDefinition> Fields { get; init; } = [];

    /// <summary>The size of a descriptor. With <see cref="LengthByte"/>, the size that a length of zero stands for.</summary>
    public int? Size { get; init; }

    /// <summary>The byte of a descriptor that counts the bytes after it.</summary>
    public int? LengthByte { get; init; }
}
