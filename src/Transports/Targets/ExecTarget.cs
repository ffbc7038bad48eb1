using ScsiConform.Text;

namespace ScsiConform.Transports;

/// <summary><c>exec:COMMAND</c>. The user's own program chooses the device, so naming the program stands for <c>--confirm</c>.</summary>
internal sealed record ExecTarget(string Name, string Command, DeviceSettings Settings) : Target(Name, Settings)
{
    public override bool NeedsConfirmation => false;

    public static IEnumerable<Target>? Parse(string text, DeviceSettings settings) =>
        text.Split(':', 2) is ["exec", var command] ? [new ExecTarget(Secrets.Hide(text), command, settings)] : null;

    protected override IScsiTransport Connect(bool writable, CancellationToken cancellation) =>
        ExecTransport.Start(Command, Options.Timeout, cancellation);
}
