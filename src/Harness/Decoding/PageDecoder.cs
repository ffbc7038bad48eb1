using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Names the contents of a log page from the catalogue, and checks its structure (SPC-4 7.3.2).</summary>
/// <param name="deviceType">Null if it is not known.</param>
/// <param name="profile">Gives a vendor's pages.</param>
internal sealed class PageDecoder(int? deviceType, Profile? profile)
{
    private const int BytesPerRow = 16;

    /// <summary>The VERSION byte of INQUIRY; 0 if it is not known.</summary>
    public int Version { get; init; }

    /// <summary>The command that moved the page, if it is known.</summary>
    public LogCdb? Request { get; init; }

    /// <summary>Decodes the page that the bytes start with.</summary>
    /// <param name="bytes">The page, and whatever follows it.</param>
    /// <param name="cut">Why the bytes may end before the page does, if the input says.</param>
    public Decoded Decode(ReadOnlyMemory<byte> bytes, string? cut)
    {
        if (LogPage.Parse(bytes) is not { } page)
        {
            return new Decoded(Structure.Page, $"Page {bytes.Span[0] & PageId.HighestCode:X2}h", bytes)
                .CutShort($"a page header has {LogPage.HeaderSize} bytes", cut);
        }

        var (devices, definition, choice) = Define(page);
        var name = definition is { Name.Length: > 0 } ? definition.Name : NameOf(page.Id);
        var item = new Decoded(Structure.Page, $"Page {page.Id}, {name} ({page.Size} bytes{(page.DisableSave ? ", DS" : "")})", page.Bytes)
        {
            Page = page.Id,
            Notes = choice is null ? [] : [choice],
        };
        item = page.Id.IsDirectory ? WithEntries(item, page) : WithParameters(item, page, definition);
        item = choice is null && page.Overrun is null && Request?.Opcode != Opcode.LogSelect ? WithFlaws(item, page, devices) : item;
        item = page.IsCutShort ? item.CutShort($"the header declares a page of {page.Size} bytes", cut) : item;
        return item with
        {
            Malformations = [.. item.Malformations.Prepend(page.WrongFormatBit).OfType<Malformation>().OrderBy(defect => defect.Offset)],
        };
    }

    /// <summary>Decodes parameters that have no page header.</summary>
    public Decoded DecodeParameters(ReadOnlyMemory<byte> bytes, PageId? id, string? cut)
    {
        var page = Recognition.AsPage(bytes, id is { IsDirectory: false } own ? own : PageId.ReadErrors);
        var definition = id is null ? null : Define(page).Definition;
        var count = page.Parameters.Length + (page.Overrun is null ? 0 : 1);
        var item = new Decoded(
            Structure.Parameter,
                $"{(count == 1 ? "One parameter" : $"{count} parameters")}{(id is null ? "" : $" of page {id}")}, with no page header",
                bytes)
        {
            Page = id,
            Parameters = [.. page.Parameters.Select(parameter =>
                (parameter with { Offset = parameter.Offset - LogPage.HeaderSize }, ParameterValue.Of(definition, parameter)))],
            Malformations = [.. page.Disorder().Select(defect => defect with { Offset = defect.Offset - LogPage.HeaderSize })],
        };
        return page.Overrun is not { Offset: var at } ? item
            : page.Bytes.Span[at..] is [var high, var low, var control, var length, .. var value]
                ? (item with { Fields = [new($"{high:X2}{low:X2}h", $"starts {Hex.Format(value)}  [control {control:X2}h]")] })
                    .CutShort($"parameter {high:X2}{low:X2}h declares a value of {length} bytes, which makes {at + length} in all", cut)
                : item.CutShort($"another parameter header would make {at} bytes", cut);
    }

    public static IReadOnlyList<Field> Rows(ReadOnlyMemory<byte> bytes) =>
        [.. bytes.ToArray().Chunk(BytesPerRow).Select((row, index) => new Field($"{index * BytesPerRow:X4}", Hex.Format(row)))];

    private static bool Fits(ParameterDefinition? definition, LogParameter parameter) => definition is not null
        && (definition.Length ?? parameter.Value.Length) == parameter.Value.Length
        && parameter.Value.Length >= (definition.LeastLength ?? 0);

    private Decoded WithParameters(Decoded item, LogPage page, PageDefinition? definition)
    {
        if (profile?.Page(page.Id)?.Opaque ?? false)
        {
            return item.WithNote($"by profile {profile.Name} this page is not a list of parameters") with { Fields = Rows(page.Bytes) };
        }

        // Once a length is wrong, what follows is read out of step, so its faults are only echoes of the first.
        var disorder = page.Disorder();
        if (definition is null
            && (disorder.Length > 2 || (page.Overrun is not null && (disorder.Length > 0 || page.Parameters.Length == 0))))
        {
            var first = page.Overrun ?? disorder[0];
            return item.WithNote("some vendors' pages are not lists of parameters; a profile says so with 'opaque: true'") with
            {
                Fields = Rows(page.Bytes),
                Malformations = [first with { Message = $"the page is not a list of parameters: read as one, {first.Message}" }],
            };
        }

        return item with
        {
            Parameters = [.. page.Parameters.Select(parameter => (parameter, ParameterValue.Of(definition, parameter)))],
            Malformations = page.Overrun is { } overrun ? [.. disorder.Take(1), overrun] : disorder,
        };
    }

    /// <summary>A departure from the catalogue is a defect where <c>run</c> would fail it, which needs the version or a profile.</summary>
    private Decoded WithFlaws(Decoded item, LogPage page, string devices)
    {
        var context = new PageContext(deviceType ?? (int?)Keyword.Parse<DeviceKind>(devices) ?? DeviceIdentity.Unknown.DeviceType, Version,
            profile);
        var isCumulative = Request is null or { Control: PageControl.Cumulative };
        var isWhole = isCumulative && Request is null or { Pointer: 0, PcrOrPpc: false };
        var flaws = PageLayout.Check(page, context).Concat(isCumulative ? PageValues.Check(page, context) : [])
            .Where(flaw => isWhole || flaw.Aspect != PageAspect.Required);
        foreach (var alike in flaws.GroupBy(flaw => (flaw.Aspect, flaw.IsFirm)))
        {
            var (flaw, more) = (alike.First(), alike.Count() - 1);
            var text = $"{flaw.Summary}: expected {flaw.Expected}, got {flaw.Actual} ({flaw.Source})"
                + (more > 0 ? $"; and {more} more like it" : "");

            // With no CDB to show otherwise, a parameter pointer may have left a parameter out.
            item = flaw.IsFirm && (flaw.Aspect != PageAspect.Required || Request is not null)
                ? item with { Malformations = [.. item.Malformations, new Malformation(flaw.Offset ?? LogPage.HeaderSize, text)] }
                : item.WithNote(text);
        }

        return item;
    }

    private Decoded WithEntries(Decoded item, LogPage page)
    {
        var padding = page.Size % 4 == 0 && !page.IsCutShort ? PageDirectory.Padding(page) : 0;
        var faults = page.IsCutShort && page.Entries.Length == 0 ? [] : PageDirectory.Faults(page, padding > 0);
        return item with
        {
            Fields = [.. page.Entries.SkipLast(padding).Select(id => new Field(id.ToString(), NameOf(id)))],
            Malformations =
            [
                .. page.Overrun is { } overrun ? [overrun] : Array.Empty<Malformation>(),
                .. faults.Select(fault => new Malformation(fault.Offset, $"{fault.Kind}: expected {fault.Expected}, got {fault.Got}")),
            ],
            Notes = padding > 0 ? ["the zeros that end the list are taken as padding"] : [],
        };
    }

    private string NameOf(PageId page) => Meanings(page).Where(meaning => meaning.Page.Name.Length > 0).ToList() switch
    {
        [] => PageCatalogue.IsVendorSpecific(page) ? "vendor specific" : "unknown",
        [var first, ..] all when all.TrueForAll(meaning => meaning.Page.Name == first.Page.Name) => first.Page.Name,
        var all => string.Join(", ", all.Select(meaning => $"{meaning.Page.Name} on a {meaning.Devices}")),
    };

    private List<(string Devices, PageDefinition Page)> Meanings(PageId page) => deviceType is not { } type
        ? [.. PageCatalogue.Meanings(page)]
        : PageCatalogue.Find(type, page, profile) is { } found ? [("", found)] : [];

    /// <summary>Where the device type is not known and matters, the meaning that most parameters fit, and a note that says so.</summary>
    private (string Devices, PageDefinition? Definition, string? Note) Define(LogPage page)
    {
        var meanings = Meanings(page.Id);
        if (meanings.Count < 2)
        {
            return meanings is [var (devices, only)] ? (devices, only, null) : ("", null, null);
        }

        var best = meanings.MaxBy(meaning => page.Parameters.Count(parameter => Fits(meaning.Page.Find(parameter.Code), parameter)));
        var others = string.Join(" and a ", meanings.Select(meaning => meaning.Devices).Where(devices => devices != best.Devices));
        return (best.Devices, best.Page,
            $"read as a {best.Devices}'s page, but the code means another page on a {others}; say which with --device-type");
    }
}
