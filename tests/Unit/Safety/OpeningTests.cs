using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

/// <summary>A run starts behind a fragile bridge or adapter.</summary>
internal sealed class OpeningTests : TroubledDrive
{
    [TestCase(new byte[] { 0x00, 0x80 }, "120000002400 12010000FC00 12018000FC00")]
    [TestCase(new byte[] { 0x00 }, "120000002400 12010000FC00")]
    [TestCase(null, "120000002400 12010000FC00")]
    public void Only_VPD_pages_that_are_listed_are_read(byte[]? listed, string expected)
    {
        var spy = Behind(
            (command, pass) => command.Cdb.Span is not [0x12, 1, 0, ..] ? pass()
                : listed is null ? Spy.Refusal(5, 0x24, 0)
                : new ScsiReply(ScsiStatus.Good, (byte[])[0, 0, 0, (byte)listed.Length, .. listed, 0x83]),
            new EmulatedDevice("scsi-2"));
        Identify(spy);
        Assert.That(string.Join(' ', spy.Cdbs.Select(Convert.ToHexString)), Is.EqualTo(expected));
    }

    [Test]
    public void A_recording_without_VPD_page_00h_still_gives_the_serial_number() => Assert.That(
        Identify(Behind((command, pass) =>
            command.Cdb.Span is [0x12, 1, 0, ..] ? throw new TransportException("not recorded") { IsNotRecorded = true } : pass())).Serial,
        Is.EqualTo("EMU00001"));

    [TestCase(31, new int[0])]
    [TestCase(57, new[] { 0x00A0, 0x0460 })]
    [TestCase(91, new[] { 0x00A0, 0x0460, 0x04C0 })]
    public void Version_descriptors_are_kept_as_far_as_the_additional_length_reaches(byte additional, int[] expected)
    {
        var data = new byte[96];
        (data[4], data[59], data[60], data[61], data[72], data[73], data[74]) = (additional, 0xA0, 0x04, 0x60, 0x04, 0xC0, 0xFF);
        var spy = Behind(
            (command, pass) => command.Cdb.Span is [0x12, 0, ..] ? new(ScsiStatus.Good, data.AsMemory(0, command.DataInLength)) : pass());
        Assert.That(Identify(spy).VersionDescriptors, Is.EqualTo(expected));
    }

    [Test]
    public void Trouble_with_an_optional_INQUIRY_does_not_stop_the_run([Values(0x24, 0x00, -1)] int asc)
    {
        var run = RunOwn(
            Behind(
                (command, pass) => command.Cdb.Span is not [0x12, 1, ..] ? pass() : asc < 0 ? throw Timeout() : Spy.Refusal(0xB, asc, 0)),
            Allow.None,
            ReadEachPage);
        Assert.That((run.Stopped, run.Cases.All(result => result.Verdict == Verdict.Pass), run.Cases.Length > 5),
            Is.EqualTo(((string?)null, true, true)));
    }

    [Test]
    public void A_refusal_under_the_wrong_sense_key_fails_its_case([Values(0xB, 0x6, 0x2)] int key)
    {
        var run = RunShipped(
            Behind((_, pass) => pass() is var reply && Sense.Parse(reply.Sense.Span)?.Code.Asc == 0x24 ? Spy.Refusal(key, 0x24, 0) : reply),
            Allow.None,
            "log-sense.pointer.above-highest*");
        Assert.That((run.Stopped, run.With(Verdict.Error).Count()), Is.EqualTo(((string?)null, 0)));
        Assert.That(run.With(Verdict.Fail), Is.Not.Empty);
    }

    [Test]
    public void An_adapter_that_aborts_odd_lengths_is_found_out_once([Values] bool withStatus, [Values] bool onlyLists)
    {
        bool IsAborted(ScsiCommand command) => (command.DataOut.Length | (onlyLists ? 0 : command.DataInLength)) % 2 == 1;
        var spy = Behind((command, pass) =>
            !IsAborted(command) ? pass() : withStatus ? Spy.Refusal(0xB, 0x4B, 0) : throw new TransportException("host status DID_ERROR"));

        var run = RunShipped(spy, Allow.All, "log-sense.length*page-03h", "log-select.list.cut*", "log-select.list.malformed*");

        Assert.That(run.Stories(Verdict.Fail, Verdict.Error), Is.Empty);
        Assert.That(run.Notices, Has.One.Contains("aborts transfers of an odd length"));
        Assert.That(
            spy.Exchanges.Where(exchange => IsAborted(exchange.Command)).DistinctBy(exchange => exchange.Command.Cdb), Has.One.Items);
        Assert.That(run.With(Verdict.Inconclusive).Select(result => result.Reason), Has.Some.Contains("odd length"));
    }

    [Test]
    public void A_value_of_an_odd_length_is_put_back_through_such_an_adapter()
    {
        var path = Save("odd.yaml", "extends: spc-4\npages: {03h: {parameters: [{codes: 0003h, length: 3}]}, 0Eh: , 0Fh: }");
        var device = new EmulatedDevice(Profile.Load(path));
        Send(device, "4C 00 00 00 00 00 00 00 0B 00", [0x03, 0, 0, 7, 0, 3, (byte)PageOf(device, 0x03).Find(3)!.Control, 3, 1, 2, 3]);
        var before = SettingsOf(device);

        var run = RunOwn(
            Behind((command, pass) => command.DataOut.Length % 2 == 1 ? Spy.Refusal(0xB, 0x4B, 0) : pass(), device), Allow.All, Reset);

        Assert.That(run.Stopped, Is.Null);
        Assert.That(SettingsOf(device), Is.EqualTo(before));
    }

    private DeviceIdentity Identify(IScsiTransport device) => new GuardedTransport(device, Options()).Identify();
}
