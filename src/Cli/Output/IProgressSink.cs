using ScsiConform.Judging;

namespace ScsiConform.Cli.Output;

/// <summary>Hears how far each target has come. Targets are numbered from 0, and any thread may call.</summary>
internal interface IProgressSink
{
    void Advance(int target, int done, int total, CaseResult latest);

    void Finish(int target, RunResult run);
}
