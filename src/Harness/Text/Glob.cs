using System.IO.Enumeration;

namespace ScsiConform.Text;

/// <summary>Patterns in which <c>*</c> is any text and <c>?</c> any one character, in any letter case.</summary>
internal static class Glob
{
    public static bool Matches(string pattern, string text) =>
        pattern == "*" || pattern == text || FileSystemName.MatchesSimpleExpression(pattern, text);
}
