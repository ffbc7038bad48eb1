using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>One question about what a step saw.</summary>
internal abstract record Check
{
    /// <summary>Nothing if the check holds and proves what it is meant to.</summary>
    public abstract IEnumerable<Miss> Judge(Observation seen, CaseContext context);
}

/// <summary>A check that is put to each page that a step read.</summary>
internal abstract record PageCheck : Check
{
    public sealed override IEnumerable<Miss> Judge(Observation seen, CaseContext context) =>
        seen.Readings.Where(reading => reading.Exchange.Completed)
            .SelectMany(reading => reading.Page is { } page ? Judge(page, reading, context) : [Miss.WrongPage(reading)]);

    protected abstract IEnumerable<Miss> Judge(LogPage page, Reading reading, CaseContext context);
}

/// <summary>A way in which a check falls short of a proof.</summary>
internal abstract record Miss
{
    public static Broken WrongPage(Reading reading) => Broken.At(
        reading,
        0,
        "wrong page",
        $"the header of page {reading.Id}",
        LogPage.Parse(reading.Exchange.Data) is { } other ? $"the header of page {other.Id}" : $"{reading.Exchange.Data.Length} bytes");
}

/// <summary>The reply is not what the check calls for.</summary>
internal sealed record Broken(Finding Finding) : Miss
{
    /// <summary>The device may have changed by itself between two commands. This counts only if it happens on each repeat of the case.</summary>
    public bool InDoubt { get; init; }

    /// <summary>Set where the check knows its own evidence; else the case's rules and quirks decide.</summary>
    public bool? IsFirm { get; init; }

    public Broken Doubted(bool inDoubt = true) => this with { InDoubt = inDoubt };

    public static Broken At(Reading reading, int? offset, string signature, string expected, string actual) =>
        new(new Finding($"page {reading.Id}: {signature}", expected, actual) { Exchange = reading.Exchange, Offset = offset });
}

/// <summary>The check could not have failed, so it shows nothing.</summary>
internal sealed record Unproven(string Reason) : Miss;
