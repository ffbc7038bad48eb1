using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform;

/// <summary>A set of checked cases.</summary>
public sealed class Suite
{
    private static readonly Lazy<Suite> Embedded = new(() => new(ShippedData.Cases, Catalogue.Shipped, ShippedData.CasesDigest));

    private readonly Digest digest;
    private OwnKnowledge own = OwnKnowledge.None;

    private Suite(CaseDefinition[] cases, Catalogue catalogue, Digest digest) =>
        (Cases, Catalogue, this.digest) = (cases, catalogue, digest);

    /// <summary>The cases that come with the library.</summary>
    public static Suite Shipped => Embedded.Value;

    /// <summary>The ids of the cases, in the order in which they run. A case that loops over pages is here once.</summary>
    public IEnumerable<string> CaseIds => Cases.Select(definition => definition.Id);

    internal CaseDefinition[] Cases { get; }

    internal Catalogue Catalogue { get; }

    /// <summary>A digest of the files' text, which tells whether two runs had the same cases.</summary>
    internal string Version => digest.ToString();

    private static Suite Empty => new([], Catalogue.Shipped, new Digest());

    private Dictionary<string, CaseDefinition> ById => field ??= Cases
        .DistinctBy(definition => definition.Id, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(definition => definition.Id, StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads case files, and the .yaml and .yml files in and under folders.</summary>
    /// <exception cref="InputException">A file cannot be read or has mistakes. The message lists them all.</exception>
    public static Suite Load(params IEnumerable<string> paths) => Problems.Checked(problems => Load(paths, problems));

    /// <summary>These cases, rules and quirks, and after them those of more files and folders.</summary>
    /// <exception cref="InputException">A file cannot be read or has mistakes. The message lists them all.</exception>
    public Suite Add(params IEnumerable<string> paths) => Problems.Checked(problems => Add(paths, problems));

    internal static Suite Load(IEnumerable<string> paths, Problems problems) => Empty.Add(paths, problems);

    /// <summary>What <c>--suite</c>, <c>--add-suite</c> and <c>--profile</c> give together.</summary>
    internal static (Suite Suite, Profile? Profile) Load(
        IReadOnlyList<string> replacing, IReadOnlyList<string> adding, string? profile, Problems problems)
    {
        var suite = replacing.Count > 0 ? Load([.. replacing, .. adding], problems)
            : adding.Count > 0 ? Shipped.Add(adding, problems)
            : Shipped;
        var named = profile is null ? null : ProfileLoader.Load(profile, suite.Catalogue, "--profile", problems);
        return (suite.For(named, problems), named);
    }

    /// <summary>These cases and a profile's own. The result is the same if they have been added already.</summary>
    /// <exception cref="InputException">They have mistakes.</exception>
    internal Suite For(Profile? profile) => Problems.Checked(problems => For(profile, problems));

    internal Suite For(Profile? profile, Problems problems)
    {
        if (profile is null || ReferenceEquals(profile.Own, OwnKnowledge.None) || ReferenceEquals(profile.Own, own))
        {
            return this;
        }

        var suite = profile.Own.Sections.Except(own.Sections).Select(section => OwnKnowledge.AsSuiteFile(section, problems))
            .Aggregate(this, (earlier, section) => earlier.With([section], [section.ToString()], problems));

        // A suite that replaces the shipped cases need not have those that the profile sets aside.
        foreach (var pattern in profile.Own.SetAside.Select(entry => entry.Pattern).Where(pattern =>
            !suite.Has(pattern.Text) && !Shipped.Has(pattern.Text)))
        {
            problems.Add(pattern.Location, Keyword.Unknown("case", pattern.Text, suite.CaseIds.Union(Shipped.CaseIds)));
        }

        return new Suite(suite.Cases, suite.Catalogue, suite.digest) { own = profile.Own };
    }

    /// <exception cref="InputException">There is no such case.</exception>
    internal CaseDefinition Find(string id) => ById.GetValueOrDefault(id) ?? throw new InputException(Keyword.Unknown("case", id, CaseIds));

    private bool Has(string pattern) => Cases.Any(definition => Glob.Matches(pattern, definition.Id)
        || (definition.ForEachPage is not null && pattern.Split(".page-") is [var id, _] && Glob.Matches(id, definition.Id)));

    private Suite Add(IEnumerable<string> paths, Problems problems)
    {
        List<Fields> files = [];
        List<string> texts = [];
        foreach (var path in YamlFolder.Files(paths, problems))
        {
            if (TextFile.Read(path, YamlFile.MostBytes, problems) is { } text && YamlFile.Parse(path, text, problems) is { } root)
            {
                files.Add(new Fields(root, "a suite file", CaseReader.FileKeys, problems));
                texts.Add(text);
            }
        }

        return With(files, texts, problems);
    }

    private Suite With(IReadOnlyList<Fields> files, IEnumerable<string> texts, Problems problems)
    {
        var catalogue = Catalogue.With(files, problems);
        var reader = new CaseReader(catalogue, problems);
        foreach (var file in files)
        {
            reader.Read(file);
        }

        // The reader has reported the ids that its own files repeat.
        foreach (var definition in reader.Cases)
        {
            if (ById.TryGetValue(definition.Id, out var first))
            {
                problems.Add(definition.Location, $"repeated id '{definition.Id}'; it is first at {first.Location}");
            }
        }

        return new Suite([.. Cases, .. reader.Cases], catalogue, texts.Aggregate(digest, (sum, text) => sum.Add(text))) { own = own };
    }
}
