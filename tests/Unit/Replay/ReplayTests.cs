using System.Text;
using CsCheck;
using ScsiConform.Tests.Reports;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Replay;

internal sealed class ReplayTests : FolderTests
{
    private static readonly RecordingHeader Header = new("spc-4", Allow.Clear | Allow.Save, ["log-*", "a #1 100%"]);
    private static readonly ScsiCommand Read = Made.Exchange("4D 00 43 00 00 00 00 01 00 00").Command;
    private static readonly ScsiCommand Write = Made.Exchange("4C 00 40 00 00 00 00 00 04 00", dataOut: "03 00 00 00").Command;

    private static IEnumerable<ScsiCommand> Departures =>
        [Read, Write with { DataOut = Made.Bytes("02 00 00 00") }, Write with { Initiator = 1 }, Write with { DataInLength = 1 }];

    [Test]
    public void Any_replies_come_back_as_they_were()
    {
        var replies = Gen.Select(
            Gen.Byte, Gen.Byte.Array[0, 70], Gen.Byte.Array[0, 20], Gen.OneOf<string?>((string?)null, "", "caf\u00E9 # 100%41\r\nend\e"))
            .Select((status, data, sense, remark) => new ScsiReply((ScsiStatus)status, data, sense) { Remark = remark, Overflow = status });
        static string Show(ScsiReply reply) =>
            $"{reply.Status}|{reply.Overflow}|{Hex.Format(reply.DataIn.Span)}|{Hex.Format(reply.Sense.Span)}|{reply.Remark ?? "null"}";
        replies.Array[0, 6].Sample(
            given =>
            {
                var queue = new Queue<ScsiReply>(given);
                var replay = Replay(Record(_ => queue.Dequeue(), [.. given.Select(_ => Read)]));
                return given.All(reply => Show(reply) == Show(replay.Send(Read, default)));
            },
            seed: "0000000000aa",
            iter: 50,
            threads: 1);
    }

    [Test]
    public void The_header_the_fixtures_and_the_errors_come_back()
    {
        var recorder = new Recorder(new Device(_ => throw new TransportException("timed out") { IsTimeout = true }));
        recorder.WhyUndeliverable(Write.Cdb.Span);
        recorder.Apply(DeviceControls.Exercise, default);
        Assert.That(() => recorder.Apply(DeviceControls.PowerCycle, default), Throws.TypeOf<TransportException>());
        Assert.That(() => recorder.Send(Read, default), Throws.TypeOf<TransportException>());

        var replay = Replay(recorder);

        Assert.That(replay.Recording.Header, Is.EqualTo(Header).UsingPropertiesComparer());
        Assert.That((replay.Initiators, replay.Controls), Is.EqualTo((2, DeviceControls.Exercise | DeviceControls.PowerCycle)));
        Assert.That(
            (replay.WhyUndeliverable(Write.Cdb.Span), replay.WhyUndeliverable(Read.Cdb.Span)), Is.EqualTo(("Linux: no", (string?)null)));
        replay.Apply(DeviceControls.Exercise, default);
        Assert.That(
            () => replay.Apply(DeviceControls.PowerCycle, default), Throws.TypeOf<TransportException>().With.Message.EqualTo("no power"));
        Assert.That(Assert.Throws<TransportException>(() => replay.Send(Read, default)) is { Message: "timed out", IsTimeout: true });
        Assert.That(
            () => replay.Send(Read, default),
            Throws.TypeOf<TransportException>().With.Message.Contains("the recording has no answer to LOG SENSE page=03h"));
    }

    [TestCaseSource(nameof(Departures))]
    public void A_command_that_was_not_recorded_in_this_state_is_not_answered(ScsiCommand other)
    {
        var replay = Replay(Record(_ => new ScsiReply(ScsiStatus.Good), Write, Read));

        Assert.That(
            () => replay.Send(other, default),
            Throws.TypeOf<TransportException>().With.Message.StartsWith("the recording has no answer to LOG SE"));
        Assert.That(replay.Send(Write, default).Status, Is.EqualTo(ScsiStatus.Good));
    }

    [Test]
    public async Task A_command_that_hangs_is_saved_as_unanswered()
    {
        var (sent, answer) = (new TaskCompletionSource(), new TaskCompletionSource<ScsiReply>());
        var recorder = new Recorder(new Device(_ => sent.TrySetResult() ? answer.Task.Result : throw new InvalidOperationException()));
        var sender = Task.Run(() => recorder.Send(Read, default));
        await sent.Task;

        var replay = Replay(recorder);
        answer.SetResult(new ScsiReply(ScsiStatus.Good));
        await sender;

        Assert.That(
            () => replay.Send(Read, default), Throws.TypeOf<TransportException>().With.Message.Contains("ended before an answer came"));
    }

    [Test]
    public void A_device_may_use_its_buffer_again()
    {
        var buffer = new byte[1];

        var replay = Replay(Record(_ => new ScsiReply(ScsiStatus.Good, buffer.AsMemory(0, Math.Sign(++buffer[0]))), Read, Read));

        Assert.That(replay.Send(Read, default).DataIn.ToArray(), Is.EqualTo(new byte[] { 1 }));
    }

    [Test]
    public void A_masked_recording_takes_back_the_masked_page_that_it_gave()
    {
        var page = Made.Bytes("0F 00 00 0C 00 00 03 08 53 4E 31 32 33 34 35 36");
        var inquiry = Made.Exchange("12 01 80 00 FC 00").Command;
        var recorder = Record(
            command => new ScsiReply(ScsiStatus.Good, command.Cdb.Span[0] == 0x12 ? (byte[])[0, 0x80, 0, 8, .. page[8..]] : page),
            inquiry,
            Read,
            Write with { DataOut = page });

        var replay = Replay(recorder, maskSerial: true);

        Assert.That(File.ReadAllText(PathOf("run.rec")), Does.Not.Contain("53 4E 31"));
        Assert.That(Encoding.ASCII.GetString(replay.Send(inquiry, default).DataIn.Span[4..]), Is.EqualTo("XXXXXXXX"));
        Assert.That(replay.Send(Write with { DataOut = replay.Send(Read, default).DataIn }, default).Status, Is.EqualTo(ScsiStatus.Good));
    }

    [TestCase("", ": the file is empty")]
    [TestCase("{\"format\": 1}", ":1:1: this is not a file from --record")]
    [TestCase("recording 3\nend", ":1:1: this release reads recordings of formats 1 and 2, not '3'")]
    [TestCase("recording 1\ncdb 00 00 00 00 00 00\nstatus 00", ": the recording is cut short")]
    [TestCase("recording 1\ncdb 00 00 00 00 00 00\nend", ":2:1: a command needs either a 'status'")]
    [TestCase("recording 1\ncdb 00 0G\nstatus 00\nend", ":2:5: '0G' is not hex bytes")]
    [TestCase("recording 1\ncdb 00\nstatus 00\ndata-inn 00\nend", ":4:1: unknown key 'data-inn'; did you mean 'data-in'?")]
    [TestCase("recording 1\nend\ncdb 00", ":3:1: nothing may follow")]
    public void A_damaged_recording_is_refused_with_the_place(string text, string message) =>
        Assert.That(
            () => RecordingReader.Read(Save("run.rec", text)),
            Throws.TypeOf<InputException>().With.Message.StartsWith(PathOf("run.rec") + message));

    [TestCase("out/run.rec", 0, 1, "out/run.rec")]
    [TestCase("out/run.rec", 2, 24, "out/run-03.rec")]
    [TestCase("out.d/run", 1, 2, "out.d/run-2")]
    public void Each_of_several_targets_has_its_own_file(string path, int index, int count, string own) =>
        Assert.That(Recorder.PathFor(path, index, count), Is.EqualTo(own));

    private static Recorder Record(Func<ScsiCommand, ScsiReply> answer, params ScsiCommand[] commands)
    {
        var recorder = new Recorder(new Device(answer));
        Array.ForEach(commands, command => recorder.Send(command, default));
        return recorder;
    }

    private ReplayTransport Replay(Recorder recorder, bool maskSerial = false)
    {
        using (var file = File.Create(PathOf("run.rec")))
        {
            recorder.Save(file, Header, maskSerial);
        }

        return new ReplayTransport(RecordingReader.Read(PathOf("run.rec")));
    }

    private sealed class Device(Func<ScsiCommand, ScsiReply> answer) : IScsiTransport
    {
        public int Initiators => 2;

        public DeviceControls Controls => DeviceControls.Exercise | DeviceControls.PowerCycle;

        public ScsiReply Send(ScsiCommand command, CancellationToken cancellation) => answer(command);

        public void Apply(DeviceControls control, CancellationToken cancellation)
        {
            if (control == DeviceControls.PowerCycle)
            {
                throw new TransportException("no power");
            }
        }

        public string? WhyUndeliverable(ReadOnlySpan<byte> cdb) => cdb[0] == 0x4C ? "Linux: no" : null;
    }
}
