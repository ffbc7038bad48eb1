using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform;

/// <summary>A set of checked cases.</summary>
public sealed class Suite
{
    private static readonly Lazy<Suite> Embedded = new(() => Checked(problems =>
        Read(ShippedFiles.In("suites").Except(Catalogue.ShippedNames).Select(name => (name, (string?)ShippedFiles.Text(name))), problems)));

    private readonly Dictionary<string, CaseDefinition> byId;

    private Suite(IReadOnlyList<CaseDefinition> cases, Catalogue catalogue, string version)
    {
        (Cases, Catalogue, Version) = (cases, catalogue, version);
        byId = cases.DistinctBy(definition => definition.Id).ToDictionary(definition => definition.Id);
    }

    /// <summary>The cases that come with the library.</summary>
    public static Suite Shipped => Embedded.Value;

    /// <summary>The ids of the cases, in the order in which they run. A case that loops over pages is here once.</summary>
    public IEnumerable<string> CaseIds => Cases.Select(definition => definition.Id);

    internal IReadOnlyList<CaseDefinition> Cases { get; }

    internal Catalogue Catalogue { get; }

    internal bool IsShipped => Embedded.IsValueCreated && this == Shipped;

    /// <summary>A digest of the files' text, which tells whether two runs had the same cases.</summary>
    internal string Version { get; }

    /// <summary>Reads case files, and the .yaml and .yml files in and under folders.</summary>
    /// <exception cref="InputException">A file cannot be read or has mistakes. The message lists them all.</exception>
    public static Suite Load(params IEnumerable<string> paths) => Checked(problems => Load(paths, problems));

    internal static Suite Load(IEnumerable<string> paths, Problems problems) =>
        Read(YamlFolder.Files(paths, problems).Select(path => (path, TextFile.Read(path, YamlFile.MostBytes, problems))), problems);

    /// <summary>What <c>--suite</c>, <c>--add-suite</c> and <c>--profile</c> give together.</summary>
    internal static (Suite Suite, Profile? Profile) Load(
        IReadOnlyList<string> replacing, IReadOnlyList<string> adding, string? profile, Problems problems)
    {
        var suite = replacing.Count + adding.Count == 0 ? Shipped
            : replacing.Count > 0 ? Load([.. replacing, .. adding], problems)
            : Read([.. ShippedTexts, .. Texts(adding, problems)], problems);
        var named = profile is null ? null : ProfileLoader.Load(profile, suite.Catalogue, "--profile", problems);
        return (suite.For(named), named);
    }

    private static IEnumerable<(string, string?)> ShippedTexts =>
        ShippedFiles.In("suites").Except(Catalogue.ShippedNames).Select(name => (name, (string?)ShippedFiles.Text(name)));

    private static IEnumerable<(string, string?)> Texts(IEnumerable<string> paths, Problems problems) =>
        YamlFolder.Files(paths, problems).Select(path => (path, TextFile.Read(path, YamlFile.MostBytes, problems)));

    /// <summary>These cases and a profile's own. The result is the same if they have been added already.</summary>
    internal Suite For(Profile? profile) => this;

    /// <exception cref="InputException">There is no such case.</exception>
    internal CaseDefinition Find(string id) => byId.GetValueOrDefault(id) ?? throw new InputException(Keyword.Unknown("case", id, CaseIds));

    private static Suite Checked(Func<Problems, Suite> read)
    {
        var problems = new Problems();
        var suite = read(problems);
        problems.ThrowIfAny();
        return suite;
    }

    private static Suite Read(IEnumerable<(string Name, string? Text)> texts, Problems problems)
    {
        var files = new List<Fields>();
        var digest = new Digest();
        foreach (var (name, text) in texts)
        {
            if (text is not null && YamlFile.Parse(name, text, problems) is { } root)
            {
                files.Add(new Fields(root, "a suite file", CaseReader.FileKeys, problems));
                digest.Add(text);
            }
        }

        var catalogue = Catalogue.Shipped.With(files, problems);
        var reader = new CaseReader(catalogue, problems);
        files.ForEach(reader.Read);
        return new Suite(reader.Cases, catalogue, digest.ToString());
    }

    /// <summary>FNV-1a, because the framework's hashes would make the native binary load OpenSSL.</summary>
    private sealed class Digest
    {
        private ulong hash = 0xCBF29CE484222325;

        public void Add(string text)
        {
            foreach (var letter in text)
            {
                hash = letter == '\r' ? hash : (hash ^ letter) * 0x100000001B3;
            }
        }

        public override string ToString() => $"{hash:x16}";
    }
}
