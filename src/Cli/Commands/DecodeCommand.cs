using System.CommandLine;
using ScsiConform.Cli.Output;
using ScsiConform.Decoding;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Cli.Commands;

/// <summary><c>decode</c>: shows log pages, sense data or CDBs from a file, and checks their structure.</summary>
internal static class DecodeCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Bytes as hex or as they are; - for standard input." };
        var structure = new Option<string>("--as")
        {
            Description = "What the bytes are. Without it they are pages, unless they are plainly sense data or a CDB.",
            HelpName = "page|sense|cdb",
        };
        var device = new Option<string>("--device-type")
        {
            Description = "For page codes that mean different things on a disk and a tape.",
            HelpName = "disk|tape",
        };
        var command = new Command("decode", "Show log pages, sense data or CDBs, and check their structure.") { file, structure, device };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(file),
            Word<Structure>(parsed, structure),
            Word<DeviceKind>(parsed, device),
            parsed.InvocationConfiguration.Output));
        return command;
    }

    private static int Run(string path, Structure? structure, DeviceKind? device, TextWriter output)
    {
        var capture = path == "-" ? Capture.Parse("standard input", ReadStandardInput()) : Capture.Parse(path, Read(path));
        var readAs = structure ?? CaptureDecoder.Recognise(capture.Bytes);
        var items = CaptureDecoder.Decode(capture, readAs, device);
        Terminal.Write(output, terminal => DecodedText.Write(items, terminal, guess: structure is null ? readAs : null));
        return items.Any(item => item.Malformations.Count > 0) ? ExitStatus.Failure : ExitStatus.Success;
    }

    private static byte[] Read(string path)
    {
        var problems = new Problems();
        var bytes = TextFile.ReadBytes(path, Capture.MostBytes, problems);
        problems.ThrowIfAny();
        return bytes!;
    }

    private static byte[] ReadStandardInput()
    {
        using var input = new BinaryReader(Console.OpenStandardInput());
        var bytes = input.ReadBytes(Capture.MostBytes + 1);
        return bytes.Length <= Capture.MostBytes
            ? bytes
            : throw new InputException($"standard input: it is larger than the limit of {Capture.MostBytes >> 20} MiB");
    }

    private static T? Word<T>(ParseResult parsed, Option<string> option)
        where T : struct, Enum =>
        parsed.GetValue(option) is { } word
            ? Keyword.Parse<T>(word) ?? throw new InputException($"{option.Name}: {Keyword.Unknown("word", word, Keyword.All<T>())}")
            : null;
}
