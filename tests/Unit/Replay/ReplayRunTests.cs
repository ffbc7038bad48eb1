using ScsiConform.Specs;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Replay;

internal sealed class ReplayRunTests : FolderTests
{
    [TestCase("seagate-dds4", "reset.skips-counter")]
    [TestCase("scsi-2", "pointer.ignored")]
    public void A_recording_replays_to_the_same_verdicts_whole_and_filtered(string name, string fault)
    {
        var (profile, recorder) = (ShippedProfiles.Get(name), new Recorder(new EmulatedDevice(name, fault)));
        var live = Bench.Run(recorder, profile).Verdicts();
        using (var file = File.Create(PathOf("run.rec")))
        {
            recorder.Save(file, new RecordingHeader(name, Allow.All, []), maskSerial: false);
        }

        var recording = RecordingReader.Read(PathOf("run.rec"));

        Assert.That(recording.HasExactLengths, Is.True);
        Assert.That(Bench.Run(new ReplayTransport(recording), profile).Verdicts(), Is.EqualTo(live));
        foreach (var filter in new[] { "log-select.*", "*pointer*", live.Last(result => result.Value is Verdict.Fail or Verdict.Warn).Key })
        {
            Assert.That(Bench.Run(new ReplayTransport(recording), profile, filter).Verdicts().Except(live), Is.Empty, filter);
        }
    }

    [Test]
    public void A_full_recording_by_release_1_gives_many_verdicts_and_no_failure()
    {
        var recording = RecordingReader.Read(Repository.PathOf("tests/Unit/Surface/Samples/recording-full-1.txt.gz"));

        var run = Bench.Run(new ReplayTransport(recording), ShippedProfiles.Get(recording.Header.Profile));

        Assert.That(run.Stories(Verdict.Fail, Verdict.Warn, Verdict.Error), Is.Empty);
        Assert.That(run.With(Verdict.Pass).Count(result => result.SendsLogSelect), Is.GreaterThan(80));
        Assert.That(run.With(Verdict.Pass).Count(result => !result.SendsLogSelect), Is.GreaterThan(100));
    }

    [TestCase("buffer 1\ndata-in 00", false)]
    [TestCase("buffer 1\ndata-in 00 00", true)]
    public void In_format_1_an_overrun_shows_that_lengths_are_exact(string lines, bool isExact) =>
        Assert.That(
            RecordingReader.Read(Save("run.rec", $"recording 1\ncdb 12 00 00 00 01 00\nstatus 00\n{lines}\nend")).HasExactLengths,
            Is.EqualTo(isExact));

    [TestCase(RecordingLines.MostBytes + 1, "the file is larger than the limit of 256 MiB")]
    [TestCase(2 << 20, "a line is longer than the limit of 1 MiB")]
    public void Past_a_limit_a_recording_is_refused(int size, string message)
    {
        using (var file = File.Create(PathOf("run.rec")))
        {
            file.SetLength(size);
        }

        Assert.That(() => RecordingReader.Read(PathOf("run.rec")), Throws.TypeOf<InputException>().With.Message.EndsWith(message));
    }
}
