using ScsiConform.Scsi;

namespace ScsiConform.Judging;

/// <summary>Groups the findings of the cases that failed, warned or were waived by their cause.</summary>
internal static class DefectFinder
{
    private const string StubTitle = "LOG SELECT always answers GOOD, and does nothing";

    /// <summary>The defects that these results show, worst first and then in the order in which they showed.</summary>
    public static List<Defect> Find(CaseResult[] results)
    {
        List<Sighting> sightings = [];
        foreach (var result in Array.FindAll(results, result => result.Verdict is Verdict.Fail or Verdict.Warn or Verdict.Waived))
        {
            foreach (var finding in result.Findings is [] ? new Finding?[1] : result.Findings)
            {
                sightings.Add(new Sighting(result, finding, sightings.Count));
            }
        }

        var stub = JoinByCause(sightings);
        sightings.ForEach(sighting => sighting.Root.Alike.Add(sighting));
        var defects = sightings.FindAll(first => first.Root == first)
            .ConvertAll(first => DefectOf(first.Alike, stub?.Root == first ? stub : null));
        return [.. defects.OrderBy(defect => (int)defect.Severity)];
    }

    /// <returns>If LOG SELECT turns out to do nothing at all, the sighting that shows it.</returns>
    private static Sighting? JoinByCause(List<Sighting> sightings)
    {
        // The strong causes go first. What is waived is not joined to what is not.
        List<(string Cause, List<Sighting> Sharing)> strong = [], weak = [];
        Dictionary<string, List<Sighting>> waived = [], others = [];
        foreach (var sighting in sightings)
        {
            var known = sighting.Result.Verdict == Verdict.Waived ? waived : others;
            foreach (var cause in CausesOf(sighting.Result, sighting.Finding))
            {
                if (!known.TryGetValue(cause, out var sharing))
                {
                    (cause.StartsWith(DefectCauses.Weak) ? weak : strong).Add((cause, sharing = known[cause] = []));
                }

                sharing.Add(sighting);
            }
        }

        strong.ForEach(entry => Join(entry.Sharing, least: 2));
        var clearsNothing = sightings.Find(sighting => sighting.Finding?.Causes.Contains(DefectCauses.ClearsNothing) == true);
        Sighting? stub = null;
        foreach (var (cause, sharing) in weak)
        {
            if (cause != DefectCauses.AlwaysGood)
            {
                Join(sharing, least: 3);
            }
            else if (sharing.Contains(clearsNothing!) && Join(sharing, least: 3))
            {
                stub = clearsNothing;
            }
        }

        return stub;
    }

    /// <summary>Makes one defect of those that the sightings belong to, if they are at least so many.</summary>
    private static bool Join(List<Sighting> sharing, int least)
    {
        var roots = sharing.ConvertAll(sighting => sighting.Root).ToArray().WithoutRepeats();
        if (roots.Length < least)
        {
            return false;
        }

        var first = roots.MinBy(root => root.Index)!;
        Array.ForEach(roots, root => root.Root = first);
        return true;
    }

    private static Defect DefectOf(List<Sighting> shown, Sighting? stub)
    {
        var worst = shown.MinBy(sighting =>
            (Defect.SeverityOf(sighting.Result, sighting.Finding), sighting.Finding?.Rules is [], sighting != stub))!;
        var cases = shown.ConvertAll(sighting => sighting.Result).Distinct<CaseResult>(ReferenceEqualityComparer.Instance).ToList();
        var pages = shown.FindAll(sighting => sighting.Finding?.Page is not null).ConvertAll(sighting => sighting.Finding!.Page!.Value);
        return new Defect(worst.Result, stub is null ? worst.Finding : worst.Finding! with { Summary = StubTitle }, cases)
        {
            Pages = PageId.InOrder([.. pages]),
        };
    }

    // A report of an earlier release has no causes, and there the rule stands for one.
    private static string[] CausesOf(CaseResult result, Finding? finding) => finding is { Causes: [_, ..] }
        ? finding.Causes
        : [(finding?.Rules ?? result.Covers) is [var rule, ..] ? rule : result.Id];

    /// <summary>One finding of one case.</summary>
    private sealed class Sighting(CaseResult result, Finding? finding, int index)
    {
        public CaseResult Result => result;

        public Finding? Finding => finding;

        public int Index => index;

        /// <summary>Once all are joined, those whose root this is.</summary>
        public List<Sighting> Alike { get; } = [];

        /// <summary>The first that is known to have the same cause, which may be this one.</summary>
        public Sighting Root { get => field is null || field == this ? this : field = field.Root; set; }
    }
}
