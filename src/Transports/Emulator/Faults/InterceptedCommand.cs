using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>One command in the hands of a fault, with the few ways in which a fault can bend it.</summary>
/// <param name="Request">The command.</param>
/// <param name="Drive">The correct drive, with its state.</param>
/// <param name="Run">Passes a command on to the correct logic.</param>
/// <param name="Previous">The command before this one.</param>
internal sealed record InterceptedCommand(Request Request, Drive Drive, Func<Request, Answer> Run, InterceptedCommand.Past? Previous)
{
    public bool IsSense => Request.Opcode == Opcode.LogSense;

    public bool IsSelect => Request.Opcode == Opcode.LogSelect;

    public bool IsReset => IsSelect && Request.Length == 0;

    public bool IsList => IsSelect && Request.Length > 0 && Request.DataOut.Length >= Request.Length;

    /// <summary>LOG SENSE of a page that holds parameters.</summary>
    public bool ReadsParameters => IsSense && Logs.Find(Request.Page) is { OpaqueBody: null };

    /// <summary>A LOG SELECT that ought to clear the counts.</summary>
    public bool ClearsCounts => IsReset && Drive.Quirks.Effect(Request.Pcr, Request.Pc) is ResetEffect.Counts or ResetEffect.Both;

    public LogStore Logs => Drive.LogsOf(Request.Initiator);

    /// <summary>The pages of the parameter list.</summary>
    public List<WirePage> List => WirePage.Split(Request.DataOut[..Request.Length], out _);

    public bool Reads(byte page, byte subpage = 0) => IsSense && Request.Page == new PageId(page, subpage);

    public Answer Next() => Run(Request);

    /// <summary>The same call with some bits of a CDB byte changed.</summary>
    public InterceptedCommand WithBits(int index, int mask, int bits)
    {
        byte[] cdb = [.. Request.Cdb, .. new byte[Math.Max(0, index + 1 - Request.Cdb.Length)]];
        cdb[index] = (byte)((cdb[index] & ~mask) | (bits & mask));
        return this with { Request = Request with { Cdb = cdb } };
    }

    public InterceptedCommand WithSp(bool sp) => WithBits(1, 0x01, sp ? 0x01 : 0);

    public InterceptedCommand WithPcr(bool pcr) => WithBits(1, 0x02, pcr ? 0x02 : 0);

    public InterceptedCommand WithPc(PageControl pc) => WithBits(2, 0xC0, (int)pc << 6);

    public InterceptedCommand WithPage(int code, int subpage = 0) => WithBits(2, 0x3F, code).WithBits(3, 0xFF, subpage);

    public InterceptedCommand WithPointer(int code) => WithBits(5, 0xFF, code >> 8).WithBits(6, 0xFF, code);

    public InterceptedCommand WithLength(int length) => WithBits(7, 0xFF, length >> 8).WithBits(8, 0xFF, length);

    /// <summary>Runs the command with its list rewritten. A list that is cut goes through as it is.</summary>
    public Answer EditList(Func<List<WirePage>, IEnumerable<WirePage>> edit)
    {
        var pages = WirePage.Split(Request.DataOut[..Request.Length], out var endsInHeader);
        return endsInHeader || pages.Exists(page => page.IsCut || page.CutsParameter) ? Next() : SendList(edit(pages));
    }

    public Answer EditListParameters(Func<WirePage, IEnumerable<WireParameter>> edit) =>
        EditList(pages => pages.Select(page => page with { Parameters = [.. edit(page)] }));

    /// <summary>Runs the command with another list. With no page left there is nothing to do.</summary>
    public Answer SendList(IEnumerable<WirePage> pages)
    {
        byte[] list = [.. pages.SelectMany(page => page.ToBytes())];
        return list.Length == 0 ? Answer.Good : Run(WithLength(list.Length).Request with { DataOut = list });
    }

    /// <summary>Changes the page before the allocation length cuts it.</summary>
    public Answer EditBytes(Func<byte[], byte[]> edit) =>
        WithLength(ushort.MaxValue).Next() is var whole && whole.IsGood
            ? Answer.Transfer(edit(whole.Data.ToArray()), Request.Length)
            : whole;

    public Answer EditByte(int index, Func<byte, int> edit) =>
        EditBytes(page => [.. page[..index], (byte)edit(page[index]), .. page[(index + 1)..]]);

    /// <summary>Changes what follows the header, and makes the page length agree.</summary>
    public Answer EditBody(Func<byte[], IEnumerable<byte>> edit) =>
        EditBytes(page =>
            WirePage.Frame(new PageId((byte)(page[0] & 0x3F), page[1]), page[0] >= 0x80, [.. edit(page[WirePage.HeaderSize..])]));

    public Answer EditParameters(Func<IReadOnlyList<WireParameter>, IEnumerable<WireParameter>> edit) =>
        EditBytes(bytes => WirePage.Split(bytes, out _) is [{ IsCut: false } page]
            ? (page with { Parameters = [.. edit(page.Parameters)] }).ToBytes()
            : bytes);

    public Answer EditEach(Func<WireParameter, WireParameter> edit) => EditParameters(parameters => parameters.Select(edit));

    /// <summary>Runs the command, and answers something else where it would give this sense code.</summary>
    public Answer Instead(SenseCode code, Func<Answer> other) => Next() is var answer && answer.Code == code ? other() : answer;

    /// <summary>Runs the command, and does more if it succeeded.</summary>
    public Answer Then(Action more)
    {
        var answer = Next();
        if (answer.IsGood)
        {
            more();
        }

        return answer;
    }

    /// <summary>Runs the command, and if it succeeded, has a say in each parameter, knowing what that was before.</summary>
    public Answer Revise(Action<ParameterSnapshot> revise)
    {
        var before = ParameterSnapshot.Snapshot(Logs.Pages);
        return Then(() => before.ForEach(revise));
    }

    /// <summary>Runs the command, but these parameters stay as they were.</summary>
    public Answer Sparing(Func<ParameterSnapshot, bool> spared) =>
        Revise(change => change.Parameter.Current = spared(change) ? change.Before : change.Parameter.Current);

    /// <summary>Runs the command, but nothing of these parameters is saved.</summary>
    public Answer NotSaving(Func<ParameterSnapshot, bool> spared) =>
        Revise(change => change.Parameter.Saved = spared(change) ? change.SavedBefore : change.Parameter.Saved);

    public void ResetAll(Views views) => Logs.Pages.ToList().ForEach(page => LogStore.ResetCounters(page, views));

    public void SaveAll() => LogStore.Save(Logs.Pages, Views.Both);

    internal sealed record Past(Request Request, Answer Answer);
}
