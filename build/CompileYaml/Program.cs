using ScsiConform;
using ScsiConform.Specs;

// Usage: OUTPUT ROOT LIST, where LIST is a file that names one YAML file on each line.
try
{
    ShippedData.Open(args[1], File.ReadLines(args[2]));
    var source = CSharpWriter.Write(typeof(ShippedData));
    File.WriteAllText(args[0], source);
    return 0;
}
catch (InputException mistakes)
{
    // MSBuild shows a line of this form as an error.
    Console.Error.WriteLine("error: " + mistakes.Message.Replace("\n", "\nerror: ", StringComparison.Ordinal));
    return 1;
}
