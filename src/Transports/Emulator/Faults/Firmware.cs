using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>The correct drive inside any number of faults, the first outermost.</summary>
internal sealed class Firmware
{
    private readonly Fault[] faults;
    private readonly Func<Request, Answer> run;

    public Firmware(Profile profile, Variation variation, Fault[] faults)
    {
        this.faults = faults;
        Drive = new Drive(faults.Aggregate(profile, (changed, fault) => fault.OnProfile?.Invoke(changed) ?? changed), variation);
        run = Drive.Run;

        // A fault or a background activity may hold on to a parameter while commands run.
        if (faults is [] && variation.BeforeCommand is null)
        {
            Drive.DeferChanges();
        }

        foreach (var wrapper in Enumerable.Reverse(faults).Select(fault => fault.OnCommand).OfType<Func<InterceptedCommand, Answer?>>())
        {
            var (inner, past) = (run, default(InterceptedCommand.Past));
            run = request =>
            {
                var answer = wrapper(new InterceptedCommand(request, Drive, inner, past)) ?? inner(request);
                past = new InterceptedCommand.Past(request, answer);
                return answer;
            };
        }
    }

    public Drive Drive { get; }

    public ScsiReply Send(Request request)
    {
        var reply = Drive.Conclude(request, Drive.Admit(request) ?? run(request));
        foreach (var fault in faults)
        {
            reply = fault.OnReply?.Invoke(reply) ?? reply;
        }

        return reply;
    }

    public void Apply(DeviceControls control) => Apply(control, depth: 0);

    private void Apply(DeviceControls control, int depth)
    {
        if (depth == faults.Length)
        {
            Drive.Apply(control);
        }
        else if (faults[depth].OnControl is { } wrapper)
        {
            wrapper(Drive, control, () => Apply(control, depth + 1));
        }
        else
        {
            Apply(control, depth + 1);
        }
    }
}
