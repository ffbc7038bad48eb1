namespace ScsiConform.Transports.Iscsi;

/// <summary>The keys of a login (RFC 7143 6.2, 13): what we offer, what the target says, and what follows from both.</summary>
internal sealed class Negotiation(IscsiAddress address)
{
    private const uint Burst = 256 * 1024;

    /// <summary>The keys that only a normal session has. Each Yes holds whatever the target would prefer, but for ImmediateData.</summary>
    private static readonly string[] TransferOffers =
    [
        "InitialR2T=Yes", "ImmediateData=Yes", $"MaxBurstLength={Burst}", $"FirstBurstLength={Burst}", "MaxOutstandingR2T=1",
        "MaxConnections=1", "DataPDUInOrder=Yes", "DataSequenceInOrder=Yes",
    ];

    private readonly Dictionary<string, string> said = [];
    private List<string> replies = [];

    public string[] Offers() =>
    [
        $"HeaderDigest={DigestOffer(address.HeaderDigest)}", $"DataDigest={DigestOffer(address.DataDigest)}",
        $"MaxRecvDataSegmentLength={PduFormat.LongestSegment}", "ErrorRecoveryLevel=0", "DefaultTime2Wait=0", "DefaultTime2Retain=0",
        .. address.TargetName.Length > 0 ? TransferOffers : [],
    ];

    public string? Answer(string key) => said.GetValueOrDefault(key);

    /// <summary>Our answers to the target's own offers, for the next request.</summary>
    public List<string> TakeReplies() => Interlocked.Exchange(ref replies, []);

    public void Take(IEnumerable<(string Key, string Value)> pairs)
    {
        var offered = Offers().Select(offer => offer.Split('=')[0]).ToHashSet();
        foreach (var (key, value) in pairs)
        {
            var reply = key switch
            {
                _ when offered.Contains(key) || said.ContainsKey(key) || value is "NotUnderstood" or "Irrelevant" or "Reject" => null,
                "AuthMethod" or "TargetAlias" or "TargetAddress" or "TargetPortalGroupTag" or ['C', 'H', 'A', 'P', '_', _] => null,
                "IFMarker" or "OFMarker" => "No",
                "IFMarkInt" or "OFMarkInt" => "Reject",
                "TaskReporting" => "RFC3720",
                "iSCSIProtocolLevel" => "1",
                _ => TransferOffers.Any(offer => offer.StartsWith($"{key}=", StringComparison.Ordinal)) ? "Irrelevant" : "NotUnderstood",
            };
            said[key] = value;
            replies.AddRange(reply is null ? [] : [$"{key}={reply}"]);
        }

        if (said.Count > 256)
        {
            throw new IscsiException("the target sent more than 256 keys");
        }
    }

    /// <exception cref="IscsiException">An answer is not one that the offer allows.</exception>
    public void ApplyTo(IscsiSession session)
    {
        session.Connection.Format = new PduFormat(Digest("HeaderDigest", address.HeaderDigest), Digest("DataDigest", address.DataDigest));
        session.LongestSegment = Length("MaxRecvDataSegmentLength", 8192);
        session.LongestImmediate = Answer("ImmediateData") == "No"
            ? 0
            : Math.Min(session.LongestSegment, Math.Min(Length("FirstBurstLength", 65536), Length("MaxBurstLength", (int)Burst)));
    }

    private static string DigestOffer(bool? isWanted) => isWanted switch { null => "None,CRC32C", true => "CRC32C", false => "None" };

    // A key that is rejected or not answered keeps its default.
    private string? Agreed(string key) => Answer(key) is "Reject" or "Irrelevant" or "NotUnderstood" ? null : Answer(key);

    private bool Digest(string key, bool? isWanted) => (Agreed(key) ?? "None", isWanted) switch
    {
        ("CRC32C", not false) => true,
        ("None", not true) => false,
        _ => throw new IscsiException($"the target answers {key}={DigestOffer(isWanted)} with {TextKeys.Quote(Answer(key) ?? "")}"),
    };

    private int Length(string key, int usual) => Agreed(key) is not { } value ? usual
        : TextKeys.Number(value) is >= 512 and < 1 << 24 and var length ? (int)Math.Min(length, Burst)
        : throw new IscsiException($"the target's {key} is {TextKeys.Quote(value)}, and not a number from 512 to 16777215");
}
