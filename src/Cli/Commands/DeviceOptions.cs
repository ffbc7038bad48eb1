using System.CommandLine;
using ScsiConform.Execution;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Cli.Commands;

/// <summary>The rows of <see cref="DeviceSettings.Options"/> as options of a command.</summary>
/// <param name="only">The names of the options that the command takes; none for all.</param>
internal sealed class DeviceOptions(params string[] only)
{
    private readonly Dictionary<string, Option> options = DeviceSettings.Options
        .Where(row => only.Length == 0 || only.Contains(row.Name))
        .ToDictionary(row => row.Name, Option (row) =>
            row.IsList ? Flag.Many($"--{row.Name}", row.ValueName, row.Help) : Flag.One($"--{row.Name}", row.ValueName, row.Help));

    public IEnumerable<Option> All => options.Values;

    public IReadOnlyList<string> TargetNames(ParseResult parsed) => Values(parsed, "target");

    /// <exception cref="InputException">A value is wrong.</exception>
    public DeviceSettings Settings(ParseResult parsed, Catalogue catalogue) =>
        new DeviceSettings(catalogue).With(name => Values(parsed, name));

    /// <summary>What <c>--confirm</c> says, and the terminal for the rest.</summary>
    public Consent Consent(ParseResult parsed) => new(Values(parsed, "confirm"), question =>
    {
        var error = parsed.InvocationConfiguration.Error;
        if (Console.IsInputRedirected || !ReferenceEquals(error, Console.Error))
        {
            return null;
        }

        error.Write(Printable.Escape(question));
        return Console.ReadLine();
    });

    private string[] Values(ParseResult parsed, string name) =>
        options.TryGetValue(name, out var option) && parsed.GetResult(option) is { } given
            ? [.. given.Tokens.Select(token => token.Value)]
            : [];
}
