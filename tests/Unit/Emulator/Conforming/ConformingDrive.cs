using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

/// <summary>A drive that a profile must never fail: it differs from the profile's own emulator only where the evidence allows.</summary>
internal sealed record ConformingDrive(EmulatedDevice Device, string Description)
{
    public static ConformingDrive Draw(Profile profile, int seed)
    {
        var dice = new Dice(seed);
        var quirks = new RandomQuirks(profile, dice);
        var drawn = quirks.DrawForDevice();
        drawn = quirks.DrawForPages(drawn with { Pages = [.. new RandomPages(drawn, dice).Draw()] });
        drawn = drawn with
        {
            Emulator = profile.Emulator with
            {
                DescriptorSense = profile.Emulator.Version >= 5 && dice.Chance(0.4, "descriptor sense"),
                FieldPointer = dice.Chance(0.5, "field pointers"),
                CountsIllegalRequests = profile.Emulator.CountsIllegalRequests && dice.Chance(0.5, "counts illegal requests"),
            },
        };
        var device = new EmulatedDevice(drawn, variation: DrawVariation(drawn, dice));
        return new ConformingDrive(device, $"{profile.Name}, seed {seed}: {dice.Notes}");
    }

    private static Variation DrawVariation(Profile profile, Dice dice)
    {
        var life = new BackgroundActivity(dice);
        DeviceControls[] controls = [DeviceControls.Exercise, DeviceControls.PowerCycle, DeviceControls.RaiseWarning];
        return new Variation
        {
            Initiators = dice.Chance(0.15, "one initiator") ? 1 : 2,
            Controls = controls.Where(control => !dice.Chance(0.12, $"no {control}"))
                .Aggregate(DeviceControls.None, (all, control) => all | control),
            HasModePages = !dice.Chance(0.3, "no mode pages"),
            HasVitalProductData = !dice.Chance(0.15, "no VPD pages"),
            HasMedium = profile.Emulator.DeviceType != DeviceIdentity.Tape || !dice.Chance(0.3, "no medium"),
            ListsSubpageDirectories = dice.Chance(0.5),
            EmptyPages =
            [
                .. profile.Pages.Where(page => MayBeEmpty(profile, page) && dice.Chance(0.08, $"{page.Id} empty")).Select(page => page.Id),
            ],
            SenseInformation = dice.Chance(0.3, "VALID"),
            FixedSenseSize = dice.OneOf(18, 18, 24, 32, 96),
            SensePadding = dice.OneOf(0, 0, 0, 14, 46),
            AtStart = life.Start,
            BeforeCommand = life.Tick,
        };
    }

    private static bool MayBeEmpty(Profile profile, PageSpec page) =>
        !page.Parameters.Any(parameter => parameter.Source.Evidence.IsFirm())
        && page.Definition is not { Parameters.Count: > 0, Source.IsFirm: true }
        && (page.Id.Code >= 0x30
            || (page.Id.IsErrorCounters && !(profile.Rules.TryGetValue("STD-14", out var source) && source.IsFirm)));
}
