namespace ScsiConform.Specs;

/// <summary>The suites, profiles and pages as they were written, for showing them. Each is named by its path in the repository.</summary>
internal static class ShippedFiles
{
    /// <summary>Null if no such file is shipped.</summary>
    public static string? Text(string name)
    {
        // The build gives a resource's subfolders the separator of the machine that it runs on.
        var assembly = typeof(ShippedFiles).Assembly;
        if (Array.Find(assembly.GetManifestResourceNames(), known => known.Replace('\\', '/') == name) is not { } resource)
        {
            return null;
        }

        using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
