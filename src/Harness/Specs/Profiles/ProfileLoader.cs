using ScsiConform.Text;

namespace ScsiConform.Specs;

/// <summary>Finds a profile's file, and the chain of files that it extends.</summary>
internal sealed class ProfileLoader(Catalogue catalogue, Problems problems)
{
    private const int MostAncestors = 32;

    private readonly List<string> chain = [];

    /// <summary>
    /// Null, with the problems reported, if the profile cannot be had. <paramref name="asked"/> is where the user named it.
    /// </summary>
    public static Profile? Load(string nameOrPath, Catalogue catalogue, string asked, Problems problems) =>
        new ProfileLoader(catalogue, problems).Find(nameOrPath, folder: "", message => problems.Add(asked, message));

    /// <summary>
    /// Reads a profile from text. Unless <paramref name="parent"/> stands for what it extends, that must be a shipped one.
    /// </summary>
    /// <exception cref="InputException">It has mistakes.</exception>
    public static Profile Parse(string name, string text, Profile? parent = null) => Problems.Checked(problems =>
        new ProfileLoader(parent?.Catalogue ?? Catalogue.Shipped, problems)
            .Read(name, YamlFile.Parse($"profiles/{name}.yaml", text, problems), folder: "", parent))!;

    private Profile? Find(string nameOrPath, string folder, Action<string> report)
    {
        if (ShippedProfiles.Names.FirstOrDefault(name => Keyword.Same(name, nameOrPath)) is { } shipped)
        {
            var profile = ShippedProfiles.Get(shipped);
            return catalogue == Catalogue.Shipped ? profile : profile with { Catalogue = profile.Own.Sections.Aggregate(catalogue, With) };
        }

        var path = Path.Combine(folder, nameOrPath);
        if (Array.Find([path, path + ".yaml", path + ".yml"], File.Exists) is not { } file)
        {
            var looksLikePath = nameOrPath.Contains('/') || Path.HasExtension(nameOrPath);
            report(looksLikePath ? $"{path}: no such file" : Keyword.Unknown("profile", nameOrPath, ShippedProfiles.Names));
            return null;
        }

        var fullPath = Path.GetFullPath(file);
        if (chain.Contains(fullPath) || chain.Count > MostAncestors)
        {
            var names = string.Join(" -> ", chain.Append(fullPath).Select(Path.GetFileName));
            report(chain.Contains(fullPath)
                ? $"the profiles extend each other in a cycle: {names}"
                : $"a profile can extend at most {MostAncestors} others");
            return null;
        }

        chain.Add(fullPath);
        return Read(Path.GetFileNameWithoutExtension(file), YamlFile.Read(file, problems), Path.GetDirectoryName(file) ?? "");
    }

    private Profile? Read(string name, Node? root, string folder, Profile? parent = null)
    {
        if (root is null)
        {
            return null;
        }

        var fields = new Fields(root, "a profile", ProfileReader.Keys, problems);
        parent ??= fields["extends"] is { } extends && extends.Text(problems) is { } target
            ? Find(target, folder, message => problems.Add(extends.Location, message))
            : null;
        var section = OwnKnowledge.SectionOf(fields);
        var known = With(parent?.Catalogue ?? catalogue, section);
        var profile = new ProfileReader(known, problems).Read(name, fields, parent);
        return profile with { Own = (parent?.Own ?? OwnKnowledge.None).With(fields, section, problems) };
    }

    private Catalogue With(Catalogue known, Mapping? section) =>
        section is null ? known : known.With([OwnKnowledge.AsSuiteFile(section, problems)], problems);
}
