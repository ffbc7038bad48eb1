using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Tests.Emulator;

/// <summary>Draws a value for each quirk from those that cannot fail the drive.</summary>
internal sealed class RandomQuirks(Profile profile, Dice dice)
{
    private const byte TargetLogPages = 0x1E;

    // Some drives are close to the profile's own emulator, and some as far from it as they may be.
    private readonly double boldness = dice.OneOf(0.1, 0.3, 0.6, 1.0);

    public Profile DrawForDevice()
    {
        var drawn = profile;
        foreach (var quirk in profile.Catalogue.Quirks.Values.Where(quirk =>
            !quirk.ByPage && !quirk.Name.EndsWith(".command", StringComparison.Ordinal)))
        {
            drawn = dice.Chance(boldness) ? Set(drawn, quirk.Name, dice.OneOf(Allowed(quirk, page: null)), page: null) : drawn;
        }

        // A device with LOG SELECT has LOG SENSE. The TARGET LOG PAGES logical unit has both (N-20).
        if (MayBeAbsent("select.command") && dice.Chance(0.06) && profile.Emulator.DeviceType != TargetLogPages)
        {
            drawn = Set(drawn, "select.command", "absent", page: null);
            drawn = MayBeAbsent("sense.command") && dice.Chance(0.3) ? Set(drawn, "sense.command", "absent", page: null) : drawn;
        }

        return drawn;
    }

    /// <summary>Most pages of a drive behave alike, where they may.</summary>
    public Profile DrawForPages(Profile drawn)
    {
        foreach (var quirk in profile.Catalogue.Quirks.Values.Where(quirk => quirk.ByPage && dice.Chance(boldness)))
        {
            var usual = dice.OneOf(Allowed(quirk, page: null));
            var mixed = dice.Chance(0.4);
            drawn = Set(drawn, quirk.Name, usual, page: null);
            foreach (var page in drawn.Pages.Select(page => page.Id))
            {
                var allowed = Allowed(quirk, page);
                drawn = Set(drawn, quirk.Name, allowed.Contains(usual) && !(mixed && dice.Chance(0.3)) ? usual : dice.OneOf(allowed), page);
            }
        }

        return drawn;
    }

    private bool MayBeAbsent(string quirk) => profile.PolicyFor(quirk).GradeOf("absent") != Grade.Fail;

    private List<string> Allowed(QuirkDefinition quirk, PageId? page)
    {
        var policy = profile.PolicyFor(quirk.Name, page);

        // A drive takes back the control bytes that its manual gives, so it cannot demand other DS and TSD bits.
        if (quirk.Name == Quirk.ListSaveBits.Name
            && profile.Page(PageId.WriteErrors)?.Parameters.Any(known => known.Control is not null && known.Source.IsFirm) == true)
        {
            return [profile.Pick(quirk.Name)];
        }

        // The emulator refuses thresholds on every page, and on a page of lists that breaks a rule of its own.
        var worst = quirk.Name == Quirk.SenseThresholds.Name && profile.Rules.GetValueOrDefault("STD-42") is { IsFirm: true }
            ? Grade.Allowed
            : Grade.Warn;
        return [.. quirk.Values.Where(value => policy.GradeOf(value) <= worst && !IsLostSave(quirk, value))];
    }

    // No source allows a drive to accept SP=1 and save nothing, though in some versions only the rule says so and not the quirk.
    private static bool IsLostSave(QuirkDefinition quirk, string value) =>
        value == Keyword.Of(SaveAnswer.Ignored) && quirk.Name != Quirk.SelectSaveDefaults.Name
            && quirk.Name.Contains(".save", StringComparison.Ordinal);

    private Profile Set(Profile drawn, string quirk, string value, PageId? page)
    {
        if (drawn.Pick(quirk, page) == value)
        {
            return drawn;
        }

        dice.Note(page is null ? $"{quirk}={value}" : $"{quirk}[{page}]={value}");
        return drawn.With(quirk, new Fact([value], Source.Assumed) { Pages = page is { } id ? [id] : [] });
    }
}
