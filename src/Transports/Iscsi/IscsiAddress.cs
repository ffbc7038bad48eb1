using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ScsiConform.Transports.Iscsi;

/// <summary>A CHAP name and its secret. It is no record, since a record would print the secret.</summary>
internal sealed class Credential(string user, string secret)
{
    public string User => user;

    public byte[] Secret { get; } = Encoding.UTF8.GetBytes(secret);
}

/// <summary>
/// A logical unit or a portal in libiscsi's form. No message quotes the text, since any part of a mistyped one may be a secret.
/// </summary>
internal sealed partial record IscsiAddress(Portal Portal, string TargetName, int Lun)
{
    public const string Scheme = "iscsi://";

    private const string OwnName = "iqn.2026-01.invalid.scsi-conform";
    private const int LongestName = 223;

    private static readonly string[] OptionNames =
        ["header_digest", "data_digest", "initiator_name", "second_initiator_name", "target_user", "target_password"];

    public Credential? Initiator { get; private init; }

    /// <summary>What the target must prove that it knows, in mutual CHAP.</summary>
    public Credential? Target { get; private init; }

    /// <summary>Null leaves the choice to the target.</summary>
    public bool? HeaderDigest { get; private init; }

    public bool? DataDigest { get; private init; }

    private string User { get; init; } = "";

    private Dictionary<string, string> Options { get; init; } = [];

    /// <param name="text">The address.</param>
    /// <param name="isPortal">It ends after the port.</param>
    /// <param name="environment">Gives the variables that libiscsi reads; this process's by default.</param>
    /// <exception cref="InputException">The text is no such address.</exception>
    public static IscsiAddress Parse(string text, bool isPortal = false, Func<string, string?>? environment = null)
    {
        InputException Mistake(string cause) =>
            new($"iSCSI address: {cause}; the form is {Scheme}[USER[%SECRET]@]HOST[:PORT]{(isPortal ? "" : "/IQN/LUN")}");

        var match = (isPortal ? PortalForm() : UnitForm()).Match(text);
        string Part(string name) => match.Groups[name].Value;
        if (!match.Success)
        {
            throw Mistake(isPortal ? "give a portal alone" : "the host, the target's name or the LUN is missing");
        }

        var portal = Portal.Parse(Part("portal")) ?? throw Mistake("the host is no name or IP address, or the port is not from 1 to 65535");
        var lun = isPortal ? 0
            : ushort.TryParse(Part("lun"), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
            : throw Mistake("the LUN is not a number from 0 to 65535");
        Dictionary<string, string> options = [];
        foreach (var pair in Part("options").Split('&', StringSplitOptions.RemoveEmptyEntries).Select(option => option.Split('=', 2)))
        {
            options[pair[0]] = pair is [var name, [_, ..] value] && OptionNames.Contains(name)
                ? value
                : throw new InputException(
                    $"iSCSI address: after '?' come NAME=VALUE pairs joined by '&'; the names are {string.Join(", ", OptionNames)}");
        }

        Credential? Pair(string? user, string? secret, string variable, string how)
        {
            string? Or(string? given, string name) => given is [_, ..] ? given : (environment ?? Environment.GetEnvironmentVariable)(name);
            return (Or(user, $"{variable}_USERNAME"), Or(secret, $"{variable}_PASSWORD")) switch
            {
                ([_, ..] name, [_, ..] word) => new Credential(name, word),
                _ when user is [_, ..] => throw new InputException($"iSCSI address: {how} has no secret; set {variable}_PASSWORD"),
                _ when secret is [_, ..] => throw new InputException($"iSCSI address: a secret has no {how}; set {variable}_USERNAME"),
                _ => null,
            };
        }

        bool? Digest(string name) => options.GetValueOrDefault(name)?.ToUpperInvariant() switch
        {
            null => null,
            "CRC32C" => true,
            "NONE" => false,
            _ => throw new InputException($"iSCSI address: {name} is crc32c or none"),
        };

        var login = Part("login").Split(Part("login").Contains('%') ? '%' : ':', 2);
        var address = new IscsiAddress(portal, Uri.UnescapeDataString(Part("target")), lun)
        {
            Initiator = Pair(login[0], login.ElementAtOrDefault(1), "LIBISCSI_CHAP", "CHAP user"),
            Target = Pair(
                options.GetValueOrDefault("target_user"), options.GetValueOrDefault("target_password"), "LIBISCSI_CHAP_TARGET",
                "target_user"),
            HeaderDigest = Digest("header_digest"),
            DataDigest = Digest("data_digest"),

            // What follows a colon may be the start of a secret that has a % in it.
            User = login[0].Contains(':') ? "" : login[0],
            Options = options.Where(option => option.Key != "target_password").ToDictionary(),
        };
        return address is { Target: not null, Initiator: null }
            ? throw new InputException("iSCSI address: mutual CHAP needs the initiator's user and secret as well as the target's")
            : new[] { address.TargetName, address.InitiatorName(0), address.InitiatorName(1) }.All(IsName) ? address
            : throw Mistake($"an iSCSI name has at most {LongestName} bytes, and no space or control character");
    }

    public static bool IsName(string name) =>
        Encoding.UTF8.GetByteCount(name) <= LongestName && !name.Any(letter => char.IsControl(letter) || letter == ' ');

    /// <summary>A name that the user gave serves both sessions, since the target may admit no other. Their ISIDs tell them apart.</summary>
    public string InitiatorName(int initiator) =>
        (initiator == 1 ? Options.GetValueOrDefault("second_initiator_name") : null)
            ?? Options.GetValueOrDefault("initiator_name")
            ?? $"{OwnName}:{initiator}";

    public IscsiAddress WithoutChap() => this with { Initiator = null, Target = null };

    /// <summary>The address without its secrets. With those in the environment, it can be used again.</summary>
    public override string ToString() =>
        $"{Scheme}{(User.Length > 0 ? $"{User}@" : "")}{Portal}{(TargetName.Length > 0 ? $"/{TargetName}/{Lun}" : "")}"
        + (Options.Count > 0 ? $"?{string.Join('&', Options.Select(option => $"{option.Key}={option.Value}"))}" : "");

    // A secret may hold any character, so it ends at the first @ after which the rest is an address.
    [GeneratedRegex(
        @"^iscsi://((?<login>.*?)@)??(?<portal>[^/?@]+)/(?<target>[^/?@]+)/(?<lun>[^/?@]+)(\?(?<options>.*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex UnitForm();

    [GeneratedRegex(
        @"^iscsi://((?<login>.*?)@)??(?<portal>[^/?@]+)/?(\?(?<options>\w+=[^@]*|.*target_password=.*))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex PortalForm();
}
