using System.CommandLine;
using ScsiConform.Text;

namespace ScsiConform.Cli;

/// <summary>Words the mistakes on a command line.</summary>
internal static class Mistakes
{
    public static string In(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"see scsi-conform {(command is RootCommand ? "" : $"{command.Name} ")}--help";
        return parsed.UnmatchedTokens switch
        {
            [['-', ..] option, ..] => $"{Keyword.Unknown("option", option, command.Options.Select(known => known.Name))} ({help})",
            [var word, ..] when command is RootCommand => Keyword.Unknown("command", word, command.Subcommands.Select(known => known.Name)),
            [] when command is RootCommand =>
                $"a command is missing: {string.Join(", ", command.Subcommands.Select(known => known.Name))} ({help})",
            _ => $"{string.Join('\n', parsed.Errors.Select(error => error.Message))} ({help})",
        };
    }
}
