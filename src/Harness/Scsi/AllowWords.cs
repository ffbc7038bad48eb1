using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>The words of <c>--allow</c>.</summary>
internal static class AllowWords
{
    /// <summary>The kinds of harm that change a device, and so need its serial number and a backup.</summary>
    public const Allow Changing = Allow.Clear | Allow.Save | Allow.Other;

    private static readonly Allow[] Kinds = [Allow.Unlisted, Allow.Clear, Allow.Save, Allow.Other];

    private static readonly string?[] Lists = new string?[(int)Allow.All + 1];

    public static IEnumerable<string> Each(Allow allow) => Kinds.Where(kind => allow.HasFlag(kind)).Select(Keyword.Of);

    public static string Format(Allow allow) =>
        allow == Allow.None ? "none" : Lists[(int)(allow & Allow.All)] ??= string.Join(',', Each(allow));

    /// <exception cref="InputException">A word is unknown.</exception>
    public static Allow Parse(string list)
    {
        var allow = Allow.None;
        foreach (var word in list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            allow |= Keyword.Parse<Allow>(word == "nothing" ? "none" : word)
                ?? throw new InputException($"--allow: {Keyword.Unknown("word", word, Keyword.All<Allow>())}");
        }

        return allow;
    }
}
