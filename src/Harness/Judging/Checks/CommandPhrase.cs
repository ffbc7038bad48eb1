using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>A command as the subject of a defect's title: "LOG SELECT with PCR=1 and PC=01b".</summary>
internal static class CommandPhrase
{
    public static string Of(Exchange exchange)
    {
        if (exchange.LogCdb is not { } cdb)
        {
            return Cdb.Describe(exchange.Command.Cdb.Span);
        }

        var isSense = cdb.Opcode == Opcode.LogSense;
        string[] fields =
        [
            .. new[]
            {
                !isSense && cdb.Length > 0 ? "a list" : null,
                isSense ? (cdb.PcrOrPpc ? "PPC=1" : null) : cdb.PcrOrPpc || cdb.Length == 0 ? $"PCR={(cdb.PcrOrPpc ? 1 : 0)}" : null,
                isSense && cdb.Control == PageControl.Cumulative ? null : $"PC={(int)cdb.Control:B2}b",
                cdb.Save ? "SP=1" : null,
                !isSense && cdb.Page != default ? $"page code {cdb.Page}" : null,
                isSense && cdb.Pointer != 0 ? $"parameter pointer {cdb.Pointer:X4}h" : null,
            }.OfType<string>(),
        ];
        return (isSense ? $"LOG SENSE of page {cdb.Page}" : "LOG SELECT") + fields switch
        {
            [] => "",
            [var only] => $" with {only}",
            [.. var first, var last] => $" with {string.Join(", ", first)} and {last}",
        };
    }
}
