using System.Numerics;
using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>One field of a parameter as a device returned it.</summary>
/// <param name="Name">Empty if the field is the parameter's whole meaning.</param>
/// <param name="Definition">How to read it.</param>
/// <param name="Bytes">The bytes that hold it.</param>
/// <param name="Offset">Where they start in the parameter's value.</param>
internal sealed record FieldValue(string Name, FieldDefinition Definition, ReadOnlyMemory<byte> Bytes, int Offset)
{
    /// <summary>For a descriptor that does not fit: how many bytes it runs past the end of its parameter.</summary>
    public int Overrun { get; init; }

    public string Unit => Definition.Unit;

    /// <summary>Null for text and for bytes that are no number.</summary>
    public BigInteger? Number => Definition.Type switch
    {
        FieldType.Signed => new BigInteger(Bytes.Span, isUnsigned: false, isBigEndian: true),
        FieldType.Number or FieldType.Hex or FieldType.SenseKey or FieldType.AdditionalSense => Unsigned,
        _ => null,
    };

    public bool IsZero => Unsigned.IsZero;

    /// <summary>What the source calls this particular value, such as "unknown"; null if nothing.</summary>
    public string? Meaning => Definition.AllOnes is { } meaning && !Bytes.Span.ContainsAnyExcept(byte.MaxValue)
        ? meaning
        : Definition.Values.GetValueOrDefault(Unsigned);

    /// <summary>The value with its unit, or its meaning. Text is the device's own bytes as Latin-1, so escape it.</summary>
    public string Text => Meaning ?? Definition.Type switch
    {
        FieldType.Number or FieldType.Signed => $"{Number} {Unit}".TrimEnd(),
        FieldType.Hex or FieldType.Reserved => Definition.Bits is null ? $"{Convert.ToHexString(Bytes.Span)}h" : $"{(int)Unsigned:X}h",
        FieldType.Digits when Bytes.Span.IndexOfAnyExceptInRange((byte)'0', (byte)'9') < 0 => Encoding.Latin1.GetString(Bytes.Span),
        FieldType.Ascii or FieldType.Digits or FieldType.Text => $"\"{Encoding.Latin1.GetString(Bytes.Span).TrimEnd('\0', ' ')}\"",
        FieldType.SenseKey => Keyword.Of((SenseKey)(int)(Unsigned & 0x0F)).Replace('-', ' ').ToUpperInvariant(),
        FieldType.AdditionalSense when Bytes.Span is [var asc, var ascq] =>
            (asc, ascq) == (0, 0) ? "none" : $"{asc:X2}/{ascq:X2} {AdditionalSense.NameOf(asc, ascq)}".TrimEnd(),
        FieldType.SenseData when Sense.Parse(Bytes.Span) is { } sense => sense.Code.Describe(),
        FieldType.Flags => IsZero ? "none set" : string.Join(", ", SetFlags.Select(flag => $"{flag:X2}h")),
        _ when Bytes.Length > 16 && !Bytes.Span.ContainsAnyExcept(Bytes.Span[0]) => $"{Bytes.Length} bytes of {Bytes.Span[0]:X2}h",
        _ => Hex.Format(Bytes.Span) + (Bytes.Length == 1 ? "h" : ""),
    };

    /// <summary>The bits that are set, counting from 1 at the top bit.</summary>
    public IEnumerable<int> SetFlags =>
        Enumerable.Range(1, 8 * Bytes.Length).Where(flag => ((Bytes.Span[(flag - 1) / 8] << ((flag - 1) % 8)) & 0x80) != 0);

    private BigInteger Unsigned => Definition.Bits is var (high, low)
        ? (Bytes.Span[0] >> low) & ((2 << (high - low)) - 1)
        : new BigInteger(Bytes.Span, isUnsigned: true, isBigEndian: true);
}
