using System.Globalization;
using System.Text.RegularExpressions;

namespace ScsiConform.Transports.Iscsi;

/// <summary>Where a target listens: a host name, an IPv4 address or a bracketed IPv6 address, and a TCP port.</summary>
internal sealed partial record Portal(string Host, int? GivenPort)
{
    public int Port => GivenPort ?? 3260;

    /// <summary>Reads HOST[:PORT], and drops the portal group tag that a target may add (RFC 7143 13.8). Null if it is neither.</summary>
    public static Portal? Parse(string text)
    {
        var match = Form().Match(text);
        var port = match.Groups["port"] is { Success: true } given ? int.Parse(given.ValueSpan, CultureInfo.InvariantCulture) : (int?)null;
        return match.Success && port is null or (> 0 and <= ushort.MaxValue) ? new Portal(match.Groups["host"].Value, port) : null;
    }

    public override string ToString() => GivenPort is null ? Host : $"{Host}:{Port}";

    [GeneratedRegex(@"^(?<host>[A-Za-z0-9._-]{1,253}|\[[0-9A-Fa-f:.]{2,45}(%\w{1,16})?\])(:(?<port>[0-9]{1,5}))?(,[0-9]+)?\z")]
    private static partial Regex Form();
}
