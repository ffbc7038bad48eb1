using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

/// <summary>Talks to an emulator in hex.</summary>
internal sealed class Host(EmulatedDevice device)
{
    public EmulatedDevice Device => device;

    /// <summary>The emulator of a profile, with quirks changed by words such as sense.ppc=ignored.</summary>
    public static Host Of(string profile, params string[] quirks) => new(new EmulatedDevice(quirks.Select(quirk => quirk.Split('='))
        .Aggregate(Profile.Load(profile), (changed, quirk) => changed.With(quirk[0], new Fact([quirk[1]], Source.Assumed)))));

    public ScsiReply Send(string cdb, string dataOut = "", int initiator = 0) =>
        device.Send(new ScsiCommand(Bytes(cdb)) { DataOut = Bytes(dataOut), Initiator = initiator }, CancellationToken.None);

    /// <summary>"good", or the sense code.</summary>
    public string Outcome(string cdb, string dataOut = "", int initiator = 0) => Send(cdb, dataOut, initiator) switch
    {
        { Status: ScsiStatus.Good } => "good",
        { Sense.Span: [0x72, var key, var asc, var ascq, ..] } => $"{key:X}/{asc:X2}/{ascq:X2}",
        var reply => $"{reply.Sense.Span[2]:X}/{reply.Sense.Span[12]:X2}/{reply.Sense.Span[13]:X2}",
    };

    public string Data(string cdb, int initiator = 0) => Hex.Format(Send(cdb, initiator: initiator).DataIn.Span);

    /// <summary>LOG SELECT with bytes 1 and 2 as given, and the length of the list.</summary>
    public string Select(string flags, string list = "") => Outcome($"4C {flags} 00 00 00 00 {Bytes(list).Length:X4} 00", list);

    /// <summary>The parameter that the emulator holds for initiator 0.</summary>
    public Parameter Held(byte page, int code) => device.Drive.LogsOf(0).Find(new PageId(page))!.Find(code)!;

    public long Count(byte page, int code) => (long)Held(page, code).Number;

    public void Apply(DeviceControls control) => device.Apply(control, CancellationToken.None);

    public void PowerCycle()
    {
        Apply(DeviceControls.PowerCycle);
        Assert.That(Outcome("00 00 00 00 00 00"), Is.EqualTo("6/29/00"));
    }

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));
}
