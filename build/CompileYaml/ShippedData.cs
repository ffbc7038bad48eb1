using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>
/// What suites/, profiles/ and pages/ say, as the harness's own readers find it. The harness gets a class of this name with the same
/// public properties, which <see cref="CSharpWriter"/> writes.
/// </summary>
internal static class ShippedData
{
    private static readonly string[] CatalogueFiles = ["suites/rules.yaml", "suites/quirks.yaml"];
    private static readonly SortedDictionary<string, (string Text, Node Root)> Files = new(StringComparer.Ordinal);

    public static Catalogue Catalogue => field ??= Problems.Checked(problems =>
        new Catalogue([], []).With(
            [.. CatalogueFiles.Select(name => new Fields(Files[name].Root, "a catalogue", ["manuals", "quirks"], problems))], problems));

    public static CaseDefinition[] Cases => field ??= Problems.Checked<CaseDefinition[]>(problems =>
    {
        var reader = new CaseReader(Catalogue, problems, isShipped: true);
        foreach (var name in CaseFiles)
        {
            reader.Read(new Fields(Files[name].Root, "a suite file", CaseReader.FileKeys, problems));
        }

        return [.. reader.Cases];
    });

    public static Digest CasesDigest => CaseFiles.Aggregate(new Digest(), (sum, name) => sum.Add($"{new Digest().Add(Files[name].Text)}"));

    public static ShippedProfile[] Profiles => field ??= [.. In("profiles").Select(ReadProfile)];

    public static PageFile[] PageFiles => field ??= [.. In("pages").Select(ReadPages)];

    private static IEnumerable<string> CaseFiles => In("suites").Except(CatalogueFiles);

    /// <exception cref="InputException">A file is not YAML.</exception>
    internal static void Open(string root, IEnumerable<string> paths)
    {
        var problems = new Problems();
        foreach (var path in paths)
        {
            var name = Path.GetRelativePath(root, path).Replace('\\', '/');
            if (TextFile.Read(path, YamlFile.MostBytes, problems) is { } text && YamlFile.Parse(name, text, problems) is { } node)
            {
                Files[name] = (text, node);
            }
        }

        problems.ThrowIfAny();
    }

    private static IEnumerable<string> In(string folder) =>
        Files.Keys.Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal));

    private static ShippedProfile ReadProfile(string file) => Problems.Checked(problems =>
    {
        var name = Path.GetFileNameWithoutExtension(file);
        var fields = new Fields(Files[file].Root, "a profile", ProfileReader.Keys, problems);
        return new ShippedProfile(
            name,
            InquiryMatch.Read(fields["match"], problems),
            InquiryMatch.Read(fields["family"], problems),
            Once(file, () => ProfileLoader.Parse(name, Files[file].Text)));
    });

    private static PageFile ReadPages(string file) => Problems.Checked(problems =>
    {
        var (name, entries) = (Path.GetFileNameWithoutExtension(file), Files[file].Root.Entries(file, problems));
        var sources = entries.FirstOrDefault(entry => entry.Key.Text == "sources").Value;
        return new PageFile(
            name,
            [
                .. from entry in entries
                   where entry.Key.Text != "sources"
                   let pages = RangeOf(entry.Key.Text)
                   select (pages, Once($"{entry.Key.Location}", () => Problems.Checked(found =>
                       new PageDefinitionReader(new(sources, found), found).Read(
                           pages, new Fields(entry.Value, "a page", PageDefinitionReader.PageKeys, found), PageFile.Named(name).Find)))),
            ]);
    });

    private static PageRange RangeOf(string key)
    {
        var parts = (key + "/00h").Split('/')
            .Select(part => part.Split('-').Select(end => Convert.ToByte(end.TrimEnd('h'), 16)).ToList()).ToList();
        return new PageRange(new PageId(parts[0][0], parts[1][0]), new PageId(parts[0][^1], parts[1][^1]));
    }

    // A profile reads the one that it extends, and a page the one that it is like.
    private static Lazy<T> Once<T>(string place, Func<T> read)
    {
        var entries = 0;
        return new(
            () => ++entries == 1 ? read() : throw new InputException($"{place}: 'extends' or 'like' leads back here"),
            LazyThreadSafetyMode.PublicationOnly);
    }
}
