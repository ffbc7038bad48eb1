using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>A way in which a check falls short of a proof.</summary>
internal abstract record Miss;

/// <summary>The check could not have failed, so it shows nothing.</summary>
internal sealed record Unproven(string Reason) : Miss
{
    /// <summary>The case can pass without this check, if another proves more than a GOOD status.</summary>
    public bool IsMinor { get; init; }
}

/// <summary>The reply is not what the check calls for.</summary>
internal sealed record Broken(Finding Finding) : Miss
{
    /// <summary>
    /// What is wrong, with no page, code or value in it: "not cleared". Misses of one kind under one rule have one cause.
    /// </summary>
    public string Kind { get; init; } = "";

    /// <summary>
    /// The end of the defect's title, after the command that is at fault: "does not clear page 03h". A check that needs no
    /// such subject sets <see cref="Finding.Summary"/> itself.
    /// </summary>
    public string Effect { get; init; } = "";

    /// <summary>The device may have changed by itself between two commands. This counts only if each repeat of the case shows it.</summary>
    public bool InDoubt { get; init; }

    /// <summary>Set where the check knows its own evidence; else the rules and quirks decide.</summary>
    public Source? Basis { get; init; }

    /// <summary>Every host depends on this, so it fails in every version of the standard.</summary>
    public bool IsBasic { get; init; }

    /// <summary>It breaks only a recommendation, or something other than the device may explain it.</summary>
    public bool IsAdvisory { get; init; }

    /// <summary>A miss in the data of a page.</summary>
    public static Broken At(Reading reading, int? offset, string signature, string expected, string actual) =>
        new(new Finding($"page {reading.Id}: {signature}", expected, actual)
        {
            Exchange = reading.Exchange,
            Offset = offset,
            Page = reading.Id,
        });

    /// <summary>A miss in how a command ended.</summary>
    public static Broken In(Exchange exchange, string signature, string expected, string actual) =>
        new(new Finding(signature, expected, actual)
        {
            Exchange = exchange,
            Page = exchange.LogCdb is { Opcode: Opcode.LogSense } cdb ? cdb.Page : null,
        });

    /// <summary>A miss in the value of a parameter.</summary>
    public static Broken Of(ParameterChange change, string kind, string expected, string effect) => At(
        change.Reading,
        change.After?.Offset + LogParameter.HeaderSize,
        $"parameter {change.Code:X4}h {kind}",
        $"parameter {change.Code:X4}h of page {change.Page} {expected}",
        change.After is null ? "a page without it"
            : change.Before.Value.Length > 16 ? "other bytes"
            : change.Is == change.Was ? $"{change.Is}, the same as before"
            : $"{change.Is}, and it was {change.Was}")
        .Doing(kind, effect);

    public static Broken WrongPage(Reading reading)
    {
        var other = LogPage.Parse(reading.Exchange.Data);
        var actual = other is null ? reading.Exchange.Data.Length.Counted("byte") : $"the header of page {other.Id}";
        var broken = At(reading, 0, "wrong page", $"the header of page {reading.Id}", actual)
            .Doing(MissKind.WrongPage, other is null ? "returns GOOD and no page" : $"returns page {other.Id}");
        return broken.Spoiling(reading) with { IsBasic = broken.Spoiling(reading).Finding.SpoilsPage };
    }

    public Broken Doubted(bool inDoubt = true) => inDoubt == InDoubt ? this : this with { InDoubt = inDoubt };

    /// <summary>Names the kind of miss, and what the command did.</summary>
    public Broken Doing(string kind, string effect) => this with { Kind = kind, Effect = effect };

    /// <summary>Names the kind of miss, and gives the defect's whole title.</summary>
    public Broken Titled(string kind, string summary) => this with { Kind = kind, Finding = Finding with { Summary = summary } };

    /// <summary>Marks the page as unusable, if this is how the plain LOG SENSE that every host sends gets it.</summary>
    public Broken Spoiling(Reading reading) => this with
    {
        Finding = Finding with
        {
            SpoilsPage = reading.Cdb is { Control: PageControl.Cumulative, Pointer: 0, Save: false, PcrOrPpc: false, Length: >= 252 },
        },
    };
}
