namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in the header and the structure of a page.</summary>
internal static class PageFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("page.wrong-page", "Page 02h comes back for page 03h", ["STD-2"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.Reads(0x03) ? call.WithPage(0x02).Next() : null,
        },
        new("page.header-code-zero", "The header of the last page has page code 00h", ["STD-2"])
        {
            OnCommand = call => call.IsSense && call.Request.Page == call.Logs.Pages.LastOrDefault(page => page.OpaqueBody is null)?.Id
                ? call.EditByte(0, first => first & 0xC0)
                : null,
        },
        new("page.pc-in-header", "The header repeats all of CDB byte 2, so PC=01b reads as SPF", ["STD-2"])
        {
            OnCommand = call => call.ReadsParameters ? call.EditByte(0, _ => call.Request[2]) : null,
        },
        new("page.spf-missing", "SPF is 0 on subpages", ["STD-2"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.ReadsParameters ? call.EditByte(0, first => first & ~0x40) : null,
        },
        new("page.subpage-missing", "The header of a subpage has subpage code 00h", ["STD-2"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.ReadsParameters ? call.EditByte(1, _ => 0) : null,
        },
        new("page.length-counts-header", "The page length counts the header too", ["STD-4"])
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.Reads(0x02) ? call.EditByte(3, length => length + 4) : null,
        },
        new("page.length-one-short", "The page length of page 03h is one too small", ["STD-4"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.Reads(0x03) ? call.EditBody(body => body.SkipLast(1)) : null,
        },
        new("page.length-one-byte", "The high byte of the page length is always 0", ["STD-4", "STD-7", "STD-14"])
        {
            Needs = drive => drive.Has(0x0F) || drive.Has(0x10),
            OnCommand = call => call.ReadsParameters ? call.EditByte(2, _ => 0) : null,
        },
        new("page.stray-bytes", "Two stray bytes end page 02h", ["STD-4"])
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.Reads(0x02) ? call.EditBody(body => [.. body, 0x00, 0x00]) : null,
        },
        // The bytes after it may happen to parse to the page's end, and then only the order of the codes is wrong.
        new("page.parameter-length-counts-header", "The first parameter length of page 03h counts its header too", ["STD-4", "STD-5"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.Reads(0x03)
                ? call.EditBytes(page => page.Length > 7 ? [.. page[..7], (byte)(page[7] + 4), .. page[8..]] : page)
                : null,
        },
        new("page.vendor-page-opaque", "A vendor page is a structure, not a list of parameters", ["STD-4"])
        {
            Needs = drive => drive.Has(0x30)
                && drive.Profile.Emulator.Version >= 6,
            OnCommand = call => call.Reads(0x30) ? call.EditBody(_ => [.. "SERIAL 0001 LIFE 99%"u8]) : null,
        },
        new("page.codes-out-of-order", "The last two parameters of page 03h change places", ["STD-5"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.Reads(0x03) ? call.EditParameters(all => [.. all.SkipLast(2), .. all.TakeLast(2).Reverse()]) : null,
        },
        new("page.code-repeated", "Page 02h has its last parameter twice", ["STD-5"])
        {
            Needs = drive => drive.Has(0x02),
            OnCommand = call => call.Reads(0x02) ? call.EditParameters(all => [.. all, .. all.TakeLast(1)]) : null,
        },
        new("page.codes-signed", "Vendor codes sort first, as if they were negative", ["STD-5"])
        {
            Needs = drive => drive.Has(0x02, 0x8000),
            OnCommand = call => call.Reads(0x02) ? call.EditParameters(all => all.OrderBy(parameter => (short)parameter.Code)) : null,
        },
        new("command.select-without-sense", "The device has LOG SELECT and no LOG SENSE", ["STD-15"])
        {
            OnCommand = call => call.IsSense ? Answer.UnknownCommand : null,
        },
        new("command.absent-with-wrong-sense", "LOG SELECT is absent, and gives 5/25/00", ["STD-15"])
        {
            OnCommand = call => call.IsSelect ? Answer.Illegal(0x25) : null,
        },
    ];
}
