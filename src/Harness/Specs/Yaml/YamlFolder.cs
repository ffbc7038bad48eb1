namespace ScsiConform.Specs;

/// <summary>Turns the paths that a user gives into files.</summary>
internal static class YamlFolder
{
    private static readonly EnumerationOptions Everything =
        new() { RecurseSubdirectories = true, IgnoreInaccessible = false, MaxRecursionDepth = 16 };

    /// <summary>Each file once. A folder stands for the .yaml and .yml files in and under it that are not hidden, in order.</summary>
    public static IReadOnlyList<string> Files(IEnumerable<string> paths, Problems problems) =>
        [
            .. paths.SelectMany(path => Directory.Exists(path) ? In(path, problems) : [path])
                .DistinctBy(path => path.Length == 0 ? path : Path.GetFullPath(path)),
        ];

    private static List<string> In(string folder, Problems problems)
    {
        try
        {
            var files = Directory.EnumerateFiles(folder, "*", Everything)
                .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml")
                .Order(StringComparer.Ordinal).ToList();
            if (files.Count == 0)
            {
                problems.Add(folder, "the folder has no .yaml or .yml file");
            }

            return files;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            problems.Add(folder, error.Message);
            return [];
        }
    }
}
