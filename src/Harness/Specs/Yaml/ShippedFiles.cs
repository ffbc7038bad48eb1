namespace ScsiConform.Specs;

/// <summary>The suites and profiles that are embedded in this library, named by their paths in the repository.</summary>
internal static class ShippedFiles
{
    // The build gives the resources the folder separator of the machine that it runs on.
    private static readonly Dictionary<string, string> Resources =
        typeof(ShippedFiles).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    public static IEnumerable<string> In(string folder) =>
        Resources.Keys.Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal)).Order(StringComparer.Ordinal);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(ShippedFiles).Assembly.GetManifestResourceStream(Resources[name])!);
        return reader.ReadToEnd();
    }

    public static Node? Read(string name, Problems problems) => YamlFile.Parse(name, Text(name), problems);
}
