namespace ScsiConform.Cli;

/// <summary>The tool's exit statuses. Scripts depend on them.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int Stopped = 3;
}
