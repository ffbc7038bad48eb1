using ScsiConform.Specs;

namespace ScsiConform.Reports;

/// <summary>The JSON report, as schemas/report.schema.json describes it.</summary>
internal static class JsonReport
{
    public const int Format = 1;

    public static void Write(Report report, Stream stream) => JsonReportWriter.Write(report, stream);

    /// <summary>Reads the runs of a report. What its gate said is not read, since that depends on files which may be gone.</summary>
    /// <exception cref="InputException">The file is not a report.</exception>
    public static Report Read(string path) => Problems.Checked(problems => Read(path, problems));

    /// <summary>Reports each mistake and returns what could be read.</summary>
    public static Report Read(string path, Problems problems) =>
        JsonFile.Read(path, problems) is { } root ? new JsonReportReader(problems).Read(root) : new Report([]);
}
