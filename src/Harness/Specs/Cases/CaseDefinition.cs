using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>A checked case, after its table has been written out and before it meets a device.</summary>
internal sealed record CaseDefinition(
    string Id, string Title, string[] Covers, Lazy<Step[]> LazySteps, SourceLocation Location)
{
    /// <summary>Those of a shipped case are made only if it applies to the drive.</summary>
    public Step[] Steps => LazySteps.Value;

    /// <summary>The case applies only to profiles that expect these values.</summary>
    public Condition When { get; init; } = Condition.Always;

    /// <summary>In ascending order, since it takes the earlier ones to find out about the later.</summary>
    public Need[] Needs { get; init; } = [];

    /// <summary>If set, the case runs once for each of these pages, as <c>$page</c>.</summary>
    public PageChoice? ForEachPage { get; init; }

    /// <summary>What the case sends, as the start of a sentence: "A list whose codes descend". Empty to describe the command.</summary>
    public string Subject { get; init; } = "";

    /// <summary>Rises when the case becomes stricter and keeps its id.</summary>
    public int Revision { get; init; } = 1;

    /// <summary>A shipped case has no authority of its own: only a rule or a quirk of the profile makes it apply.</summary>
    public bool IsShipped { get; init; }

    /// <summary>The quirks on which its expectations depend.</summary>
    public string[] Quirks { get; init; } = [];

    public bool SendsLogSelect { get; init; }

    /// <summary>Why the case is not for this profile, whatever the device; null if it is.</summary>
    public string? WhyNotFor(Profile profile)
    {
        if (NeedsRule(profile) && !profile.HasAnyRule(Covers))
        {
            return "does not apply: neither this drive's manual nor its standard has the rule";
        }

        foreach (var (quirk, values) in When.Terms)
        {
            if (!Suits(profile.PolicyFor(quirk), quirk, values))
            {
                return $"does not apply: it is for drives whose profile gives {quirk} as {string.Join(" or ", values)}";
            }
        }

        return null;
    }

    public string IdFor(PageId? page) => page is { } id ? string.Concat(Id, ".page-", id.ToString("-")) : Id;

    // A case about a quirk shows what the device does even where no rule says what it should.
    private bool NeedsRule(Profile profile) => Needs.Contains(Need.BindingRule)
        || (Covers.Length > 0 && Quirks.Length + When.Terms.Length == 0 && (IsShipped || Covers.Any(profile.Overridden.Contains)));

    // Where a profile allows several values, a case that does not tell them apart would blame a drive for having another.
    private bool Suits(QuirkPolicy policy, string quirk, string[] values) =>
        Array.Exists(values, policy.Expects)
        && (Quirks.Contains(quirk)
            || Array.TrueForAll([.. policy.Leading!.Values, .. policy.Firm?.Values ?? []], value => values.Contains(value)));
}

/// <summary>Something without which a case is skipped.</summary>
internal enum Need
{
    LogSense,
    LogSelect,

    /// <summary>Page 00h can be read.</summary>
    PageList,

    /// <summary>Page 00h/FFh can be read.</summary>
    Subpages,

    /// <summary>One of the pages 02h-06h has a counter.</summary>
    Counters,

    /// <summary>A way to raise the counters.</summary>
    Exercise,
    Tape,

    /// <summary>INQUIRY claims SPC-4 or later.</summary>
    Spc4,

    /// <summary>One of the rules that the case covers applies to the profile.</summary>
    BindingRule,
}
