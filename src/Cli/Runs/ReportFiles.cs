using ScsiConform.Cli.Output;
using ScsiConform.Reports;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Runs;

/// <summary>The files that a run is to write.</summary>
internal sealed class ReportFiles(string? json, string? junit, string? html, string? baseline, string? recording, int targets)
{
    /// <summary>True if one of them is the standard output, which the console report must then leave alone.</summary>
    public bool TakesStandardOutput => Array.Exists(Paths, path => path is "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1");

    private string[] Recordings { get; } =
        recording is null ? [] : [.. Enumerable.Range(0, targets).Select(index => Recorder.PathFor(recording, index, targets))];

    private string[] Paths => Array.FindAll([json, junit, html, baseline, .. Recordings], path => path is not null)!;

    /// <exception cref="InputException">A file cannot be written, or would replace one that the run reads or writes.</exception>
    public void Check(string? heldTo, Func<string[]> findInputs)
    {
        var paths = Paths;
        var inputs = paths is [] ? [] : findInputs();
        for (var index = 0; index < paths.Length; index++)
        {
            var path = paths[index];
            var clash = heldTo is not null && OutputFile.IsSame(path, heldTo)
                ? "is the baseline, and a failing run would replace it; write the report elsewhere and copy it"
                : inputs.Any(input => OutputFile.IsSame(path, input)) ? "is a file that the run reads, and would be lost"
                : paths.Take(index).Any(other => OutputFile.IsSame(path, other)) ? "is named for two outputs"
                : null;
            OutputFile.Check(clash is null ? path : throw new InputException($"{path}: {clash}"));
        }
    }

    /// <returns>False if a file could not be written. The others still are.</returns>
    public bool Write(Report report, IReadOnlyList<Job> jobs, bool maskSerial, TextWriter error)
    {
        var isWhole = true;
        Save(json, stream => JsonReport.Write(report, stream));
        Save(junit, stream => JUnitReport.Write(report, stream));
        Save(html, stream => HtmlReport.Write(report, stream));
        if (baseline is not null && report.HasError)
        {
            Terminal.Complain(error, $"{baseline}: not written, since a run that met an error would hold later runs to too little");
        }

        Save(report.HasError ? null : baseline, stream => BaselineWriter.Write(report, stream));
        for (var index = 0; index < Recordings.Length; index++)
        {
            var (path, job, run) = (Recordings[index], jobs[index], report.Runs[index]);
            if (job.Recorder is { } recorder)
            {
                Save(path, stream => recorder.Save(stream, new RecordingHeader(run.Profile, run.Allowed, job.Target.Filters), maskSerial));
            }
        }

        return isWhole;

        void Save(string? path, Action<Stream> write)
        {
            try
            {
                if (path is not null)
                {
                    OutputFile.Write(path, write);
                }
            }
            catch (InputException failure)
            {
                Terminal.Complain(error, failure.Message);
                isWhole = false;
            }
        }
    }
}
