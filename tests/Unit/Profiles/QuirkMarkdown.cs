using ScsiConform.Specs;

namespace ScsiConform.Tests.Profiles;

internal static class QuirkMarkdown
{
    /// <summary>A table of what each profile says. Evidence that only warns is in italics, and silence is an empty cell.</summary>
    public static string Table(IReadOnlyList<Profile> profiles)
    {
        var rows =
            from row in QuirkTable.Rows(profiles)
            let cells = profiles.Select(profile => Cell(profile.PolicyFor(row.Quirk.Name, row.Page).Leading)).ToList()
            where cells.Exists(cell => cell.Length > 0)
            select $"| {QuirkTable.Label(row.Quirk, row.Page)} | {string.Join(" | ", cells)} |\n";
        return $"| Quirk | {string.Join(" | ", profiles.Select(profile => profile.Name))} |\n"
            + $"|---|{string.Concat(profiles.Select(_ => "---|"))}\n{string.Concat(rows)}";
    }

    private static string Cell(Fact? fact) =>
        fact is null ? "" : fact.Source.IsFirm ? string.Join(", ", fact.Values) : $"*{string.Join(", ", fact.Values)}*";
}
