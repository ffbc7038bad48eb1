using System.Net;
using System.Text.RegularExpressions;

namespace ScsiConform.Decoding;

/// <summary>Takes off what a terminal, a log, a mail or a web page put around a tool's output. Lines keep their numbers.</summary>
internal static partial class PasteLines
{
    public static string[] Clean(string text, ReadingNotes notes)
    {
        text = text.ReplaceLineEndings("\n");
        text = Replace(text, Escape(), _ => "", "terminal colours", notes);
        if (text.Contains("=3D", StringComparison.Ordinal) || text.Contains("=20\n", StringComparison.Ordinal))
        {
            text = Replace(text, SoftBreaks(), Unfold, "quoted-printable encoding", notes);
            text = Replace(text, QuotedByte(), match => match.Value == "=3D" ? "=" : " ", "quoted-printable encoding", notes);
        }

        text = Replace(text, Markup(), match => match.Value[0] == '&' ? WebUtility.HtmlDecode(match.Value) : Blank(match), "markup", notes);
        text = text.Replace('\u00A0', ' ').Replace('\u2013', '-').Replace("\u2026", "...", StringComparison.Ordinal);
        text = Replace(text, Invisible(), _ => "", "invisible characters", notes);
        text = Replace(text, Quoting(), Blank, "mail quoting", notes);
        text = Replace(text, LogPrefix(), Blank, "log prefixes", notes);
        return [.. text.Split('\n').Select(line => line.TrimEnd())];
    }

    private static string Replace(string text, Regex pattern, MatchEvaluator by, string what, ReadingNotes notes)
    {
        var replaced = pattern.Replace(text, by);
        if (replaced != text)
        {
            notes.Removed(what);
        }

        return replaced;
    }

    /// <summary>Spaces keep the columns of a message right.</summary>
    private static string Blank(Match match) => new(' ', match.Length);

    private static string Unfold(Match match) =>
        match.Value.Replace("=\n", "", StringComparison.Ordinal) + new string('\n', match.ValueSpan.Count('\n'));

    [GeneratedRegex(@"\e(?:\[[0-9;?]{0,30}[A-Za-z]|\][^\a\e\n]{0,200}\a|\(B)")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^(?:.*=\n)+.*", RegexOptions.Multiline)]
    private static partial Regex SoftBreaks();

    [GeneratedRegex("=(?:3D|20|09|A0|C2=A0)")]
    private static partial Regex QuotedByte();

    [GeneratedRegex(
        @"^[> ]{0,20}(?:```|~~~)[a-z-]{0,20}$|\*\*(?=[0-9a-f]{2}(?: {1,2}[0-9a-f]{2}){0,31}\*\*)"
            + @"|(?<=\*\*[0-9a-f]{2}(?: {1,2}[0-9a-f]{2}){0,31})\*\*"
        + @"|</?(?:pre|code|br|p|tt|div) ?/?>|\[/?code\]|\{(?:code|noformat)\}|&(?:nbsp|gt|lt|amp|quot|#\d{2,3});",
        RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex(@"[\u200B\uFEFF]")]
    private static partial Regex Invisible();

    /// <summary>smartctl starts some lines of its own with three or four arrows.</summary>
    [GeneratedRegex(@"^(?! *>>>+ (?:Sense buffer|do_scsi))(?: {0,8}(?:[A-Z]{0,3}>|\|(?= )))+", RegexOptions.Multiline)]
    private static partial Regex Quoting();

    /// <summary>
    /// Of syslog, the journal, dmesg, the SCSI layer and LTFS; and any words before a row of the kernel's print_hex_dump.
    /// </summary>
    [GeneratedRegex(
        @"^(?: {0,80}(?:\[?(?:[A-Z][a-z]{2} [ \d]?\d|\d{4}-\d\d-\d\d)[T ]\d\d:\d\d:\d\d[\d.,:+Z-]{0,16}(?:\]"
            + @"| [\w.-]{1,64} [a-z/][\w./\[\]-]{1,60}:)?"
        + @"|kernel:|(?:<\d>)?\[(?: *\d+\.\d+|\w{3} \w{3} [ \d]\d [\d:]{8} \d{4})\](?:\[ *[TC]\d+\])?"
        + @"|[a-z]{2,4} \d+:\d+:\d+:\d+:(?: \[\w+\])?(?: tag#\d+)?|(?:[0-9a-f]{1,8} )?LTFS\d{4,5}[DIWE]"
        + @"|[\w :.()-]{0,60}[g-zG-Z][\w:.()-]{0,20} (?=(?:[0-9a-f]{4})?[0-9a-f]{3}0 ?: [0-9a-f]{2} ))){1,4}",
        RegexOptions.Multiline)]
    private static partial Regex LogPrefix();
}
