namespace ScsiConform.Transports.Iscsi;

/// <summary>CHAP with MD5, one way or mutual (RFC 7143 12.1.3, RFC 1994).</summary>
internal sealed class Chap(Credential initiator, Credential? target)
{
    public const string Offer = "CHAP_A=5";
    public const string Advice = "set LIBISCSI_CHAP_USERNAME and LIBISCSI_CHAP_PASSWORD";

    // A new GUID has 122 bits from the system's secure generator. RandomNumberGenerator would load OpenSSL on Linux.
    private readonly byte[] challenge = Guid.NewGuid().ToByteArray();
    private readonly byte identifier = Guid.NewGuid().ToByteArray()[^1];

    /// <summary>Our answer to the target's challenge, and our own challenge if the target is to prove itself.</summary>
    public string[] Respond(Func<string, string?> said)
    {
        if (TextKeys.Number(said("CHAP_A") ?? "") != 5)
        {
            throw new IscsiException($"the target does not take CHAP with MD5: it answers CHAP_A={TextKeys.Quote(said("CHAP_A") ?? "")}");
        }

        if (TextKeys.Number(said("CHAP_I") ?? "") is not (<= 255 and var number)
            || TextKeys.Binary(said("CHAP_C") ?? "") is not { Length: > 0 and <= 1024 } theirs)
        {
            throw new IscsiException("the target's CHAP_I or CHAP_C is missing or malformed");
        }

        return
        [
            $"CHAP_N={initiator.User}",
            $"CHAP_R=0x{Convert.ToHexStringLower(Response((byte)number, initiator, theirs))}",
            .. target is null ? [] : new[] { $"CHAP_I={identifier}", $"CHAP_C=0x{Convert.ToHexStringLower(challenge)}" },
        ];
    }

    /// <exception cref="IscsiException">CHAP is mutual, and the target has not shown that it knows its secret.</exception>
    public void VerifyTarget(Func<string, string?> said)
    {
        if (target is null)
        {
            return;
        }

        var response = TextKeys.Binary(said("CHAP_R") ?? "");
        var cause = response is null ? "it does not answer the challenge"
            : said("CHAP_N") != target.User ? $"it calls itself {TextKeys.Quote(said("CHAP_N") ?? "")}"
            : !response.SequenceEqual(Response(identifier, target, challenge)) ? "its response does not fit the target's secret"
            : response.SequenceEqual(Response(identifier, initiator, challenge)) ? "RFC 7143 9.2.1 forbids one secret for both directions"
            : null;
        if (cause is not null)
        {
            throw new IscsiException($"the target did not pass mutual CHAP: {cause}");
        }
    }

    private static byte[] Response(byte identifier, Credential credential, byte[] challenge) =>
        Md5.Hash([identifier, .. credential.Secret, .. challenge]);
}
