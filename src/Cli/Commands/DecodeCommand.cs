using System.CommandLine;
using System.Text;
using ScsiConform.Cli.Output;
using ScsiConform.Decoding;
using ScsiConform.Reports;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Cli.Commands;

/// <summary><c>decode</c>: shows log pages, sense data or CDBs from a file, and checks their structure.</summary>
internal static class DecodeCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Binary, hex, or what a tool printed, as it was pasted; - for standard input.",
        };
        var structure =
            Choice<Structure>("--as", "What the bytes are, where no heading or CDB says. Without it they are pages, unless plainly not.");
        var device = Choice<DeviceKind>("--device-type", "For page codes that mean different things on each.");
        var profile = new Option<string>("--profile") { Description = "Names the pages of this drive's vendor.", HelpName = "NAME|FILE" };
        var column = Choice<FirstColumn>("--first-column", "What the first word of each row is, where the spacing does not show it.");
        var order = Choice<ByteOrder>("--byte-order", "Of a dump in words of 2, 4 or 8 bytes. hexdump and od print little-endian words.");
        var json = new Option<string>("--json")
        {
            Description = "Write the result as JSON too; - for standard output alone.",
            HelpName = "FILE",
        };
        var command = new Command("decode", "Show log pages, sense data or CDBs, and check their structure.")
        {
            file, structure, device, profile, column, order, json,
        };
        command.SetAction(parsed =>
        {
            var drive = parsed.GetValue(profile) is { } name ? Profile.Load(name) : null;
            var options = new DecodeOptions(Word<Structure>(parsed, structure), (int?)Word<DeviceKind>(parsed, device), drive)
            {
                Layout = new DumpLayout(Word<FirstColumn>(parsed, column), Word<ByteOrder>(parsed, order)),
            };
            return Run(parsed.GetRequiredValue(file), options, parsed.GetValue(json), parsed.InvocationConfiguration.Output);
        });
        return command;
    }

    private static int Run(string path, DecodeOptions options, string? json, TextWriter output)
    {
        var result = path == "-"
            ? CaptureDecoder.Decode("standard input", ReadStandardInput(), options)
            : CaptureDecoder.Decode(path, Read(path), options);
        if (json is "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1")
        {
            using var bytes = new MemoryStream();
            DecodedJson.Write(result, bytes);
            output.Write(Encoding.UTF8.GetString(bytes.ToArray()));
        }
        else
        {
            if (json is not null)
            {
                OutputFile.Write(
                    OutputFile.IsSame(json, path) ? throw new InputException($"{json}: is the file to decode, and would be lost") : json,
                    stream => DecodedJson.Write(result, stream));
            }

            Terminal.Write(output, terminal => DecodedText.Write(result, terminal));
        }

        return result.Defects > 0 ? ExitStatus.Failure : ExitStatus.Success;
    }

    private static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum => new(name) { Description = description, HelpName = string.Join('|', Keyword.All<T>()) };

    private static byte[] Read(string path) => Problems.Checked(problems => TextFile.ReadBytes(path, Capture.MostBytes, problems))!;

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
