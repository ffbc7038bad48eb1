using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using static ScsiConform.Cli.Explaining.Columns;

namespace ScsiConform.Cli.Explaining;

/// <summary>Puts a log page into words: each meaning that the standards give its code, and what the drives' manuals say of it.</summary>
internal sealed class PageText(Knowledge known)
{
    /// <summary>Reads 0Dh, 0x0d, 0D, page-0Dh, 0Dh/01h and 0x0d,0x01; null for anything else.</summary>
    public static PageId? Parse(string name)
    {
        var codes = name.ToLowerInvariant().Replace("page", "", StringComparison.Ordinal)
            .Split(['/', ',', '-', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Replace("0x", "", StringComparison.Ordinal).TrimEnd('h'))
            .Select(word => word.Length is 1 or 2 && word.All(char.IsAsciiHexDigit) ? Convert.ToByte(word, 16) : (byte?)null)
            .ToArray();
        return codes switch
        {
            [<= PageId.HighestCode and { } code] => new PageId(code),
            [<= PageId.HighestCode and { } code, { } subpage] => new PageId(code, subpage),
            _ => null,
        };
    }

    public static string Devices(string file) => file == "common" ? "any device" : $"{file}s";

    public IEnumerable<string> Of(PageId page)
    {
        var standard = PageCatalogue.Meanings(page).Where(_ => !PageCatalogue.IsVendorSpecific(page)).ToList();
        var drives = known.Profiles.Select(profile => (profile.Name, Page: profile.Page(page)?.Definition))
            .Where(entry => entry.Page is { } own && (own.Source.Evidence != Evidence.Assumed || own.Parameters.Any(IsSourced)))
            .GroupBy(entry => string.Join('\n', Described(entry.Page!)), entry => entry.Name);
        var quirks =
            from quirk in known.Quirks
            from profile in known.Profiles
            let fact = profile.PolicyFor(quirk.Name, page).Leading
            where fact is { Pages.Length: > 0 }
            group profile.Name by $"{quirk.Name} = {string.Join(" or ", fact.Values)}" into profiles
            from line in Wrapped(profiles, "    ").Prepend(profiles.Key)
            select line;
        return
        [
            $"Page {page}: " + string.Join("; ", standard.Select(meaning => meaning.Page.Name).Distinct()
                .DefaultIfEmpty(PageCatalogue.IsVendorSpecific(page) ? "vendor specific" : "not a standard page that this tool knows")),
            .. standard.SelectMany(meaning => Section($"On {Devices(meaning.Devices)}", Described(meaning.Page))),
            .. drives.SelectMany(names => Section($"In {string.Join(", ", names)}", names.Key.Split('\n'))),
            .. Section("Quirks that a profile gives for this page", quirks),
            .. Section("Never sent by", known.Profiles.Where(profile => profile.Barred.ContainsKey(page))
                .Select(profile => $"{profile.Name}: {profile.Barred[page]}")),
        ];
    }

    private static bool IsSourced(ParameterDefinition parameter) => parameter.Source.Evidence != Evidence.Assumed;

    private static IEnumerable<string> Described(PageDefinition page) =>
    [
        Facts(
            page.Name,
            page.Source.Evidence == Evidence.Assumed ? $"{page.Parameters.FirstOrDefault(IsSourced)?.Source}" : $"{page.Source}",
            page.Since.Length > 0 ? $"since {page.Since}" : "",
            page.Spc3Clause is { } clause ? $"SPC-3 {clause}" : "",
            page.ClearsWhenRead ? "reading it clears it" : "",
            page.DisableSave ? "it is never saved" : ""),
        .. Columns.Of(page.Parameters.Where(IsSourced).SelectMany(Rows), "  "),
    ];

    private static IEnumerable<(string, string)> Rows(ParameterDefinition row)
    {
        var facts = Facts(
            row.Length is { } length ? length.Counted("byte") : "",
            row.Kind is { } kind ? Keyword.Of(kind) : "",
            row.Control is { } control ? $"control byte {(int)control:X2}h" : "",
            row.Required ? "mandatory" : "",
            row.Reset switch
            {
                ResetRule.Always => "LOG SELECT can reset and write it",
                ResetRule.ResetOnly => "LOG SELECT can only reset it",
                ResetRule.Never => "LOG SELECT cannot change it",
                _ => "",
            },
            row.Since is { } since ? $"since {since}" : "");
        var (first, last) = row.Codes;
        string Text(int code) =>
            facts.Length == 0 || row.NameOf(code).Length == 0 ? row.NameOf(code) + facts : $"{row.NameOf(code)} ({facts})";
        return row.Names.Count > 1
            ? row.Codes.All.Select(code => ($"{code:X4}h", Text(code)))
            : [(first == last ? $"{first:X4}h" : $"{first:X4}h-{last:X4}h", Text(first))];
    }

    private static string Facts(params string[] facts) => facts.Joined("; ");
}
