using ScsiConform;
using ScsiConform.Specs;

// Usage: OUTPUT ROOT LIST, where LIST is a file that names one YAML file on each line.
var (problems, writer) = (new Problems(), new CompiledYamlWriter());
var files = File.ReadLines(args[2]).Select(path => (Name: Path.GetRelativePath(args[1], path).Replace('\\', '/'), Path: path));
try
{
    foreach (var (name, path) in files.OrderBy(file => file.Name, StringComparer.Ordinal))
    {
        if (TextFile.Read(path, YamlFile.MostBytes, problems) is { } text && YamlFile.Parse(name, text, problems) is { } root)
        {
            writer.Add(name, new Digest().Add(text).ToString(), root);
        }
    }

    problems.ThrowIfAny();
}
catch (InputException mistakes)
{
    // MSBuild shows a line of this form as an error.
    Console.Error.WriteLine("error: " + mistakes.Message.Replace("\n", "\nerror: ", StringComparison.Ordinal));
    return 1;
}

File.WriteAllBytes(args[0], writer.ToBytes());
return 0;
