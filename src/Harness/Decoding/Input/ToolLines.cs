using System.Text.RegularExpressions;
using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>What the command lines and headings of the usual tools say about the bytes near them.</summary>
internal static partial class ToolLines
{
    /// <summary>Null unless the line is a command that somebody typed.</summary>
    public static PastedCommand? Invocation(string line)
    {
        var tool = Tool().Match(line).Groups["tool"].Value;
        if (tool.Length == 0 && !Prompt().IsMatch(line))
        {
            return null;
        }

        var limit = (tool == "sg_raw" ? RequestOption() : MaxlenOption()).Match(line).Groups;
        var device = Device().Match(line).Groups;
        return new PastedCommand
        {
            Limit = tool is "sg_raw" or "sg_logs" && limit[0].Success
                ? Convert.ToInt32(limit["count"].Value, limit["hex"].Success ? 16 : 10) << (limit["kilo"].Success ? 10 : 0)
                : null,
            OtherTool = tool is "sdparm" or "hdparm"
                || (tool.StartsWith("sg_", StringComparison.Ordinal) && tool is not ("sg_logs" or "sg_raw" or "sg_decode_sense"))
                ? tool
                : null,
            IsShortened = Shortened().IsMatch(line),
            DeviceType = device["disk"].Success ? 0 : device["tape"].Success ? 1 : device["changer"].Success ? 8 : null,
        };
    }

    /// <summary>The line with sg_raw's options taken out and its bytes as two digits each, so that only the CDB looks like bytes.</summary>
    public static string WithPlainArguments(string line) =>
        line.Contains("sg_raw", StringComparison.Ordinal) || line.Contains("sg_decode_sense", StringComparison.Ordinal)
        ? OneDigit().Replace(ValueOption().Replace(line, " "), "0$0")
        : line;

    /// <summary>Null unless the text says what the bytes after it are.</summary>
    public static Heading? HeadingOf(string text)
    {
        var groups = Label().Matches(text).LastOrDefault()?.Groups;
        return groups is null ? null : new Heading(
            Enum.GetValues<Role>().First(role => groups[role.ToString()].Success),
            groups["length"].Success ? int.Parse(groups["length"].Value)
                : groups["pageLength"].Success ? Convert.ToInt32(groups["pageLength"].Value, 16) + LogPage.HeaderSize
                : null);
    }

    /// <summary>The page whose decoding by sg_logs starts at this line.</summary>
    public static PageId? DecodedPage(string line) => PageTitle().Match(line) is { Success: true, Groups: var groups }
        ? new PageId(Convert.ToByte(groups[1].Value, 16), groups[2].Success ? Convert.ToByte(groups[2].Value, 16) : default)
        : null;

    /// <summary>Takes from a line what it says of how the command ended.</summary>
    public static void ReadOutcome(string line, PastedCommand command)
    {
        foreach (var groups in Outcome().Matches(line).Select(match => match.Groups))
        {
            if (groups["fetched"].Success)
            {
                command.Limit = int.Parse(groups["fetched"].Value);
            }
            else
            {
                command.Failure ??= groups["status"].Success ? ((ScsiStatus)Convert.ToInt32(groups["status"].Value, 16)).Name()
                    : groups[0].Value;
            }
        }
    }

    /// <summary>Null unless the text marks the place where a dump was cut.</summary>
    public static string? CutBy(string text) => text.Contains("[truncated after ", StringComparison.Ordinal)
        ? "sg_logs cut the dump (-H prints all of it)"
        : Ellipsis().IsMatch(text) ? "the rest was left out of the paste" : null;

    [GeneratedRegex(
        @"(?:^|[$#%>] ?|\bsudo |\| )(?:\s{0,80}|\S{0,80}[/\\])(?<tool>sg_[a-z_]+|smartctl|[hs]dparm|mtx|(?:open)?SeaChest\w*|itdt|tapeutil"
            + @"|camcontrol)"
        + @"(?:\.exe)? +(?:[-/.]|[0-9a-f]{2}\b|\w+$)")]
    private static partial Regex Tool();

    [GeneratedRegex(@"^\s*(?:\$|[\w.-]+[@:][^\s$#%]*(?: \S+)? ?[$#%]|\[[^\]]+\] ?[$#]|(?:PS )?[A-Z]:\\[^>]*>) ?[a-z./]")]
    private static partial Regex Prompt();

    [GeneratedRegex(@"\s(?:-r ?|--request[= ])(?:(?<hex>0x)(?<count>[0-9a-fA-F]{1,4})|(?<count>[0-9]{1,5}))(?<kilo>[kK])?\b")]
    private static partial Regex RequestOption();

    [GeneratedRegex(@"\s(?:-[a-zA-Z]{0,4}m ?|--maxlen[= ])(?:(?<hex>0x)(?<count>[0-9a-fA-F]{1,4})|(?<count>[0-9]{1,5}))(?<kilo>[kK])?\b")]
    private static partial Regex MaxlenOption();

    [GeneratedRegex(@"\s(?:-[rstoik] ?|--(?:request|send|timeout|outfile|infile|skip)[= ])\S+")]
    private static partial Regex ValueOption();

    [GeneratedRegex(@"(?<=\s)[0-9a-fA-F](?=\s|$)")]
    private static partial Regex OneDigit();

    [GeneratedRegex(@"\| *head\b|\bxxd\b[^|]* -l|\bhexdump\b[^|]* -n|\bod\b[^|]* -N|\bgrep\b[^|]* -A")]
    private static partial Regex Shortened();

    [GeneratedRegex(@"/dev/(?:(?<disk>sd[a-z]|da\d)|(?<tape>n?s[ta]\d|IBMtape|tape/)|(?<changer>sch\d|IBMchanger|changer))"
        + @"|--pdt=(?:(?<disk>0)|(?<tape>1)|(?<changer>8))\b")]
    private static partial Regex Device();

    /// <summary>Each group is named for its role.</summary>
    [GeneratedRegex(
        @"(?<Other>\bdesc\[\]|\b(?:Mode Sense:|Residual =) *$)"
        + @"|(?<Cdb>(?<!\bin )\bcdb(?:\b[^,;.]{0,50}[:=\[][^,;.]{0,50}|\W*)$|^\s*\[[a-z][\w ()/-]+: *$|\bsg_raw .*$)"
        + @"|(?<DataIn>\bIncoming[ _]data(?:, len=(?<length>[0-9]{1,7}))?|\bReceived (?<length>[0-9]{1,7}) bytes of data"
        + @"|Buffer being returned|\b(?-i:DATA): *$"
        + @"|\bLog sense (?:\(find length\) )?response:|\bLog page code=(?:.*page_len=0x(?<pageLength>[0-9a-f]{1,4}))?)"
        + @"|(?<DataOut>\bOutgoing[ _]data(?:, len=(?<length>[0-9]{1,7}))?|Buffer being sent|\bselect(?:\(\d+\))? parameter list\W*$)"
        + @"|(?<Sense>\bSense buffer, len=(?<length>[0-9]{1,3})|\bsb\[\]|\bsg_decode_sense\b|(?<!(?:mode|log)[ _])\bsense(?:[ _](?:buffer"
        + @"|data|bytes)\b|\W*$))"
        + @"|(?<Excerpt>\bparameter.{0,30}0x[0-9a-f]{1,4}\b.*(?:hex|:)$"
        + @"|^\s*(?:Timestamp|Medium id number \(in hex\)|\[binary\]|Vendor specific|Volume tag information|non-SAS transport, in hex):$)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"^[^#]*\bpages?\b.*\[0x([0-3]?[0-9a-f])(?:, ?0x([0-9a-f]{1,2}))?\]:?$", RegexOptions.IgnoreCase)]
    private static partial Regex PageTitle();

    [GeneratedRegex(
        @"\bscsi_status=0x(?<status>[1-9a-f][0-9a-f]?)\b|\b(?:host|transport)_status=0x[1-9a-f]\w?"
            + @"|Only fetched (?<fetched>[0-9]{1,5}) bytes"
        + @"|(?<=SCSI Status: )(?:Check Condition|Busy|Reservation Conflict|Task Set Full|Task Aborted)")]
    private static partial Regex Outcome();

    [GeneratedRegex(
        @"^\s*[\[(<]? ?(?:(?:\. ?){3,6}|[-. ]{0,8}(?:snip(?:ped)?|truncated|cut|trimmed|etc\.?|[\w ]{0,24}(?:omitted|skipped|truncated"
            + @"|more lines))[-. ]{0,8}) ?[\])>]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Ellipsis();
}
