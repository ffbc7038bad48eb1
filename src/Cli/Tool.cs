using System.CommandLine;
using ScsiConform.Cli.Commands;
using ScsiConform.Cli.Output;

namespace ScsiConform.Cli;

/// <summary>The command line: arguments in, an exit status out.</summary>
internal static class Tool
{
    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var parsed = Parse(args);
        try
        {
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw new InputException(Mistakes.In(parsed))
                : parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
        }
        catch (InputException mistake)
        {
            Terminal.Complain(error, mistake.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception trouble) when (trouble is TransportException or IOException)
        {
            Terminal.Complain(error, trouble.Message);
            return ExitStatus.Stopped;
        }
    }

    private static ParseResult Parse(string[] args)
    {
        // A serial number or a file name may start with @, which would otherwise name a file of arguments.
        var settings = new ParserConfiguration { ResponseFileTokenReplacer = null };

        // The root and its help take a twentieth of a short run to set up, so a run that needs neither goes without.
        // As the root, `run` would pass over a word in brackets as a directive.
        if (args is ["run"] or ["run", not ['[', ..], ..] && RunCommand.Create().Parse(args, settings) is { Errors.Count: 0 } run)
        {
            return run;
        }

        return new RootCommand("A conformance test suite for the SCSI commands LOG SELECT and LOG SENSE.")
        {
            RunCommand.Create(), RestoreCommand.Create(), ProbeCommand.Create(), ScanCommand.Create(), DecodeCommand.Create(),
            ListCommand.Create(), ExplainCommand.Create(), ValidateCommand.Create(), CompareCommand.Create(),
        }.Parse(args, settings);
    }
}
