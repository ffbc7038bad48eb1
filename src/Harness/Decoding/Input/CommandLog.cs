using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>Gives each block of a transcript to its command, and keeps one of what a tool prints twice.</summary>
internal sealed class CommandLog(ReadingNotes notes)
{
    /// <summary>How many lines apart the parts of one report may be. mtx takes the most.</summary>
    private const int ReportReach = 5;

    private const int LongestCdb = 32, ShortestGuess = 8;

    private readonly List<Block> blocks = [];

    private PastedCommand invocation = new();
    private PastedCommand command = new();
    private bool hasData;
    private int lastLine;

    public PageId? Within { get; set; }

    /// <summary>Takes a line of text, with the command that it invokes if it is one.</summary>
    public void Read(string line, PastedCommand? invoked)
    {
        if (invoked is not null)
        {
            (invocation, Within) = (invoked, null);
            notes.Removed("command lines");
        }

        // sg_logs prints this heading only for a command that succeeded, and sg_raw starts each outcome with its status.
        if (invoked is not null || (command.Refusal is not null && line.Contains("Log page code=", StringComparison.Ordinal))
            || ((hasData || command.Refusal is not null) && line.Contains("SCSI Status:", StringComparison.Ordinal)))
        {
            Start(default);
        }

        ToolLines.ReadOutcome(line, command);
    }

    public void Add(Block block)
    {
        var bytes = block.Bytes.Span;
        var role = block.Heading.Role switch
        {
            Role.Cdb when bytes.Length > LongestCdb || (Recognition.Rate(block.Bytes) == Fit.Sound
                && Recognition.Of(block.Bytes) is Structure.Sense or Structure.Inquiry) => Role.Unknown,
            Role.Sense when !Recognition.IsSense(bytes) && bytes.ContainsAnyExcept((byte)0) && Recognition.Rate(block.Bytes) > Fit.None
                && block.Heading.Length is null => Role.Unknown,
            Role.Unknown when Recognition.IsLogCdb(bytes) && Recognition.Of(block.Bytes) == Structure.Cdb && block.IsDoubtful => Role.Cdb,
            var given => given,
        };
        var before = Near(block.Line);
        lastLine = block.Rows[^1].Line;
        if (role == Role.Other
            || (role is Role.Cdb or Role.Sense && before?.Heading.Role == role && before.Bytes.Span.SequenceEqual(bytes)))
        {
            notes.Skipped(block.Line);
            return;
        }

        if (role == Role.Cdb || (role == Role.DataIn && hasData))
        {
            Start(role == Role.Cdb ? block.Bytes : default);
        }

        if (Recognition.IsSense(bytes) && Sense.Parse(bytes) is { } sense)
        {
            if (before?.Words?.Code.Matches(sense.Code) ?? false)
            {
                blocks.RemoveAt(blocks.Count - 1);
            }

            // Sense after data is that of the same command only in smartctl's output, which gives its length.
            command.Sense = role == Role.Sense && (!hasData || block.Heading.Length is not null) ? sense.Code : command.Sense;
        }

        hasData |= role == Role.DataIn;
        blocks.Add(block with { Heading = block.Heading with { Role = role }, Command = command, Within = Within });
    }

    public void Add(WordedSense sense, int line)
    {
        var before = Near(line);
        lastLine = line;
        if (before?.Words?.Join(sense) is { } joined)
        {
            blocks[^1] = before with { Words = sense = joined };
        }
        else if (before is { Words: null } && (before.Heading.Role == Role.Sense || Recognition.IsSense(before.Bytes.Span))
            && sense.Code.Matches(Sense.Parse(before.Bytes.Span)?.Code ?? default))
        {
            return;
        }
        else
        {
            blocks.Add(new Block(default, [new RowStart(0, line)]) { Form = "sense in words", Words = sense, Command = command });
        }

        command.Sense = !hasData && sense.Code.Key is not null ? sense.Code : command.Sense;
    }

    /// <summary>The blocks, without those amid text that nothing shows to be bytes from a device.</summary>
    public List<Block> Finish(bool hasText)
    {
        bool IsStray(Block block) => block.Words is { } words
            ? words.Code is { Key: null, Asc: null }
            : hasText && block is { IsDoubtful: true, Heading.Role: Role.Unknown or Role.Excerpt }
            && Recognition.Rate(block.Bytes) < Fit.Sound;

        var strays = blocks.ToLookup(IsStray);
        var kept = strays[false].Any() ? strays[false].ToList()
            : [.. blocks.Where(block => block.Bytes.Length >= ShortestGuess && Recognition.Rate(block.Bytes) == Fit.Likely)];
        foreach (var block in strays[true].Except(kept))
        {
            if (block.Bytes.Length > ShortestGuess && block.Rows.Count == 1)
            {
                notes.Chose(block.Line,
                    "the hex amid the words is no sound page, sense data or CDB, and is left out; put it on a line of its own");
            }

            block.Rows.ToList().ForEach(row => notes.Skipped(row.Line));
        }

        kept.ForEach(block => notes.Form(block.Form));
        return kept;
    }

    private Block? Near(int line) =>
        line - lastLine <= ReportReach && blocks is [.., var last] && ReferenceEquals(last.Command, command) ? last : null;

    private void Start(ReadOnlyMemory<byte> cdb) => (command, hasData) = (invocation with { Cdb = cdb }, false);
}
