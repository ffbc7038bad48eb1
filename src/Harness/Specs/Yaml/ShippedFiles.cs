namespace ScsiConform.Specs;

/// <summary>The suites, profiles and pages that are embedded in this library, named by their paths in the repository.</summary>
internal static class ShippedFiles
{
    private static readonly CompiledYaml Compiled = new((UnmanagedMemoryStream)Open("shipped-yaml")!);

    /// <summary>In ordinal order.</summary>
    public static IEnumerable<string> In(string folder)
    {
        var prefix = folder + "/";
        return Array.FindAll(Compiled.Names, name => name.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>The file as it was written, for showing it.</summary>
    public static string Text(string name)
    {
        // The build gives a resource's subfolders the separator of the machine that it runs on.
        var resource = Array.Find(typeof(ShippedFiles).Assembly.GetManifestResourceNames(), known => known.Replace('\\', '/') == name);
        using var reader = new StreamReader(Open(resource!)!);
        return reader.ReadToEnd();
    }

    public static string DigestOf(string name) => Compiled.DigestOf(name);

    public static Node Read(string name) => Compiled.RootOf(name);

    /// <summary>The build has refused any file that is not YAML, so there are no problems to report.</summary>
    public static Node? Read(string name, Problems _) => Read(name);

    private static Stream? Open(string resource) => typeof(ShippedFiles).Assembly.GetManifestResourceStream(resource);
}
