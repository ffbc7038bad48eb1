using ScsiConform.Execution;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Safety;

/// <summary>A base for tests that put trouble between the harness and an emulated drive. Their waits take no time.</summary>
internal abstract class TroubledDrive : FolderTests
{
    protected const string ReadEachPage =
        "{id: read, for-each-page: parameters, steps: [{log-sense: {page: $page}, expect: {well-formed: true}}]}";
    protected const string Reset = "{id: reset, steps: [{cdb: 4C 02 C0 00 00 00 00 00 00 00, expect: {status: good}}]}";

    private static readonly string[] Settings =
    [
        "4D 00 03 00 00 00 00 FF FC 00",
        "4D 00 4E 00 00 00 00 FF FC 00",
        "4D 00 4F 00 00 00 00 FF FC 00",
        "5A 08 0A 00 00 00 00 00 FC 00",
    ];

    protected SimulatedClock Clock { get; private set; } = new();

    protected string BackupPath => Directory.GetFiles(Folder, "scsi-conform-backup-*").Single();

    [SetUp]
    public void ResetClock() => Clock = new();

    public static ScsiReply Send(IScsiTransport device, string cdb, byte[]? list = null)
    {
        var command = new ScsiCommand(Hex.Parse(cdb, out _)) { DataOut = list, DataInLength = list is null ? 0xFFFC : 0 };
        return Enumerable.Range(0, 8).Select(_ => device.Send(command, default)).First(reply => reply.Status == ScsiStatus.Good);
    }

    protected static Spy Behind(Func<ScsiCommand, Func<ScsiReply>, ScsiReply> answer, IScsiTransport? device = null) =>
        new(device ?? new EmulatedDevice("spc-4")) { Answer = answer };

    protected static bool Reads(ScsiCommand command, int page) =>
        LogCdb.Parse(command.Cdb.Span) is { Opcode: Opcode.LogSense } cdb && cdb.Page == new PageId((byte)page);

    protected static bool IsReset(byte[] cdb) => cdb[0] == 0x4C && (cdb[1] & 2) != 0;

    protected static TransportException Timeout() => new("timed out") { IsTimeout = true };

    protected static LogPage PageOf(IScsiTransport device, int page) =>
        LogPage.Parse(Send(device, $"4D 00 {0x40 | page:X2} 00 00 00 00 FF FC 00").DataIn)!;

    /// <summary>The thresholds of page 03h, pages 0Eh and 0Fh, and the Control mode page.</summary>
    protected static string[] SettingsOf(IScsiTransport device) =>
        [.. Settings.Select(cdb => Convert.ToHexString(Send(device, cdb).DataIn.Span))];

    protected static EmulatedDevice WithWritableCounts() => new(ShippedProfiles.Get("spc-4")
        .Assuming(Quirk.ListValues, ListAnswer.Written, PageId.WriteErrors)
        .Assuming(Quirk.ListValues, ListAnswer.Written, PageId.ReadErrors));

    /// <summary>A drive whose owner has set and saved a threshold, the accounting date and a note on the application page.</summary>
    protected static EmulatedDevice Personalised()
    {
        var device = WithWritableCounts();
        foreach (var (cdb, code) in Settings.Zip([0x0005, 0x0002, 0x0021]))
        {
            var page = LogPage.Parse(Send(device, cdb).DataIn)!;
            var parameter = page.Find(code)!;
            var size = parameter.End - parameter.Offset;
            byte[] list =
                [page.Id.Code, 0, (byte)(size >> 8), (byte)size, .. page.Bytes.Span[parameter.Offset..(parameter.End - 1)], (byte)'7'];
            Send(device, $"4C 01 {(page.Id.Code == 0x03 ? "00" : "40")} 00 00 00 00 {list.Length:X4} 00", list);
        }

        return device;
    }

    protected RunOptions Options(Allow allow = Allow.All) => new() { Allow = allow, BackupFolder = Folder, Clock = Clock };

    protected RunResult RunShipped(IScsiTransport device, Allow allow, params string[] filters) =>
        Bench.Run(device, Options(allow), null, filters);

    protected RunResult RunOwn(IScsiTransport device, Allow allow, params string[] cases) =>
        Bench.Run(device, Options(allow), Suite.Load(Save("own.yaml", $"cases: [{string.Join(", ", cases)}]")));

    internal sealed class SimulatedClock : Clock
    {
        private TimeSpan now;

        public override TimeSpan Now => now;

        public double Seconds => now.TotalSeconds;

        public override void Wait(TimeSpan delay, CancellationToken cancellation) => now += delay;
    }
}
