using ScsiConform.Scsi;
using ScsiConform.Text;

namespace ScsiConform.Decoding;

/// <summary>Names the contents of a log page and checks its structure (SPC-4 7.3.2).</summary>
internal static class PageDecoder
{
    /// <summary>Decodes the page that the bytes start with.</summary>
    /// <param name="bytes">The page, and whatever follows it.</param>
    /// <param name="device">Null if it is not known.</param>
    public static Decoded Decode(ReadOnlyMemory<byte> bytes, DeviceKind? device)
    {
        if (LogPage.Parse(bytes) is not { } page)
        {
            return new Decoded($"Page {bytes.Span[0] & PageId.HighestCode:X2}h", bytes.Length)
            {
                Malformations =
                [
                    new Malformation(bytes.Length, $"cut short: a page header has {LogPage.HeaderSize} bytes, but only {bytes.Length} are here"),
                ],
            };
        }

        Malformation?[] defects =
        [
            page.WrongFormatBit,
            page.Overrun,
            .. page.Disorder(),
            page.IsCutShort
                ? new Malformation(
                    page.Bytes.Length, $"cut short: the header declares a page of {page.Size} bytes, but only {page.Bytes.Length} are here")
                : null,
        ];
        var item = new Decoded(
            $"Page {page.Id}, {PageNames.Of(page.Id, device)} ({page.Size} bytes{(page.DisableSave ? ", DS" : "")})", page.Bytes.Length);
        item = page.Id.IsDirectory ? WithEntries(item, page, device) : WithParameters(item, page, device);
        return item with { Malformations = [.. defects.OfType<Malformation>().Concat(item.Malformations).OrderBy(defect => defect.Offset)] };
    }

    private static Decoded WithEntries(Decoded item, LogPage page, DeviceKind? device)
    {
        // Some tape drives pad the list with zeros to a multiple of 4 bytes.
        var padding = page.Size % 4 == 0 ? page.Entries.Skip(1).Reverse().TakeWhile(id => id == default).Take(3).Count() : 0;
        var entries = page.Entries.SkipLast(padding).ToList();
        return item with
        {
            Fields = [.. entries.Select(id => new Field(id.ToString(), PageNames.Of(id, device)))],
            Malformations =
            [
                .. Enumerable.Range(1, Math.Max(0, entries.Count - 1)).Where(index => entries[index].CompareTo(entries[index - 1]) <= 0)
                    .Select(index => new Malformation(page.OffsetOfEntry(index), $"page {entries[index]} follows {entries[index - 1]}")),
            ],
            Notes = padding > 0 ? ["the zeros that end the list are taken as padding"] : [],
        };
    }

    private static Decoded WithParameters(Decoded item, LogPage page, DeviceKind? device)
    {
        List<Field> fields = [];
        List<string> notes = [];
        foreach (var parameter in page.Parameters)
        {
            var layout = ParameterLayout.Of(page.Id, parameter.Code, device);
            var length = parameter.Value.Length;
            var fits = layout is not null && length >= layout.Shortest && length <= layout.Longest;
            if (layout is not null && !fits)
            {
                notes.Add($"parameter {parameter.Code:X4}h has {length.Counted("byte")}, where the standard has {layout.Shortest}{(layout.Longest > layout.Shortest ? " or more" : "")}");
            }

            var value = fits ? layout!.Show(parameter) : ParameterValues.ByControl(parameter);
            var name = layout?.Name ?? (parameter.Code >= LogParameter.FirstVendorCode ? "vendor specific" : "");
            fields.Add(new Field(
                $"{parameter.Code:X4}h  {name}".TrimEnd(), $"{value}  [control {(int)parameter.Control:X2}h{Flags(parameter)}]"));
        }

        if (page.Id == PageNames.SequentialAccess && device is null)
        {
            notes.Add("this page code means one thing on a disk and another on a tape; say which with --device-type");
        }

        if (page.Overrun is not null && PageNames.IsVendorSpecific(page.Id))
        {
            notes.Add("some vendor pages are not lists of parameters; then the values above mean nothing");
        }

        return item with { Fields = fields, Notes = notes };
    }

    private static string Flags(LogParameter parameter) => string.Concat(
        new[] { ParameterControl.Du, ParameterControl.Ds, ParameterControl.Tsd, ParameterControl.Etc }
            .Where(flag => parameter.Control.HasFlag(flag)).Select(flag => $" {flag.ToString().ToUpperInvariant()}"));
}
