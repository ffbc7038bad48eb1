using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>The list of one LOG SELECT (SPC-4 7.3.2). Checking it gathers the changes, so it is applied whole or not at all.</summary>
internal sealed class ParameterList(QuirkValues quirks, LogStore logs, Request request)
{
    private const ParameterControl SaveBits = ParameterControl.Ds | ParameterControl.Tsd;

    private readonly List<Action> changes = [];
    private Answer? refusal;

    /// <summary>The parameters that the list tells the device not to save.</summary>
    public HashSet<Parameter> Withheld { get; } = [];

    private bool IgnoresPc => quirks.Of(Quirk.ListThresholds) == ListAnswer.AsCounts;

    private bool SetsThresholds => request.Pc == PageControl.Thresholds && !IgnoresPc;

    /// <summary>True if a list with PC=01b is refused for its length alone, whatever it holds.</summary>
    private bool TakesNoList =>
        quirks.Of(Quirk.ListBareHeader) == ListAnswer.RefusedCdb && quirks.Of(Quirk.ListValues) == ListAnswer.RefusedCdb
        && logs.Pages.All(page => page.Parameters.TrueForAll(own => AnswerFor(page, own.Code) == ListAnswer.RefusedCdb));

    /// <summary>The refusal, or null if the list can be applied.</summary>
    public Answer? Check()
    {
        var pick = request.Pc switch
        {
            PageControl.Thresholds => quirks.Of(Quirk.ListThresholds),
            PageControl.DefaultThresholds => quirks.Of(Quirk.ListDefaultThresholds),
            PageControl.DefaultCumulative => quirks.Of(Quirk.ListDefaultCounts),
            _ => ListAnswer.AsCounts,
        };
        if (pick == ListAnswer.RefusedCdb || (pick == ListAnswer.AsCounts && TakesNoList))
        {
            return Answer.BadCdb(7);
        }

        if (request.DataOut.Length < request.Length)
        {
            return Answer.ListLengthError;
        }

        if ((request.AsksForDefaults && pick == ListAnswer.RefusedList)
            || (request.Sp && quirks.Of(Quirk.ListSave) == ListSave.RefusedList))
        {
            Refuse(Answer.BadList(0));
        }

        var pages = WirePage.Split(request.DataOut[..request.Length], out var endsInHeader);
        if (endsInHeader || pages[^1].IsCut)
        {
            Refuse(quirks.Of(Quirk.ListCut) == ListAnswer.LengthError
                ? Answer.ListLengthError
                : Refusal(quirks.Of(Quirk.ListCut), pages.LastOrDefault()?.Offset + 2 ?? 0));
        }

        for (var i = 0; i < pages.Count; i++)
        {
            Refuse(i > 0 && pages[i].Id.CompareTo(pages[i - 1].Id) <= 0 ? Answer.BadList(pages[i].Offset) : null);
            CheckPage(pages[i]);
        }

        return refusal;
    }

    /// <summary>Makes the changes, and says whether there were any.</summary>
    public bool Apply()
    {
        changes.ForEach(change => change());
        return changes.Count > 0;
    }

    private static Answer? Refusal(ListAnswer pick, int offset) => pick switch
    {
        ListAnswer.RefusedCdb => Answer.BadCdb(7),
        ListAnswer.RefusedList or ListAnswer.Refused => Answer.BadList(offset),
        _ => null,
    };

    // The first error stands, but one in the CDB goes before one in the list.
    private void Refuse(Answer? answer) =>
        refusal = refusal is null || (answer?.Code == SenseCode.InvalidFieldInCdb && refusal.Code == SenseCode.InvalidFieldInList)
            ? answer
            : refusal;

    private void CheckPage(WirePage sent)
    {
        if (logs.Find(sent.Id) is not { OpaqueBody: null } page)
        {
            Refuse(Refusal(quirks.Of(Quirk.ListUnknownPage), sent.Offset));
            return;
        }

        Refuse(sent.CutsParameter ? Answer.BadList(sent.Offset + 2) : null);
        if (sent is { Parameters: [], IsCut: false, CutsParameter: false } && !SetsThresholds && !request.AsksForDefaults)
        {
            Refuse(Refusal(quirks.Of(Quirk.ListBareHeader), sent.Offset + 2));
            if (quirks.Of(Quirk.ListBareHeader) == ListAnswer.Clears)
            {
                changes.Add(() => LogStore.ResetCounters(page, Views.Counts));
            }
        }

        var previous = -1;
        foreach (var parameter in sent.Parameters)
        {
            Refuse(parameter.Code <= previous ? Answer.BadList(parameter.Offset) : null);
            Refuse(CheckParameter(page, parameter));
            previous = parameter.Code;
            if ((sent.DisableSave || parameter.Control.HasFlag(ParameterControl.Ds)) && page.Find(parameter.Code) is { } own)
            {
                Withheld.Add(own);
            }
        }
    }

    private Answer? CheckParameter(Page page, WireParameter sent)
    {
        var own = page.Find(sent.Code);
        var threshold = SetsThresholds && own is not { IsCounter: false };
        var pick = threshold ? quirks.Of(Quirk.ListThresholds) : AnswerFor(page, sent.Code);
        if (request.AsksForDefaults && !(IgnoresPc && pick is ListAnswer.Written or ListAnswer.Cleared))
        {
            pick = ListAnswer.Ignored;
        }

        if (pick is ListAnswer.Ignored or ListAnswer.RefusedCdb)
        {
            return Refusal(pick, sent.Offset);
        }

        if (own is null || sent.Value.Length != own.Length || !Fits(sent.Control, own))
        {
            return Answer.BadList(sent.Offset + (own is null ? 0 : sent.Value.Length != own.Length ? 3 : 2));
        }

        // Sending back the value that a parameter has asks for no change (SPC-4 7.3.2.2.2.6).
        var locked = pick == ListAnswer.RefusedList || own.Role is not (Role.Counter or Role.Writable);
        if (locked && !sent.Value.Span.SequenceEqual(threshold ? own.Current.Threshold : own.Value))
        {
            return Answer.BadList(sent.Offset + WirePage.HeaderSize);
        }

        if (own.IsCounter || !locked)
        {
            changes.Add(pick == ListAnswer.Cleared ? () => own.Reset(Views.Counts) : () => Write(own, sent, threshold));
        }

        return null;
    }

    private ListAnswer AnswerFor(Page page, int code) =>
        quirks.Write(page.Id, page.Id.IsErrorCounters && code >= Parameter.FirstVendorCode);

    private bool Fits(ParameterControl sent, Parameter own)
    {
        if (own.Control.HasFlag(ParameterControl.Lp))
        {
            return (sent & Parameter.FormatBits) == (own.Control & Parameter.FormatBits) && !sent.HasFlag(ParameterControl.Etc);
        }

        return !sent.HasFlag(ParameterControl.Lp) && (own.IsCounter ? quirks.Of(Quirk.ListSaveBits) : RequiredSaveBits.Any) switch
        {
            RequiredSaveBits.DsOnly => (sent & SaveBits) == ParameterControl.Ds,
            RequiredSaveBits.DsAndTsd => (sent & SaveBits) == SaveBits,
            _ => true,
        };
    }

    private static void Write(Parameter own, WireParameter sent, bool threshold)
    {
        var settable = !own.IsCounter ? ParameterControl.None
            : threshold ? Parameter.Comparison
            : Parameter.Comparison | ParameterControl.Du;
        own.Current = threshold ? own.Current with { Threshold = sent.Value.ToArray() } : own.Current with { Value = sent.Value.ToArray() };
        own.Control = (own.Control & ~settable) | (sent.Control & settable);
    }
}
