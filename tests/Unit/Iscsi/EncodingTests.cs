using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Tests.Iscsi;

/// <summary>The bytes of PDUs, digests and CHAP, with no connection.</summary>
[SuppressMessage("Security", "CA5351", Justification = "CHAP is defined with MD5")]
internal sealed class EncodingTests
{
    private static readonly PduFormat[] Formats = [new(false, false), new(true, false), new(false, true), new(true, true)];

    // RFC 7143 A.4: 32 bytes of zeros, of ones, and counting up.
    [TestCase(0, 0, "aa36918a")]
    [TestCase(255, 0, "43aba862")]
    [TestCase(0, 1, "4e79dd46")]
    public void The_digest_is_the_standards(int first, int step, string digest)
    {
        byte[] data = [.. Enumerable.Range(0, 32).Select(index => (byte)(first + (step * index)))];
        Assert.That(
            Convert.ToHexStringLower(new PduFormat(false, true).Write(new Pdu(PduKind.DataOut, 0, data))[^4..]), Is.EqualTo(digest));
    }

    [Test]
    public void Md5_agrees_with_the_frameworks()
    {
        var bytes = new byte[200];
        new Random(1).NextBytes(bytes);
        Assert.That(
            Enumerable.Range(0, 200).Where(length =>
                !Md5.Hash(bytes.AsSpan(0, length)).SequenceEqual(MD5.HashData(bytes.AsSpan(0, length)))),
            Is.Empty);
    }

    [Test]
    public void Nothing_in_the_initiator_needs_OpenSSL() => Assert.That(
        typeof(Md5).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name), Has.None.Contain("Cryptography"));

    [TestCase("you", "yours", null)]
    [TestCase("you", "other", "does not fit")]
    [TestCase("somebody", "yours", "calls itself 'somebody'")]
    [TestCase("you", null, "does not answer")]
    public void Mutual_CHAP_checks_the_target(string name, string? secret, string? refusal)
    {
        var chap = new Chap(new Credential("me", "mine"), new Credential("you", "yours"));
        Dictionary<string, string> said = new() { ["CHAP_A"] = "5", ["CHAP_I"] = "0x07", ["CHAP_C"] = "0bAQID" };
        var ours = chap.Respond(said.GetValueOrDefault).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        Assert.That(Convert.FromHexString(ours["CHAP_R"][2..]), Is.EqualTo(MD5.HashData([7, .. "mine"u8, 1, 2, 3])));

        byte[] proof =
            [byte.Parse(ours["CHAP_I"]), .. (secret ?? "").Select(letter => (byte)letter), .. Convert.FromHexString(ours["CHAP_C"][2..])];
        (said["CHAP_N"], said["CHAP_R"]) = (name, secret is null ? "" : $"0x{Convert.ToHexString(MD5.HashData(proof))}");
        Assert.That(() =>
            chap.VerifyTarget(said.GetValueOrDefault), refusal is null ? Throws.Nothing : Throws.Exception.Message.Contains(refusal));
    }

    [Test]
    public void A_PDU_is_read_back_however_it_is_cut()
    {
        var random = new Random(2);
        for (var round = 0; round < 400; round++)
        {
            var (format, pdu) = (Formats[round % 4], RandomPdu(random));
            var bytes = format.Write(pdu);
            var cut = random.Next(bytes.Length);
            Assert.That(format.Read(bytes.AsSpan(0, cut), out var needed), Is.Null);
            Assert.That(needed, Is.InRange(cut + 1, bytes.Length));
            var read = format.Read([.. bytes, 0xFF], out var size)!;
            Assert.That(size == bytes.Length && read.Header.SequenceEqual(pdu.Header) && read.Data.Span.SequenceEqual(pdu.Data.Span));
        }
    }

    [Test]
    public void A_damaged_PDU_is_refused_or_bounded_and_never_passes_both_digests()
    {
        var (random, refused) = (new Random(3), 0);
        for (var round = 0; round < 8000; round++)
        {
            var format = Formats[round % 4];
            var bytes = format.Write(RandomPdu(random));
            bytes[random.Next(round % 3 == 0 ? 8 : bytes.Length)] ^= (byte)random.Next(1, 256);
            try
            {
                if ((format.Read(bytes, out var size) is not null && format == Formats[3]) || size > PduFormat.LongestSegment + 1076)
                {
                    Assert.Fail($"{format} took {Convert.ToHexString(bytes)}");
                }
            }
            catch (IscsiException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.GreaterThan(2000));
    }

    private static Pdu RandomPdu(Random random)
    {
        var data = new byte[random.Next(3) * random.Next(60)];
        random.NextBytes(data);
        var pdu = new Pdu((PduKind)random.Next(0x20, 0x27), random.Next(256), data, 4 * random.Next(3));
        random.NextBytes(pdu.Header.AsSpan(8));
        return pdu;
    }
}
