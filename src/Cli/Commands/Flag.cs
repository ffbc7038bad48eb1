using System.CommandLine;
using ScsiConform.Text;

namespace ScsiConform.Cli.Commands;

/// <summary>Declares options in one line each.</summary>
internal static class Flag
{
    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string> One(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>An option that can be given several times.</summary>
    public static Option<string[]> Many(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>The options that the user gave, as the reports show them.</summary>
    public static Dictionary<string, string> Given(ParseResult parsed) => parsed.CommandResult.Command.Options
        .Select(parsed.GetResult).Where(result => result is { Implicit: false })
        .ToDictionary(
            result => result!.Option.Name.TrimStart('-'),
            result => string.Join(", ", result!.Tokens.Select(token => Secrets.Hide(token.Value)).DefaultIfEmpty("true")));
}
