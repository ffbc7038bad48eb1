using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>What a profile's file, and the files that it extends, add to the suite and take out of it.</summary>
/// <param name="Sections">Each file's rules, quirks and cases, in the form of a suite file, the most general first.</param>
/// <param name="SetAside">The cases that are not run on this drive.</param>
internal sealed record OwnKnowledge(IReadOnlyList<Mapping> Sections, IReadOnlyList<SetAsideCases> SetAside)
{
    public static readonly OwnKnowledge None = new([], []);

    /// <summary>The keys of a profile that are read here.</summary>
    public static readonly string[] Keys = ["manuals", "new-quirks", "cases", "set-aside"];

    public static readonly string[] ReasonKeys = ["source", "at", "note"];

    private static readonly (string Own, string InSuite)[] SectionKeys =
        [("manuals", "manuals"), ("new-quirks", "quirks"), ("cases", "cases")];

    /// <summary>Why the profile sets a case aside, with the source; null if it does not.</summary>
    /// <param name="caseId">The id of the case.</param>
    /// <param name="resultId">The same with the page, if the case loops over pages.</param>
    public string? WhySetAside(string caseId, string resultId) =>
        SetAside.LastOrDefault(cases => Glob.Matches(cases.Pattern.Text, caseId) || Glob.Matches(cases.Pattern.Text, resultId))?.Reason;

    /// <summary>The part of a profile's file that a suite file could hold; null if there is none.</summary>
    public static Mapping? SectionOf(Fields file)
    {
        (Scalar, Node)[] entries =
            [.. SectionKeys.Where(key => file[key.Own] is not null).Select(key =>
                (new Scalar(file.Location, key.InSuite), file[key.Own]!))];
        return entries.Length == 0 ? null : new Mapping(file.Location, entries);
    }

    public static Fields AsSuiteFile(Mapping section, Problems problems) =>
        new(section, "a profile", ["manuals", "quirks", "cases"], problems);

    /// <summary>Adds what one more file says.</summary>
    public OwnKnowledge With(Fields file, Mapping? section, Problems problems)
    {
        if (section is null && file["set-aside"] is null)
        {
            return this;
        }

        var sources = new SourceReader(file["sources"], problems);
        var setAside = file["set-aside"].Entries("'set-aside'", problems).Select(entry =>
        {
            var reason = new Fields(entry.Value, "a case that is set aside", ReasonKeys, problems);
            var (note, cited) = (reason.Required("note")?.Text(problems), reason.Required("source"));
            var source = sources.Of(reason);
            if (source is { Evidence: Evidence.Assumed } && cited is not null)
            {
                problems.Add(cited.Location, "an assumption cannot set a case aside; cite a manual, a standard or an observation");
            }

            return new SetAsideCases(entry.Key, $"set aside by the profile: {note?.TrimEnd('.')} ({source})");
        });
        return new OwnKnowledge(section is null ? Sections : [.. Sections, section], [.. SetAside, .. setAside]);
    }
}

/// <summary>One entry of <c>set-aside</c>: an id or a glob, and the cited reason.</summary>
internal sealed record SetAsideCases(Scalar Pattern, string Reason);
