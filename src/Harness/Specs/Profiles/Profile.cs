using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>What is known of a standard or a drive family, with all that it extends folded in.</summary>
internal sealed record Profile(string Name, Catalogue Catalogue)
{
    public string Title { get; init; } = "";

    /// <summary>The profile that this one extends.</summary>
    public Profile? Parent { get; init; }

    public IReadOnlyList<InquiryMatch> Matches { get; init; } = [];

    /// <summary>The models that the profile does not name, but for which its manual is related evidence.</summary>
    public IReadOnlyList<InquiryMatch> Family { get; init; } = [];

    /// <summary>The profile of the standard: this one, or the nearest that it extends. Null if it extends none.</summary>
    public Profile? Standard => Matches.Any(match => !match.NamesDrive && match.Versions.Length > 0) ? this : Parent?.Standard;

    /// <summary>The rules that apply to the drive, each with its strongest source and the clause there.</summary>
    public Dictionary<string, Source> Rules { get; init; } = [];

    /// <summary>The rules that this profile, or one that it extends, has set aside.</summary>
    public IReadOnlyList<string> Overridden { get; init; } = [];

    /// <summary>The facts for each quirk, the most specific first.</summary>
    public Dictionary<string, Fact[]> Facts { get; init; } = [];

    public PageSpec[] Pages { get; init; } = [];

    /// <summary>Pages that are never sent in any command, with the reason. Subpage 00h stands for all of a page.</summary>
    public Dictionary<PageId, string> Barred { get; init; } = [];

    /// <summary>The rules, quirks and cases that the profile's files bring, and the cases that they set aside.</summary>
    public OwnKnowledge Own { get; init; } = OwnKnowledge.None;

    public EmulatorSettings Emulator { get; init; } = new();

    /// <summary>Loads a shipped profile by name, or a file.</summary>
    /// <exception cref="InputException">There is no such profile, or it has mistakes.</exception>
    public static Profile Load(string nameOrPath, Catalogue? catalogue = null, string asked = "--profile") =>
        Problems.Checked(problems => ProfileLoader.Load(nameOrPath, catalogue ?? Catalogue.Shipped, asked, problems))!;

    public bool HasAnyRule(ReadOnlySpan<string> ids)
    {
        foreach (var id in ids)
        {
            if (Rules.ContainsKey(id))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How to judge a drive on this quirk.</summary>
    public QuirkPolicy PolicyFor(string quirk, PageId? page = null) => new(FactsOn(quirk, page));

    public QuirkPolicy PolicyFor<T>(Quirk<T> quirk, PageId? page = null)
        where T : struct, Enum => PolicyFor(quirk.Name, page);

    /// <summary>True if the most specific source gives this behaviour and no other.</summary>
    public bool States<T>(Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum => PolicyFor(quirk, page).Suggests(Keyword.Of(value));

    /// <summary>True if the drive must do this and nothing else, on evidence that can fail it.</summary>
    public bool Requires<T>(Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum => PolicyFor(quirk, page) is { IsFirm: true } policy && policy.ExpectsOnly(Keyword.Of(value));

    /// <summary>What the emulator does. A value that a user's file added to a shipped quirk counts as the shipped assumption.</summary>
    public T Pick<T>(Quirk<T> quirk, PageId? page = null)
        where T : struct, Enum =>
        Keyword.Parse<T>(Pick(quirk.Name, page)) ?? Keyword.Parse<T>(Catalogue.Shipped.Quirks[quirk.Name].Assumed)!.Value;

    /// <summary>What the emulator does, by the quirk's name.</summary>
    public string Pick(string quirk, PageId? page = null) =>
        FactsOn(quirk, page).FirstOrDefault()?.Values[0] ?? Catalogue.Quirks[quirk].Assumed;

    public Fact[] FactsOn(string quirk, PageId? page) => !Facts.TryGetValue(quirk, out var facts) ? []
        : Array.TrueForAll(facts, fact => fact.Pages is []) ? facts
        : Array.FindAll(facts, fact => fact.Pages is [] || (page is { } id && fact.Pages.Contains(id)));

    /// <summary>The same profile with one more fact, which goes before the others.</summary>
    public Profile With(string quirk, Fact fact) =>
        this with { Facts = Facts.With([new(quirk, [fact, .. Facts.GetValueOrDefault(quirk, [])])]) };

    /// <summary>The same profile, but its emulator behaves in this way.</summary>
    public Profile Assuming<T>(Quirk<T> quirk, T value, PageId? page = null)
        where T : struct, Enum =>
            With(quirk.Name, new Fact([Keyword.Of(value)], Source.Assumed) { Pages = page is { } only ? [only] : [] });

    /// <summary>The same profile without the rules that are about other types of device.</summary>
    public Profile ForDeviceType(int type)
    {
        var rules = new Dictionary<string, Source>(Rules);
        foreach (var (id, source) in Rules)
        {
            if (source.DeviceTypes is not [] && !source.DeviceTypes.Contains(type))
            {
                rules.Remove(id);
            }
        }

        return this with { Rules = rules };
    }

    /// <summary>The same profile with the source of each rule and fact changed.</summary>
    public Profile WithSources(Func<Source, Source> change) => this with
    {
        Rules = Rules.ToDictionary(rule => rule.Key, rule => change(rule.Value)),
        Facts = Facts.ToDictionary(
            quirk => quirk.Key, Fact[] (quirk) => [.. quirk.Value.Select(fact => fact with { Source = change(fact.Source) })]),
    };

    public PageSpec? Page(PageId id)
    {
        foreach (var page in Pages)
        {
            if (page.Id == id)
            {
                return page;
            }
        }

        return null;
    }
}
