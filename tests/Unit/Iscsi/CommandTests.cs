using ScsiConform.Lab;
using static ScsiConform.Tests.Iscsi.LabPortal;

namespace ScsiConform.Tests.Iscsi;

[Parallelizable(ParallelScope.All)]
internal sealed class CommandTests
{
    private static readonly byte[] Pattern = [.. Enumerable.Range(0, 30_001).Select(index => (byte)(index % 251))];
    private static readonly ScsiCommand Read = new(Convert.FromHexString("4d0040000000009c4000")) { DataInLength = 40_000 };
    private static readonly ScsiCommand Write = new(new byte[] { 0x4C }) { DataOut = Pattern };

    private static IEnumerable<TestCaseData> BadPdus => new (string Cause, PduKind Kind, Func<Pdu, byte[]> Bytes)[]
    {
        ("its buffer offset is 1", PduKind.DataIn, pdu => Changed(pdu, null, (43, 1))),
        ("oversized PDU", PduKind.DataIn, pdu => Changed(pdu, null, (5, 0xFF))),
        ("bytes more than the 40000", PduKind.DataIn, pdu =>
            [.. Changed(pdu, new byte[1 << 18]), .. Changed(pdu, new byte[1 << 18], (41, 4))]),
        ("unexpected SCSI Response, with task tag", PduKind.Response, pdu => Changed(pdu, null, (16, 0x55))),
        ("SenseLength runs past", PduKind.Response, pdu => Changed(pdu, [0, 18, 0x70])),
        ("both kinds of residual", PduKind.Response, pdu => Changed(pdu, null, (1, 0x86))),
        ("its underflow residual is", PduKind.Response, pdu => Changed(pdu, null, (44, 1))),
        ("iSCSI response 01h", PduKind.Response, pdu => Changed(pdu, null, (2, 1))),
        ("reason 04h (protocol error)", PduKind.Response, pdu => Unasked(pdu, PduKind.Reject, new byte[48], (2, 4))),
        ("closed the connection", PduKind.Response, _ => throw new IOException()),
        ("malformed R2T: it asks for", PduKind.ReadyToTransfer, pdu => Changed(pdu, null, (44, 0xFF))),
    }.Select(row => new TestCaseData(row.Cause, row.Kind, row.Bytes).SetArgDisplayNames(row.Cause));

    [TestCaseSource(nameof(BadPdus))]
    public void A_bad_PDU_fails_the_command_and_the_next_logs_in_again(string cause, PduKind kind, Func<Pdu, byte[]> bytes)
    {
        using var portal = Answering(command => new(ScsiStatus.Good, command.DataInLength > 0 ? Pattern : default));
        using var transport = portal.Open();
        portal.Replace(kind, bytes, times: 1);
        var error = Assert.Throws<TransportException>(() => transport.Send(kind == PduKind.ReadyToTransfer ? Write : Read, default))!;
        Assert.That(error.Message, Does.Contain(cause));
        Assert.That(transport.Send(Read, default).DataIn.Span.SequenceEqual(Pattern));
        Assert.That((error.IsTimeout, portal.Connections.Count), Is.EqualTo((false, 2)));
    }

    [Test]
    public void Data_goes_out_with_the_command_and_by_R2T([Values("ImmediateData=Yes", "ImmediateData=No")] string term)
    {
        byte[] arrived = [];
        using var portal = Answering(command => new((arrived = command.DataOut.ToArray()).Length > 0 ? ScsiStatus.Good : ScsiStatus.Busy));
        portal.Negotiate("ImmediateData=Yes", term);
        using var transport = portal.Open();
        transport.Send(Write, default);
        Assert.That(arrived.SequenceEqual(Pattern));
        Assert.That(portal.Of(PduKind.Command)[^1].Data, Has.Length.EqualTo(term.EndsWith('s') ? 8192 : 0));
    }

    [Test]
    public void Data_Out_keeps_to_the_targets_segment_length()
    {
        using var portal = Answering(_ => new(ScsiStatus.Good));
        portal.Negotiate("MaxRecvDataSegmentLength=8192", "MaxRecvDataSegmentLength=0x200");
        using var transport = portal.Open();
        transport.Send(Write with { DataOut = Pattern.AsMemory(0, 1600) }, default);
        Assert.That(
            portal.Of(PduKind.DataOut).Select(pdu => (pdu[Pdu.DataNumber], pdu[Pdu.BufferOffset], pdu.Data.Length, (int)pdu.Flags)),
            Is.EqualTo(new[] { (0u, 512u, 512, 0), (1u, 1024u, 512, 0), (2u, 1536u, 64, 0x80) }));
    }

    [TestCase(40_000, 30_001, 0)]
    [TestCase(30_001, 30_001, 0)]
    [TestCase(10_000, 10_000, 20_001)]
    [TestCase(0, 0, 30_001)]
    public void Split_data_comes_whole_with_its_sense_and_residual(int buffer, int length, int overflow)
    {
        var sense = Spy.Refusal(1, 0x17, 1).Sense;
        using var portal = Answering(_ => new(ScsiStatus.CheckCondition, Pattern, sense));
        using var transport = portal.Open();
        var reply = transport.Send(Read with { DataInLength = buffer }, default);
        Assert.That(reply.DataIn.Span.SequenceEqual(Pattern.AsSpan(0, length)) && reply.Sense.Span.SequenceEqual(sense.Span));
        Assert.That((reply.Status, reply.Overflow), Is.EqualTo((ScsiStatus.CheckCondition, overflow)));
    }

    [TestCase(4, 100)]
    [TestCase(200, 4)]
    public void Data_past_the_buffer_is_delivered_and_data_past_the_residual_is_not(int buffer, int length)
    {
        using var portal = Answering(_ => new(ScsiStatus.Good, new byte[4]));
        using var transport = portal.Open();
        portal.Replace(PduKind.DataIn, pdu => Changed(pdu, new byte[100]));
        Assert.That(transport.Send(Read with { DataInLength = buffer }, default).DataIn.Length, Is.EqualTo(length));
    }

    [Test]
    public void No_data_is_expected_of_a_LOG_SENSE_that_allocates_none()
    {
        using var portal = Answering(_ => new(ScsiStatus.Good, new byte[8]));
        using var transport = portal.Open();
        var reply = transport.Send(new ScsiCommand(Convert.FromHexString("4d004000000000000000")) { DataInLength = 64 }, default);
        Assert.That((portal.Of(PduKind.Command)[^1][Pdu.ExpectedLength], reply.Overflow), Is.EqualTo((0u, 8)));
    }

    [Test]
    public void A_long_CDB_goes_on_in_an_additional_header()
    {
        using var portal = new LabPortal();
        using var transport = portal.Open();
        transport.Send(new ScsiCommand(Pattern.AsMemory(127, 32)), default);
        var request = portal.Of(PduKind.Command)[^1];
        Assert.That(
            request.Header[32..].Concat(request.ExtraHeaders),
            Is.EqualTo((byte[])[.. Pattern[127..143], 0, 17, 1, 0, .. Pattern[143..159]]));
    }

    [Test]
    [Category("sweep")]
    public void Whatever_a_target_sends_ends_in_a_reply_or_a_transport_error([Range(1, 4)] int seed)
    {
        var (random, failures) = (new Random(seed), 0);
        for (var round = 0; round < 50; round++)
        {
            using var portal = Answering(command => new(ScsiStatus.CheckCondition, Pattern.AsMemory(0, 9000), Spy.Refusal(1, 0, 0).Sense));
            var (victim, place, value, connection) = (random.Next(12), random.Next(), (byte)random.Next(1, 256), default(Stream));
            portal.Listener.Receiving = (_, stream) => connection = stream;
            portal.Listener.Sending = pdu =>
            {
                var bytes = pdu.ToBytes();
                bytes[place % Math.Min(bytes.Length, place % 3 == 0 ? 8 : 100)] ^= victim-- == 0 ? value : default;
                return bytes;
            };
            try
            {
                var patience = TimeSpan.FromMilliseconds(40);
                using var transport = portal.Open(patience.TotalSeconds);
                transport.Send(Read with { Timeout = patience }, default);
                transport.Send(Write with { Timeout = patience }, default);
                connection!.Dispose();
            }
            catch (TransportException)
            {
                failures++;
            }
        }

        Assert.That(failures, Is.GreaterThan(0));
    }
}
