using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>A sense code of which a manual may give only a part. A part that is null matches anything.</summary>
internal readonly record struct SensePattern(SenseKey? Key, byte? Asc, byte? Ascq)
{
    /// <summary>Every standard name of a key or an additional sense code, for "did you mean".</summary>
    public static IEnumerable<string> Names => Enum.GetValues<SenseKey>().Select(SenseCode.NameOf).Concat(AdditionalSense.Names);

    /// <summary>The one code that matches, if all three parts are given.</summary>
    public SenseCode? Code => this is { Key: { } key, Asc: { } asc, Ascq: { } ascq } ? new SenseCode(key, asc, ascq) : null;

    public static implicit operator SensePattern(SenseCode code) => new(code.Key, code.Asc, code.Ascq);

    /// <summary>
    /// Reads 5/24/00, 5/24-00, 05 24 00, 052400, 24/00, 5/24/xx, key 5 ASC 24h, and standard names with or without numbers.
    /// </summary>
    /// <returns>Null if a word is unknown, or if a name and a number disagree.</returns>
    public static SensePattern? Parse(string text) => new SenseSpelling(text).Read();

    public bool Matches(SenseCode code) =>
        (Key ?? code.Key) == code.Key && (Asc ?? code.Asc) == code.Asc && (Ascq ?? code.Ascq) == code.Ascq;

    public string Describe() => Code?.Describe() ?? string.Join(' ', new[]
    {
        ToString(),
        Key is { } key ? SenseCode.NameOf(key) : null,
        this is { Asc: { } asc, Ascq: { } ascq } ? AdditionalSense.NameOf(asc, ascq) : null,
    }.OfType<string>());

    public override string ToString() => $"{(Key is null ? "x" : $"{(int)Key:X}")}/{Part(Asc)}/{Part(Ascq)}";

    private static string Part(byte? value) => value is { } given ? Hex.Format([given]) : "xx";
}
