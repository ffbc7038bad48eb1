using System.Numerics;
using System.Text;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Builds parameter lists from a device's own parameters.</summary>
internal sealed class ListWriter(GuardedTransport link, PageCache survey, Profile profile)
{
    private const ParameterControl SaveBits = ParameterControl.Ds | ParameterControl.Tsd;
    public const ParameterControl Settable = SaveBits | ParameterControl.Du | ParameterControl.Etc | ParameterControl.Tmc;

    private static readonly int[] MarkerStarts = [0x30, 0x78, 0xC0];

    public UndoJournal Journal => field ??= new(link, survey, this);

    /// <summary>True if the profile says that the device takes no list without SP=1.</summary>
    public bool MustSave => profile.States(Quirk.ListSave, ListSave.Required);

    /// <summary>True for the parameters that the standard gives to the host to write.</summary>
    public static bool IsHostData(PageId page, int code) => Variables.IsHostData(page, code);

    public static bool Same(LogParameter first, LogParameter second) =>
        first.Value.Span.SequenceEqual(second.Value.Span) && ((first.Control ^ second.Control) & Settable) == 0;

    /// <summary>The CDB of a LOG SELECT step, for a page and a list length that the caller has worked out.</summary>
    public byte[] CdbOf(LogSelectStep step, PageId page, PageControl control, int length)
    {
        var save = step.Save ?? (step.List.Length > 0 && MustSave);
        var cdb = new LogCdb(Opcode.LogSelect, page, control, length) { PcrOrPpc = step.Reset, Save = save }.ToBytes();
        if (step.SetBit is var (index, bit))
        {
            cdb = index < cdb.Length ? cdb : [.. cdb, 0, 0];
            cdb[index] |= (byte)(1 << bit);
        }

        return cdb;
    }

    /// <summary>One page of a list. Its <paramref name="writes"/> are added for the parameters that the device has.</summary>
    public byte[] Build(PageId id, PageControl view, ListPage spec, Func<Operand, int> resolve, List<Write> writes)
    {
        var counts = spec.Parameters.Count == 0 || !survey.Listed.Contains(id) ? null : survey.Recent(id).Page;
        var page = counts is null || view == PageControl.Cumulative ? counts : survey.Recent(id, view).Page ?? counts;
        var bytes = new List<byte>();
        foreach (var parameter in spec.Parameters)
        {
            int[] codes = parameter.Code.Variable == Variable.Every
                ? [.. Variables.Candidates(page).Select(found => found.Code)]
                : [resolve(parameter.Code)];
            foreach (var code in codes.Length > 0 ? codes : throw new CaseEndedException(Variables.NothingToWrite))
            {
                var own = page?.Find(code);
                var before = own
                    ?? new LogParameter(
                        code,
                        page?.Parameters is [var first, ..] ? first.Control : default,
                        new byte[page?.Parameters is [var like, ..] ? like.Value.Length : 4],
                        0);
                var value = ValueOf(parameter, id, before, counts?.Find(code) ?? before);
                var control = (ControlFor(
                    id, before.IsList ? before.Control : before.Control & ~ParameterControl.Du) | parameter.Set) ^ parameter.Flip;
                control = parameter.Tmc is { } tmc ? (control & ~ParameterControl.Tmc) | (ParameterControl)(tmc << 2) : control;
                bytes.AddRange(Encode(code, control, value.AsSpan(Math.Min(parameter.Trim, value.Length))));
                if (own is not null)
                {
                    writes.Add(new Write(id, view, own, new BigInteger(value, isUnsigned: true, isBigEndian: true))
                    {
                        Count = counts?.Find(code),
                        DisablesSave = control.HasFlag(ParameterControl.Ds),
                    });
                }
            }
        }

        return WithHeader(id, spec.DisableSave, [.. bytes.SkipLast(spec.Trim)]);
    }

    /// <summary>Sends a list, after noting in the journal what it overwrites.</summary>
    public Exchange Send(ScsiCommand command, IReadOnlyList<Write> writes, Func<Exchange, bool>? isWanted = null)
    {
        Journal.Add(writes);
        return link.Send(command, isWanted);
    }

    /// <summary>Writes back each parameter that a list since the last call has changed.</summary>
    public void Undo() => Journal.Undo();

    /// <summary>A list that sets these parameters of one page, with the DS and TSD bits that the device wants.</summary>
    public byte[] ListOf(PageId page, IEnumerable<LogParameter> parameters) => WithHeader(
        page, false,
        [.. parameters.SelectMany(parameter => Encode(parameter.Code, ControlFor(page, parameter.Control), parameter.Value.Span))]);

    private static byte[] WithHeader(PageId page, bool disableSave, byte[] parameters) =>
        [
            (byte)((disableSave ? 0x80 : 0) | (page.Subpage != 0 ? 0x40 : 0) | page.Code),
            page.Subpage,
            (byte)(parameters.Length >> 8),
            (byte)parameters.Length,
            .. parameters,
        ];

    private static byte[] Encode(int code, ParameterControl control, ReadOnlySpan<byte> value) =>
        [(byte)(code >> 8), (byte)code, (byte)control, (byte)value.Length, .. value];

    private static byte[] ValueOf(ListParameter parameter, PageId page, LogParameter before, LogParameter count)
    {
        var length = before.Value.Length;
        return parameter.Value switch
        {
            ListValue.Same => before.Value.ToArray(),
            ListValue.NearMaximum => Bytes(BigInteger.Max(0, before.Maximum - 1)),
            ListValue.Maximum => Bytes(before.Maximum),
            ListValue.Number when parameter.Number > before.Maximum =>
                throw new CaseEndedException($"{parameter.Number} does not fit the {length} bytes of parameter {before.Code:X4}h"),
            ListValue.Number => Bytes(parameter.Number),
            _ when page == PageId.StartStop && length == 6 =>
                Encoding.ASCII.GetBytes(before.Value.Span.SequenceEqual("200117"u8) ? "199842" : "200117"),
            _ => MarkerStarts.Select(Marker).FirstOrDefault(marker => IsFar(marker, before) && IsFar(marker, count))
                ?? Marker(MarkerStarts[0]),
        };

        bool IsFar(byte[] marker, LogParameter from) =>
            BigInteger.Abs(new BigInteger(marker, isUnsigned: true, isBigEndian: true) - from.Number) > 2 * Write.DistanceFor(before);

        byte[] Bytes(BigInteger number)
        {
            var bytes = new byte[length];
            var size = number.IsZero ? 0 : number.GetByteCount(isUnsigned: true);
            number.TryWriteBytes(bytes.AsSpan(length - size), out _, isUnsigned: true, isBigEndian: true);
            return bytes;
        }

        // Neighbouring bytes and neighbouring parameters all differ, so that a swap or a partial write shows.
        byte[] Marker(int start)
        {
            var marker = new byte[length];
            for (var i = 0; i < length; i++)
            {
                marker[i] = (byte)(i == 0 ? start + (before.Code % 4) : 0x41 + ((before.Code + (3 * i)) % 26));
            }

            return marker;
        }
    }

    private ParameterControl ControlFor(PageId page, ParameterControl own) => !page.IsErrorCounters ? own
        : profile.States(Quirk.ListSaveBits, RequiredSaveBits.DsOnly) ? (own & ~SaveBits) | ParameterControl.Ds
        : profile.States(Quirk.ListSaveBits, RequiredSaveBits.DsAndTsd) ? own | SaveBits
        : own;
}
