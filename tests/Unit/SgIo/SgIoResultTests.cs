using System.Runtime.CompilerServices;
using CsCheck;
using ScsiConform.Scsi;
using ScsiConform.Transports;

namespace ScsiConform.Tests.SgIo;

public sealed class SgIoResultTests
{
    private const string InvalidField = "700005000000000a00000000240000000000";
    private const string Predicted = "700001000000000a000000005d0000000000";
    private const string NoSense = "700000000000000a00000000000000000000";

    private static readonly ScsiCommand Read = new(new byte[10]) { DataInLength = 8 };
    private static readonly byte[] Buffer = [1, 2, 3, 4, 5, 6, 7, 8];

    [Test]
    public void The_header_has_the_size_of_sg_io_hdr() =>
        Assert.That(Unsafe.SizeOf<SgIoHeader>(), Is.EqualTo(Environment.Is64BitProcess ? 88 : 64));

    [Test]
    public void The_bsg_header_has_the_size_of_sg_io_v4() => Assert.That(Unsafe.SizeOf<BsgHeader>(), Is.EqualTo(160));

    [TestCase(0, 8)]
    [TestCase(3, 5)]
    [TestCase(8, 0)]
    public void The_data_ends_where_resid_says(int resid, int length) =>
        Assert.That(Interpret(new() { Resid = resid }).DataIn.ToArray(), Is.EqualTo(Buffer[..length]));

    [TestCase(-1)]
    [TestCase(9)]
    public void An_impossible_resid_is_an_error_and_not_a_guess(int resid) =>
        Assert.That(
            () => Interpret(new() { Resid = resid }),
            Throws.TypeOf<TransportException>().With.Message.EndsWith($"a residual count of {resid} for 8 bytes"));

    [Test]
    public void Padding_of_the_buffer_is_never_returned() =>
        Assert.That(
            After(91, 96).Read(Read with { DataInLength = 5 }, new(0, 8), Buffer, []).DataIn.Length, Is.EqualTo(5));

    [TestCase(0x02, InvalidField)]
    [TestCase(0x02, "")]
    [TestCase(0x08, "")]
    [TestCase(0x18, "")]
    public void A_failed_command_returns_none_of_the_buffer(byte status, string sense)
    {
        var reply = Interpret(new() { Status = status, MaskedStatus = (byte)(status >> 1) }, sense);
        Assert.That(((int)reply.Status, reply.DataIn.Length), Is.EqualTo(((int)status, 0)));
    }

    [Test]
    public void A_recovered_error_keeps_its_data() =>
        Assert.That(Interpret(new() { Status = 2, Resid = 2 }, Predicted).DataIn.Length, Is.EqualTo(6));

    [Test]
    public void Driver_status_08h_is_no_error_and_the_sense_ends_at_its_count()
    {
        var reply = Interpret(new() { Status = 2, DriverStatus = 0x08 }, InvalidField);
        Assert.That((Convert.ToHexStringLower(reply.Sense.Span), reply.Remark), Is.EqualTo((InvalidField, default(string))));
    }

    [TestCase(InvalidField, ScsiStatus.CheckCondition)]
    [TestCase("7205240000000000", ScsiStatus.CheckCondition)]
    [TestCase(NoSense, ScsiStatus.Good)]
    public void Sense_of_a_failure_overrules_a_status_left_at_good(string sense, ScsiStatus status) =>
        Assert.That(Interpret(new() { DriverStatus = 0x08 }, sense).Status, Is.EqualTo(status));

    [TestCase(0x02, 0x07, InvalidField, "host status 07h (DID_ERROR), driver status 00h")]
    [TestCase(0x00, 0x07, InvalidField, "host status 07h (DID_ERROR), driver status 00h")]
    [TestCase(0x18, 0x11, "", "host status 11h (DID_NEXUS_FAILURE), driver status 00h")]
    public void An_answer_beside_a_host_error_is_a_reply_with_a_remark(byte status, int host, string sense, string remark) =>
        Assert.That(Interpret(new() { Status = status, HostStatus = (ushort)host }, sense).Remark, Is.EqualTo(remark));

    [TestCase(0x00, 0x03, 0x00, "", "timed out after 1.5 s")]
    [TestCase(0x00, 0x00, 0x26, "", "timed out after 1.5 s")]
    [TestCase(0x02, 0x03, 0x08, InvalidField, "timed out after 1.5 s")]
    [TestCase(0x00, 0x01, 0x00, "", "DID_NO_CONNECT")]
    [TestCase(0x00, 0x7F, 0x00, "", "host status 7Fh, driver")]
    [TestCase(0x00, 0x00, 0x04, "", "driver status 04h")]
    [TestCase(0x02, 0x07, 0x08, NoSense, "DID_ERROR")]
    [TestCase(0x02, 0x07, 0x08, "00000000", "DID_ERROR")]
    public void Trouble_on_the_path_is_no_reply(byte status, int host, int driver, string sense, string message) => Assert.That(
        () => Interpret(
            new() { Status = status, HostStatus = (ushort)host, DriverStatus = (ushort)driver, TimeoutMilliseconds = 1500 }, sense),
        Throws.TypeOf<TransportException>().With.Message.StartsWith("/dev/sg3: ").And.Message.Contains(message)
            .And.Matches<TransportException>(error => error!.IsTimeout == message.StartsWith("timed", StringComparison.Ordinal)));

    [TestCase(91, 96, 3)]
    [TestCase(255, 252, 3)]
    [TestCase(91, 252, 8)]
    [TestCase(91, 17, 8)]
    [TestCase(255, 17, 8)]
    [TestCase(91, -70000, 8)]
    public void An_adapter_that_miscounts_inquiry_data_is_not_believed_again(byte additional, int counted, int length) =>
        Assert.That(After(additional, counted).Read(Read, new(0, 3), [1, 2, 3, 0, 0, 0, 0, 0], []).DataIn.Length, Is.EqualTo(length));

    [TestCase(3, 3)]
    [TestCase(2, 8)]
    [TestCase(-1, 8)]
    [TestCase(9, 8)]
    public void An_untried_adapter_is_believed_unless_the_buffer_shows_it_wrong(int counted, int length) =>
        Assert.That(new ReplyReader("sg").Read(Read, new(0, counted), [1, 2, 3, 0, 0, 0, 0, 0], []).DataIn.Length, Is.EqualTo(length));

    [Test]
    public void Any_header_gives_a_reply_within_the_buffer_or_a_transport_error()
    {
        var headers = Gen.Select(Gen.Byte[0, 3], Gen.UShort[0, 1], Gen.Int[-1, 9], Gen.Byte, (status, host, resid, senseLength) =>
            new SgIoHeader { Status = status, HostStatus = host, Resid = resid, SenseLength = senseLength, DataLength = Buffer.Length });
        Gen.Select(headers, Gen.Byte[0x6F, 0x74], Gen.Byte.Array[0, 40]).Sample(
            (header, response, rest) =>
            {
                try
                {
                    Assert.That(
                        After(91, 96).Read(Read, SgIoResult.Of("sg", header), Buffer, [response, .. rest]).DataIn.Length,
                        Is.InRange(0, Buffer.Length));
                }
                catch (TransportException)
                {
                    Assert.That(header is { HostStatus: not 0 } or { Resid: -1 or 9 }, Is.True);
                }
            },
            seed: "0000000000a1",
            iter: 2000,
            threads: 1);
    }

    /// <summary>A reader that has seen a 252-byte INQUIRY with this additional length, counted so.</summary>
    private static ReplyReader After(byte additional, int counted)
    {
        var reader = new ReplyReader("/dev/sg3");
        reader.Read(Inquiry.Standard(252), new(0, counted), [0, 0, 6, 2, additional, .. new byte[247]], []);
        return reader;
    }

    private static ScsiReply Interpret(SgIoHeader header, string sense = "") =>
        After(91, 96)
            .Read(Read, SgIoResult.Of("/dev/sg3", header with { DataLength = Buffer.Length }), Buffer, Convert.FromHexString(sense));
}
