using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Judging;

/// <summary>Checks the values in one reading of a page's cumulative values against the fields of its definition.</summary>
internal static class PageValues
{
    public const string LooksSwapped = "a number that looks byte-swapped";
    public const string MostSignificantFirst = "its most significant byte first";

    private const int HottestDevice = 125;

    // What firmware leaves in a field that nothing fills in. FEFFFFFFh is FFFFFFFEh in a little-endian host's order.
    private static readonly uint[] Placeholders = [0xDEADBEEF, 0xEFBEADDE, 0xFEFFFFFF, 0xBAADF00D, 0xCDCDCDCD, 0xA5A5A5A5, 0x5A5A5A5A];

    public static IEnumerable<PageFlaw> Check(LogPage page, PageContext context)
    {
        var values = JudgedValue.Of(page, context);
        return values.SelectMany(value =>
            value.Value.AllFields.Select(field => Field(value, field) ?? Plausibility(value, field)).Append(Exceeds(value, values)))
            .OfType<PageFlaw>()
            .Concat(EntryChecks.Check(page, values, context));
    }

    public static bool CanBeImplausible(FieldValue field) =>
        field is { Definition.Type: FieldType.Number } and ({ Bytes.Length: >= 4 } or { Unit: "C" });

    private static PageFlaw? Field(JudgedValue value, FieldValue field)
    {
        var text = field.Bytes.Span.TrimEnd((byte)0);
        var shown = Hex.Format(field.Bytes.Span[..Math.Min(field.Bytes.Length, 16)]);
        return field.Definition switch
        {
            // No standard that was read describes these descriptors.
            _ when field.Overrun > 0 =>
                value.Flaw(PageAspect.Values, field, "a descriptor that does not fit", "within it", $"{field.Overrun} bytes past its end")
                with
                { IsAdvisory = true },

            // A version that was not read may have given the bits a meaning, unless both SPC-3 and SPC-4 reserve them.
            { Type: FieldType.Reserved } when !field.IsZero =>
                value.Flaw(PageAspect.Values, field, "reserved bits set", "zero", field.Text)
                    with
                { IsAdvisory = !value.Basis.IsSpc && !value.Basis.Source.IsFirm },
            { Most: { } most } when field.Meaning is null && field.Number > most =>
                value.Flaw(PageAspect.Values, field, "a value out of range", most == 1 ? "0 or 1" : $"at most {most}", $"{field.Number}"),
            { Type: FieldType.Ascii } when text.IndexOfAnyExceptInRange((byte)0x20, (byte)0x7E) is >= 0 and var at =>
                value.Flaw(PageAspect.Ascii, field, "bytes that are not ASCII", "20h to 7Eh, with nulls only at the end",
                    $"{text[at]:X2}h in byte {at}"),
            { Type: FieldType.Digits } when field.Bytes.Span.ContainsAnyExceptInRange((byte)'0', (byte)'9') =>
                value.Flaw(PageAspect.Dates, field, "a date that is not digits", "ASCII digits", shown),
            { Type: FieldType.Digits, Name: "Week" } when string.CompareOrdinal(field.Text, "53") > 0 =>
                value.Flaw(PageAspect.Dates, field, "an impossible date", "at most 53", field.Text) with { IsAdvisory = true },
            { Type: FieldType.Digits, Name: "Year" } when field.Text is not (['1', '9', ..] or ['2', '0', ..]) =>
                value.Flaw(PageAspect.Dates, field, "an impossible date", "a year of four digits", field.Text) with { IsAdvisory = true },

            // A host may have stored the nulls.
            { Type: FieldType.Text } when value.Row.Kind == ValueKind.Stored && text.IsEmpty =>
                value.Flaw(PageAspect.Dates, field, "nulls", "spaces until it is set", shown) with { IsAdvisory = true },
            { Type: FieldType.SenseData } when !field.IsZero && Sense.Parse(field.Bytes.Span) is null =>
                value.Flaw(PageAspect.Values, field, "no sense data", "sense data, with a response code of 70h to 73h", shown),
            _ => null,
        };
    }

    private static PageFlaw? Plausibility(JudgedValue value, FieldValue field)
    {
        if (!CanBeImplausible(field) || field is not { Meaning: null, Number: { } number })
        {
            return null;
        }

        var bytes = field.Bytes.Span;
        var (hex, low) = ($"{Convert.ToHexString(bytes)}h", (uint)(number & uint.MaxValue));
        var isPlaceholder = (Placeholders.Contains(low) && (number == low || number >> 32 == low))
            || (number == uint.MaxValue - 1 && value.Row.Kind == ValueKind.Reading && field.Name.Length == 0);
        var isFullButRunning = value.Row is { HasViews: true, Format: LogFormat.Counter } && !bytes.ContainsAnyExcept(byte.MaxValue)
            && !value.Parameter.Control.HasFlag(ParameterControl.Du);

        // Four bytes of a count of bytes or blocks can well be a round number.
        var isSwapped = !bytes[(bytes.Length / 2)..].ContainsAnyExcept((byte)0)
            && (bytes.Length >= 8 ? number >= 1L << 40 : bytes[0] != 0 && field.Definition.Measures is null && !value.IsByteCount);
        var backwards = new BigInteger(bytes, isUnsigned: true);
        var (fault, expected, actual) =
            field.Unit == "C" ? (number > HottestDevice ? "an impossible temperature" : null, "degrees Celsius", field.Text)
            : isPlaceholder ? ("a placeholder", "a real value", hex)
            : isFullButRunning ? ("a placeholder", "a real count, or DU=1 if it is full", $"{hex} with DU=0")
            : (isSwapped ? LooksSwapped : null, MostSignificantFirst, $"{hex}, which is {number}, or {backwards} if read backwards");
        return fault is null ? null : value.Flaw(PageAspect.Plausibility, field, fault, expected, actual) with { IsAdvisory = true };
    }

    private static PageFlaw? Exceeds(JudgedValue value, IReadOnlyList<JudgedValue> all) =>
        value.Row.NotAbove + (value.Parameter.Code - value.Row.Codes.First) is { } code
        && value.Value.AllFields is [{ Meaning: null } field]
        && all.FirstOrDefault(other => other.Parameter.Code == code) is { Value.AllFields: [{ Meaning: null } limit] } other
        && field.Number > limit.Number
            ? value.Flaw(PageAspect.Values, field, "a value out of range", $"at most the {limit.Text} of {other.Name}", field.Text)
                with
            { IsAdvisory = true }
            : null;
}
