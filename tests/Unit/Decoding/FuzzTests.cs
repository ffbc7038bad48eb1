using System.Text;
using ScsiConform.Cli.Output;
using ScsiConform.Decoding;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Tests.Decoding;

internal sealed class FuzzTests
{
    private static readonly string[] Pieces =
    [
        "\n", "\n\n", " ", "   ", "*\n", "...", "00", "10", "ff", "0x", "xx", ":", "-", "#", "|", ">", "=\n", "=3D", "\t", "\e[", "&#0;",
            "0000000",
        "ffffffffffffffff", "7777777", "0 1 2 3", "cdb: ", "sense ", "4d 00", "70 00", "\u0661", "\u212A", "len=9999999", "-r 0xffffk",
    ];

    [TestCase(8)]
    [TestCase(300, Category = "sweep")]
    public void A_page_comes_back_from_every_layout_after_any_damage(int rounds)
    {
        var random = new Random(1);
        var misread = from page in Enumerable.Range(0, rounds).Select(_ => SoundPage(random))
                      from dump in Layouts.Dumps
                      from damage in Layouts.Damages
                      let text = damage.Value(dump.Value(page))
                      let read = Read(text)
                      where read != Hex.Format(page)
                      select $"{dump.Key}, {damage.Key}:\n{text}\nread as {read}\n";

        Assert.That(string.Concat(misread.Take(5)), Is.Empty);
    }

    [TestCase(1000)]
    [TestCase(40_000, Category = "sweep")]
    public void A_damaged_paste_is_decoded_or_refused_with_a_message(int rounds)
    {
        var random = new Random(2);
        var decoded = 0;
        for (var round = 0; round < rounds; round++)
        {
            var text = round % 2 == 0 ? Pick(random, TranscriptTests.Samples)[0]
                : Pick(random, [.. Layouts.Dumps.Values])(SoundPage(random));
            for (var edits = random.Next(1, 6); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                text = text[..at] + (random.Next(3) == 0 ? "" : Pick(random, Pieces))
                    + text[Math.Min(text.Length, at + Pick(random, [0, 0, 1, 3, 60]))..];
            }

            var options = random.Next(3) > 0 ? new DecodeOptions()
                : new DecodeOptions(Any<Structure>(random), (int?)Any<DeviceKind>(random))
                {
                    Layout = new(Any<FirstColumn>(random), Any<ByteOrder>(random)),
                };
            try
            {
                Show(CaptureDecoder.Decode("f", Encoding.UTF8.GetBytes(text), options));
                decoded++;
            }
            catch (Exception error)
            {
                Assert.That(error, Is.TypeOf<InputException>().With.Message.StartsWith("f:"), text);
            }
        }

        Assert.That(decoded, Is.GreaterThan(rounds / 3));
    }

    [TestCase(10)]
    [TestCase(300, Category = "sweep")]
    public void Every_standard_page_is_decoded_to_its_end_whatever_it_holds(int rounds)
    {
        var random = new Random(3);
        foreach (var (devices, definition) in PageCatalogue.All.SelectMany(page => Enumerable.Repeat(page, rounds)))
        {
            var parameters = definition.Parameters.OrderBy(_ => random.Next()).Take(4).SelectMany(parameter =>
                Parameter(random, parameter.Codes.First, random.Next(2) == 0 ? parameter.Length ?? random.Next(256) : random.Next(40)));
            var whole = Recognition.AsPage(parameters.ToArray(), definition.Pages.First).Bytes;
            var bytes = whole[..(random.Next(4) == 0 ? random.Next(1, whole.Length) : whole.Length)];
            var options = new DecodeOptions(random.Next(4) == 0 ? Any<Structure>(random) : Structure.Page,
                (int?)Keyword.Parse<DeviceKind>(devices));

            var file = CaptureDecoder.Decode("f", Encoding.ASCII.GetBytes(Hex.Format(bytes.Span)),
                options with { Layout = new(FirstColumn.Data) });

            Show(file);
            Assert.That(bytes.Span[file.Items.Sum(item => item.Bytes.Length)..].ContainsAnyExcept((byte)0), Is.False,
                Hex.Format(bytes.Span));
        }
    }

    private static string Read(string text)
    {
        try
        {
            var items = CaptureDecoder.Decode("f", Encoding.UTF8.GetBytes(text), new()).Items;
            return string.Join(" | ",
                items.Select(item => Hex.Format(item.Bytes.Span) + (item is { Kind: Structure.Page, Notes: [] } ? "" : item.Title)));
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    private static void Show(DecodedFile file)
    {
        DecodedText.Write(file, new Terminal(TextWriter.Null, hasColour: false));
        DecodedJson.Write(file, Stream.Null);
    }

    private static byte[] SoundPage(Random random)
    {
        var isList = random.Next(6) == 0;
        var body = isList
            ? Enumerable.Range(1, 0x3F).Where(_ => random.Next(5) == 0).Prepend(0).Select(code => (byte)code)
            : Enumerable.Range(0, random.Next(1, 7)).SelectMany(code => Parameter(random, code, random.Next(1, 14)));
        var id = isList ? default : new PageId((byte)random.Next(0x30, 0x3F), (byte)Pick(random, [0, 0, 0, 1]));
        return Recognition.AsPage(body.ToArray(), id).Bytes.ToArray();
    }

    /// <summary>Values are often text that looks like hex, a comment or markup in a text column.</summary>
    private static byte[] Parameter(Random random, int code, int length) =>
    [
        (byte)(code >> 8), (byte)code, (byte)random.Next(4), (byte)length,
        .. random.Next(3) switch
        {
            0 => random.GetItems("0123456789ABCDEFabcdef   #|.:-*`>"u8, length),
            1 => random.GetItems<byte>([0, 0, 0, 1, 0x10, 0xFF], length),
            _ => Enumerable.Range(0, length).Select(_ => (byte)random.Next(256)),
        },
    ];

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static T? Any<T>(Random random)
        where T : struct, Enum => random.Next(3) == 0 ? null : Pick(random, Enum.GetValues<T>());
}
