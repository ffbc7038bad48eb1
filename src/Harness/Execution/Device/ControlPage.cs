namespace ScsiConform.Execution;

/// <summary>The RLEC bit of the Control mode page.</summary>
internal sealed class ControlPage(ModePages modePages)
{
    public static ScsiCommand Example => ModePages.Example;

    public bool SetRlec(bool on) => modePages.SetRlec(on);
}
