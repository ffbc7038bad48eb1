using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Faults in pages 00h, 00h/FFh and xx/FFh, and in what is answered for a page that they do not list.</summary>
internal static class DirectoryFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("directory.refused", "Page 00h cannot be read", ["STD-1", "LZX-5"])
        {
            OnCommand = call => call.Reads(0x00) ? Answer.BadCdb(2) : null,
        },
        new("directory.omits-itself", "Page 00h does not list 00h", ["STD-1"])
        {
            OnCommand = call => call.Reads(0x00) ? call.EditBody(codes => codes[1..]) : null,
        },
        new("directory.out-of-order", "Page 00h has two codes the wrong way round", ["STD-1"])
        {
            OnCommand = call => call.Reads(0x00)
                ? call.EditBody(codes => codes is [var first, var second, var third, .. var rest] ? [first, third, second, .. rest] : codes)
                : null,
        },
        new("directory.repeats-code", "Page 00h lists a page twice", ["STD-1"])
        {
            OnCommand = call => call.Reads(0x00) ? call.EditBody(codes => [.. codes.Take(2), .. codes[1..]]) : null,
        },
        new("directory.parameter-header", "Page 00h wraps its codes in a parameter", ["STD-1"])
        {
            OnCommand = call => call.Reads(0x00) ? call.EditBody(codes => [0x00, 0x00, 0x03, (byte)codes.Length, .. codes]) : null,
        },
        new("directory.lists-missing-page", "Page 00h lists a page that is then refused", ["STD-2", "LZX-5"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => call.IsSense && call.Request.Page == call.Logs.Pages.LastOrDefault(page => page.Id.IsErrorCounters)?.Id
                ? Answer.BadCdb(2)
                : null,
        },
        new("directory.hides-page", "Page 00h leaves out a page that can be read", ["STD-1", "STD-3"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x02) && !drive.Forbids(Quirk.SenseUnlistedPage, UnlistedPageAnswer.Answered),
            OnCommand = call => call.Reads(0x00) ? call.EditBody(codes => codes.Where(code => code != 0x02)) : null,
        },
        Fault.OfQuirk(
            "unlisted.answered", "Every page code is answered",
            ["STD-3", "LZX-5"],
            Quirk.SenseUnlistedPage, UnlistedPageAnswer.Answered),
        new("unlisted.one-answered", "One vendor page that is not listed is answered", ["STD-3", "LZX-5"])
        {
            Needs = drive => drive.Forbids(Quirk.SenseUnlistedPage, UnlistedPageAnswer.Answered),
            OnProfile = profile =>
                profile.Assuming(Quirk.SenseUnlistedPage, UnlistedPageAnswer.Answered, new PageId(0x36)),
        },
        new("unlisted.gives-directory", "An unknown page is answered with page 00h", ["STD-3", "LZX-5"])
        {
            OnCommand = call => IsUnlisted(call) ? call.WithPage(0x00).Next() : null,
        },
        new("unlisted.good-without-data", "An unknown page gives GOOD and no data", ["STD-3", "LZX-5"])
        {
            OnCommand = call => IsUnlisted(call) ? Answer.Good : null,
        },
        new("unlisted.wrong-sense", "An unknown page gives 26/00", ["STD-3", "LZX-5"])
        {
            OnCommand = call => IsUnlisted(call) ? Answer.BadList(0) : null,
        },
        new("unlisted.five-bit-code", "Page 23h is taken for page 03h", ["STD-3", "LZX-5"])
        {
            Needs = drive => drive.Has(0x03),
            OnCommand = call => IsUnlisted(call) && call.Request.Page.Code == 0x23 ? call.WithPage(0x03).Next() : null,
        },
        new("unlisted.hangs-afterwards", "Once LOG SENSE has refused a page, the next command never ends", ["STD-3", "LZX-5"])
        {
            Hangs = true,
            OnCommand = call => call.Previous is { Answer.IsGood: false } past && IsUnlisted(call with { Request = past.Request })
                ? throw new TransportException("the emulator did not answer in time")
                : null,
        },
        Fault.OfQuirk("subpage.ignored", "The subpage byte is ignored, with GOOD", ["STD-3"], Quirk.SenseSubpage, FieldCheck.Ignored),
        new("subpage.unknown-gives-page", "A subpage that the device lacks is answered with subpage 00h", ["STD-3"])
        {
            Needs = drive => drive.Forbids(Quirk.SenseSubpage, FieldCheck.Ignored),
            OnCommand = call => call.IsSense && call.Request.Page is { Subpage: > 0, IsDirectory: false } id && call.Logs.Find(id) is null
                ? call.WithPage(id.Code).Next()
                : null,
        },
        new("subpage.directory-omits-pages", "Page 00h/FFh leaves out the pages that have no subpage", ["STD-13"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.Reads(0x00, 0xFF)
                ? EditPairs(call, pairs => pairs.Where(pair => pair[0] == 0x00 || pair[1] is not (0x00 or 0xFF)))
                : null,
        },
        new("subpage.directory-omits-one", "Page 00h/FFh leaves out page 03h", ["STD-13"])
        {
            Needs = drive => drive.Logs.HasSubpages && drive.Has(0x03),
            OnCommand = call => call.Reads(0x00, 0xFF) ? EditPairs(call, pairs => pairs.Where(pair => pair[0] != 0x03)) : null,
        },
        new("subpage.directory-out-of-order", "Page 00h/FFh lists the subpages after all the pages", ["STD-13"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.Reads(0x00, 0xFF) ? EditPairs(call, pairs => pairs.OrderBy(pair => pair[1])) : null,
        },
        new("subpage.page-directory-refused", "Only page 00h has a subpage FFh", ["STD-13", "STD-2"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.IsSense && call.Request.Page is { Code: > 0, Subpage: 0xFF } ? Answer.BadCdb(3) : null,
        },
        new("subpage.page-directory-incomplete", "Page xx/FFh leaves out the page's subpages", ["STD-13"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.IsSense && call.Request.Page is { Code: > 0, Subpage: 0xFF }
                ? EditPairs(call, pairs => pairs.Where(pair => pair[1] is 0x00 or 0xFF))
                : null,
        },
        new("subpage.page-directory-lists-all", "Page xx/FFh lists the subpages of every page", ["STD-13"])
        {
            Needs = drive => drive.Logs.HasSubpages,
            OnCommand = call => call.IsSense && call.Request.Page is { Code: > 0, Subpage: 0xFF }
                ? call.EditBody(_ => call.Logs.Directory(PageId.SupportedSubpages, true)!)
                : null,
        },
    ];

    private static bool IsUnlisted(InterceptedCommand call) =>
        call.IsSense && call.Request.Page is { Code: > 0, Subpage: 0 } id && call.Logs.Find(id) is null;

    private static Answer EditPairs(InterceptedCommand call, Func<IEnumerable<byte[]>, IEnumerable<byte[]>> edit) =>
        call.EditBody(body => edit(body.Chunk(2)).SelectMany(pair => pair));
}
