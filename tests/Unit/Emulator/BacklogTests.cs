using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

/// <summary>A fault, even one that does nothing, has every page changed at once. That is the reference here.</summary>
internal sealed class BacklogTests
{
    // One-byte counters fill up within a few dozen exercises. A reset clears pages 02h and 30h, keeps 31h, and clears part of 32h.
    private const string SmallCounters = """
        extends: spc-4
        quirks:
          list.values: {value: written, source: assumed}
          list.thresholds: {value: written, source: assumed}
          reset.page:
            - {pages: [30h], value: cleared, source: assumed}
            - {pages: [31h], value: kept, source: assumed}
            - {pages: [32h], value: partly, source: assumed}
        pages:
          02h:
          30h: {parameters: [{codes: 0000h-0003h, length: 1}]}
          31h: {parameters: [{codes: 0000h-0003h, length: 1}]}
          32h: {parameters: [{codes: 0000h-0003h, length: 1}]}
        """;

    private static readonly string[] Pages = ["02", "30", "31", "32"];

    [Test]
    public void Pages_that_take_changes_late_answer_as_those_that_take_them_at_once([Range(1, 20)] int seed)
    {
        var profile = ProfileLoader.Parse("small-counters", SmallCounters);
        var (late, atOnce) = (new Host(new EmulatedDevice(profile)), new Host(new EmulatedDevice(profile, [new Fault("none", "", [])])));
        Assert.That(Replies(late, seed), Is.EqualTo(Replies(atOnce, seed)));
    }

    private static List<string> Replies(Host host, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 300).Select(_ => Act(host, random))];
    }

    private static string Act(Host host, Random random)
    {
        var page = Pages[random.Next(Pages.Length)];
        string Field(int code) => $"{(random.Next(4) << 6) | code:X2}";
        switch (random.Next(40))
        {
            case < 14:
                Enumerable.Range(0, random.Next(1, 12)).ToList().ForEach(_ => host.Apply(DeviceControls.Exercise));
                return "exercise";
            case < 19:
                return host.Select($"0{random.Next(4)} {Field(0)}");
            case < 21:
                return host.Select($"02 {Field(Convert.ToInt32(page, 16))}");
            case < 26:
                var control = random.GetItems<byte>([0x00, 0x10, 0x1C, 0x80], 1)[0];
                return host.Select($"00 {random.Next(2) << 6:X2}", $"{page} 00 00 05 00 01 {control:X2} 01 {random.Next(256):X2}");
            case 26:
                return host.Outcome("15 10 00 00 10 00", $"00 00 00 00 0A 0A 0{random.Next(2)} 00 00 00 00 00 00 00 00 00");
            case 27:
                host.Apply(DeviceControls.PowerCycle);
                return "power cycle";
            default:
                var reply = host.Send($"4D 00 {(random.Next(2) << 6) | Convert.ToInt32(page, 16):X2} 00 00 00 00 01 00 00");
                return $"{Hex.Format(reply.DataIn.Span)} / {Hex.Format(reply.Sense.Span)}";
        }
    }
}
