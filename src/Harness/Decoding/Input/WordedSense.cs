using System.Text.RegularExpressions;
using ScsiConform.Scsi;

namespace ScsiConform.Decoding;

/// <summary>Sense that a tool printed in words or as three numbers, often over several lines.</summary>
internal sealed partial record WordedSense(SensePattern Code)
{
    private const string Byte = @"(?:0x)?[0-9a-f]{1,2}h?\b";

    public bool? InCdb { get; private init; }

    public int? FieldByte { get; private init; }

    public int? FieldBit { get; private init; }

    /// <summary>mtx prints a buffer of zeros as NO SENSE, with response code 0.</summary>
    public bool IsEmpty { get; private init; }

    public FieldPointer? Field => this is { InCdb: { } inCdb, FieldByte: { } at } ? new FieldPointer(inCdb, at, FieldBit) : null;

    /// <summary>What one line says; null if it says nothing of sense.</summary>
    public static WordedSense? Read(string line)
    {
        var parts = Part().Matches(line);
        string? Find(string name) => parts.Select(part => part.Groups[name]).FirstOrDefault(group => group.Success)?.Value;
        int? Number(string name) =>
            Find(name) is { } digits ? Convert.ToInt32(digits.Replace(" ", "", StringComparison.Ordinal).TrimEnd('h', 'H'), 16) : null;

        var whole = Find("code") is { } text ? SensePattern.Parse(text) : null;
        var named = Find("name") is { } name ? AdditionalSense.Find(name) : null;
        var key = Find("key") is { } word ? SensePattern.Parse(word)?.Key : null;
        var sense = new WordedSense(whole ?? new(key, (byte?)Number("asc") ?? named?.Asc, (byte?)Number("ascq") ?? named?.Ascq))
        {
            InCdb = Find("in") is { } place ? place.ToUpperInvariant() is "COMMAND" or "YES" : null,
            FieldByte = Find("byte") is { } at ? int.Parse(at) : Number("pointer"),
            FieldBit = Number("bit"),
            IsEmpty = Find("empty") is not null,
        };
        return sense == new WordedSense(default(SensePattern)) ? null : sense;
    }

    /// <summary>The two as one report; null if the later one starts another.</summary>
    public WordedSense? Join(WordedSense later) =>
        later.IsEmpty || (Code.Key, later.Code.Key) is (not null, not null)
            || (later.Code.Asc is not null && (Code.Asc ?? later.Code.Asc) != later.Code.Asc)
            ? null
            : new(new SensePattern(Code.Key ?? later.Code.Key, Code.Asc ?? later.Code.Asc, Code.Ascq ?? later.Code.Ascq))
            {
                InCdb = InCdb ?? later.InCdb,
                FieldByte = FieldByte ?? later.FieldByte,
                FieldBit = FieldBit ?? later.FieldBit,
                IsEmpty = IsEmpty,
            };

    /// <summary>The forms of Linux, FreeBSD, ESXi, sg3_utils, smartctl, openSeaChest, LTFS, mtx and RAID controllers.</summary>
    [GeneratedRegex(
        @"\b(?:(?:sense(?: data| code)?|KCQ|(?:SK|key)/ASC/ASCQ)[ :=]{1,4}"
        + $@"(?<code>(?:0x)?0[0-9a-f]{{5}}\b|{Byte}/(?:[0-9a-f]{{4}}\b|{Byte}/{Byte})"
        + $@"|0x[0-9a-f]{{1,2}} 0x[0-9a-f]{{1,2}} 0x[0-9a-f]{{1,2}}\b(?! 0x))"
        + @"|(?:sense[ _]?key|SCSI sense|SK)[ :=$]{1,4}(?<key>no sense|recovered error|not ready|medium error|hardware error"
        + @"|illegal request|unit attention|data protect|blank check|vendor specific|copy aborted|aborted command|volume overflow"
        + $@"|miscompare|completed|{Byte})"
        + $@"|ASC(?: ?[&/] ?ASCQ)?[ :=$]{{1,4}}(?<asc>{Byte})(?:(?:[,/]| - )(?<ascq>{Byte}))?"
        + $@"|Additional Sense Code[ :=]{{1,8}}(?<asc>{Byte})|(?:ASCQ|Sense (?:Code )?Qualifier)[ :=$]{{1,8}}(?<ascq>{Byte})"
        + @"|Add(?:\.|itional) sense(?: indicates)?: {1,4}(?!ASC=)(?<name>[^=]+$)"
        + @"|Error in (?<in>Command|Data)(?: parameters)?: byte (?<byte>[0-9]{1,5})(?: bit (?<bit>[0-7]))?"
        + @"|Error in CDB=(?<in>yes|no)|Field in Error = (?<bit>0[0-7])|Field Pointer = (?<pointer>[0-9a-f]{2} [0-9a-f]{2})"
        + @"|(?<empty>Error Code=0 ))",
        RegexOptions.IgnoreCase)]
    private static partial Regex Part();
}
