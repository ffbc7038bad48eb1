using System.Buffers.Binary;
using System.Text;
using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>The ways to show a parameter's value. Each takes a parameter of the length that its layout names.</summary>
internal static class ParameterValues
{
    private const int WidestCounter = 16;

    /// <summary>As its control byte says: a counter, an ASCII list or a binary list.</summary>
    public static string ByControl(LogParameter parameter) =>
        !parameter.IsList ? Count(parameter) : parameter.Control.HasFlag(ParameterControl.Lbin) ? Bytes(parameter) : Text(parameter);

    public static string Count(LogParameter parameter) =>
        parameter.Value.Length is 0 or > WidestCounter ? Bytes(parameter) : parameter.Number.ToString();

    public static string Bytes(LogParameter parameter) => parameter.Value.Span switch
    {
        [] => "empty",
        { Length: > WidestCounter } bytes when !bytes.ContainsAnyExcept(bytes[0]) => $"{bytes.Length} bytes of {bytes[0]:X2}h",
        var bytes => Hex.Format(bytes),
    };

    public static string Flag(LogParameter parameter) => (parameter.Value.Span[0] & 1) == 0 ? "0" : "1 (set)";

    public static string Temperature(LogParameter parameter) => Celsius(parameter.Value.Span[1]);

    public static string TemperatureReport(LogParameter parameter) =>
        Report(parameter.Value.Span, value => value == 0x80 ? "unknown" : $"{(sbyte)value} C");

    public static string HumidityReport(LogParameter parameter) =>
        Report(parameter.Value.Span, value => value > 100 ? "unknown" : $"{value} %");

    public static string Date(LogParameter parameter) => Encoding.Latin1.GetString(parameter.Value.Span) switch
    {
        "      " => "not set",
        var date when date.All(char.IsAsciiDigit) => $"year {date[..4]}, week {date[4..]}",
        _ => Text(parameter),
    };

    public static string DeferredError(LogParameter parameter) => Sense.Parse(parameter.Value.Span)?.Code.Describe() ?? Bytes(parameter);

    public static string InformationalException(LogParameter parameter)
    {
        var value = parameter.Value.Span;
        var warning = value[0] switch
        {
            0x00 => "none",
            0x0B => " (warning)",
            0x5D => " (failure predicted)",
            _ => "",
        };
        return $"{(value[0] == 0 ? "" : $"{value[0]:X2}/{value[1]:X2}")}{warning}{(value.Length > 2 ? $", temperature {Celsius(value[2])}" : "")}"
            + (value.Length > 3 ? $", then {Hex.Format(value[3..])}" : "");
    }

    public static string SelfTest(LogParameter parameter)
    {
        var value = parameter.Value.Span;
        if (!value.ContainsAnyExcept((byte)0))
        {
            return "unused";
        }

        var test = (value[0] >> 5) switch
        {
            0 => "default",
            1 => "background short",
            2 => "background extended",
            5 => "foreground short",
            6 => "foreground extended",
            var code => $"test code {code}",
        };
        var result = (value[0] & 0x0F) switch
        {
            0 => "completed without error",
            1 or 2 => "aborted",
            3 => "could not complete",
            >= 4 and <= 7 => value[1] == 0 ? "failed" : $"failed in segment {value[1]}",
            0xF => "in progress",
            var code => $"reserved result {code:X}h",
        };
        var address = BinaryPrimitives.ReadUInt64BigEndian(value[4..]);
        var sense = new SenseCode((SenseKey)(value[12] & 0x0F), value[13], value[14]);
        return $"{test}, {result}, at {BinaryPrimitives.ReadUInt16BigEndian(value[2..])} power-on hours"
            + (address == ulong.MaxValue || (value[0] & 0x0F) is 0 or 0xF ? "" : $", first failure at {address:X}h")
            + (sense == default ? "" : $", {sense.Describe()}");
    }

    private static string Text(LogParameter parameter) => $"\"{Encoding.Latin1.GetString(parameter.Value.Span)}\"";

    private static string Celsius(byte value) => value == byte.MaxValue ? "unknown" : $"{value} C";

    private static string Report(ReadOnlySpan<byte> value, Func<byte, string> show) =>
        $"{show(value[1])}; lifetime {show(value[3])} to {show(value[2])}; since power on {show(value[5])} to {show(value[4])}";
}
