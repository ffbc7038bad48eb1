using System.Text.RegularExpressions;

namespace ScsiConform.Text;

/// <summary>Keeps the CHAP secrets of an iSCSI address out of what is printed or stored.</summary>
internal static partial class Secrets
{
    /// <summary>The text without the secrets of any address in it. A mistyped address counts, since errors quote those.</summary>
    public static string Hide(string text) =>
        text.AsSpan().ContainsAny("%@=") ? AfterUser().Replace(InOption().Replace(text, ""), "") : text;

    [GeneratedRegex(@"[?&]target_passw\w*=.*", RegexOptions.IgnoreCase)]
    private static partial Regex InOption();

    [GeneratedRegex(
        """
        (?<=(://|iscsi:/?)[^\s%:@/\[]*) ( (%|:(?!\s|\d+(/|:?\s))) ((?!://).)* | :\S* ) (?=@)  # USER%SECRET@ or USER:SECRET@
        | %\S* (?=@\S+/(iqn|eui|naa)\.)                                                      # the scheme is missing
        | (?<=iscsi://[^\s%@/\[]*) %\S*                                                      # the @ is missing
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex AfterUser();
}
