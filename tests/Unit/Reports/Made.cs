using System.Text;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Tests.Reports;

/// <summary>Results built by hand.</summary>
internal static class Made
{
    /// <summary>Markup, a terminal escape, a NUL, a C1 control, a bidi override, a non-character and half a surrogate pair.</summary>
    public static readonly string Hostile = "<script>alert(1)</script>\"'&]]>\e[2J\0\u009B\u202E\uFFFF" + '\uD800' + "\r\nPASS";

    public static readonly DeviceIdentity Drive =
        new("ACME", "DISK-1", "A100", "SN123456") { DeviceType = DeviceIdentity.Disk, Version = 6 };

    public static byte[] Bytes(string hex) => Hex.Parse(hex, out var word) ?? throw new ArgumentException(word);

    public static Exchange Exchange(string cdb, string dataIn = "", string dataOut = "") =>
        new(
            new ScsiCommand(Bytes(cdb)) { DataOut = Bytes(dataOut), DataInLength = Cdb.Transfer(Bytes(cdb))?.In ?? 0 },
            new ScsiReply(ScsiStatus.Good, Bytes(dataIn)));

    public static CaseResult Case(string id, Verdict verdict, string reason = "") =>
        verdict == Verdict.Fail ? Failure(id) : new CaseResult(id, verdict, reason) { Covers = ["STD-9"] };

    public static CaseResult Failure(string id, string signature = "status", int? offset = null, string rule = "STD-9")
    {
        var exchange = Exchange("4D 00 4D 00 00 FF FF 01 00 00", "0D 00 00 0C 00 00 03 02 00 26 00 01 03 02 00 41");
        return new CaseResult(id, Verdict.Fail, "expected CHECK CONDITION  5/24/00 INVALID FIELD IN CDB; got GOOD, 16 bytes")
        {
            Covers = [rule],
            Exchanges = [exchange],
            Findings =
            [
                new Finding(signature, "CHECK CONDITION  5/24/00 INVALID FIELD IN CDB", exchange.Outcome)
                {
                    Summary = $"Something about {rule} is wrong",
                    Rules = [rule],
                    Causes = [rule],
                    Exchange = exchange,
                    Offset = offset,
                    Location = new SourceLocation("suites/pointer.yaml", 41, 9),
                },
            ],
        };
    }

    public static RunResult Run(params CaseResult[] cases) => new("/dev/sg0", "spc-4", Drive, cases)
    {
        Rules = [new BoundRule("STD-9", "A pointer above the page's highest code is refused.", "SPC-4", "6.8", Evidence.Standard)],
        Started = new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero),
        Duration = TimeSpan.FromSeconds(1.5),
        Commands = 12,
    };

    public static Report Report(params CaseResult[] cases) => new([Run(cases)]);

    public static Report EveryVerdict() =>
        Report([.. Enum.GetValues<Verdict>().Select(verdict => Case($"case.{verdict.Word()}", verdict, $"why {verdict.Word()}"))]);

    /// <summary>A report with the same text in every field that a drive or a file can fill.</summary>
    public static Report Filled(string text)
    {
        var list = Exchange("4C 00 40 00 00 00 00 00 04 00", dataOut: "03 00 00 00");
        var refusal = new ScsiReply(ScsiStatus.CheckCondition, Bytes("01"), Bytes("70 00 05")) { Remark = text };
        var exchange = new Exchange(list.Command, refusal) { Duration = list.Duration };
        var place = new SourceLocation(text, 1, 2);
        var failure = new CaseResult(text, Verdict.Fail, text)
        {
            Covers = [text],
            Title = text,
            Location = place,
            Notes = [text],
            Duration = TimeSpan.FromMilliseconds(7),
            Exchanges = [new Exchange(exchange.Command, null) { Error = text, Duration = exchange.Duration }, exchange],
            Revision = 2,
            SendsLogSelect = true,
            Findings =
            [
                new Finding(text, text, text)
                {
                    Summary = text,
                    IsWarning = true,
                    SpoilsPage = true,
                    Page = PageId.ReadErrors,
                    Causes = [text],
                    Basis = new Source(Evidence.Manual, text, text),
                    Exchange = exchange,
                    Offset = 0,
                    Location = place,
                    Rules = [text],
                },
            ],
        };
        var run = Run(
            failure,
            new CaseResult("skipped", Verdict.Skip, text) { Lacks = Allow.Save, LacksFixture = true, IsUnavailable = true },
            new CaseResult("blocked", Verdict.Inconclusive, text) { BlockedBy = text },
            new CaseResult("waived", Verdict.Waived, text)) with
        {
            Target = text,
            Profile = text,
            ProfileReason = text,
            Device = new DeviceIdentity(text, text, text, text) { UnitName = "5000c50012345678" },
            Allowed = Allow.Clear,
            Rules = [new BoundRule(text, text, text, text, Evidence.Related)],
            Notices = [text],
            Departures = [text],
            Arguments = [text],
            Saves = 3,
            Stopped = text,
        };
        return new Report([run, run]) { SuiteVersion = text, Options = new Dictionary<string, string> { [text] = text } };
    }

    public static string Text(Action<Report, Stream> write, Report report)
    {
        using var stream = new MemoryStream();
        write(report, stream);
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(stream.ToArray());
    }
}
