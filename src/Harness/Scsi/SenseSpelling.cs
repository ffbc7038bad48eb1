using System.Globalization;
using ScsiConform.Text;

namespace ScsiConform.Scsi;

/// <summary>Reads a sense code as manuals and tools write it: by numbers, by names, or by both.</summary>
internal sealed class SenseSpelling(string text)
{
    private const int Key = 0, Asc = 1, Ascq = 2;
    private const int LongestName = 12;

    private readonly string[] words = text.ToUpperInvariant().Replace("X'", "0X", StringComparison.Ordinal)
        .Split([.. " \t/,-:;=_.()[]'\u00A0\u2011\u2013"], StringSplitOptions.RemoveEmptyEntries);

    private readonly int?[] parts = new int?[3];

    /// <summary>The numbers that no label has placed, each with one or two digits.</summary>
    private readonly List<string> numbers = [];

    private readonly Queue<int> labels = [];
    private bool isContradicted;
    private bool isNamed;

    public SensePattern? Read()
    {
        var hasNames = !words.All(word => Numbers(word) is not null);
        for (var at = 0; at < words.Length;)
        {
            var taken = hasNames ? TakeName(at) : 0;
            if (taken == 0 && !TakeWord(words[at]))
            {
                return null;
            }

            at += Math.Max(taken, 1);
        }

        if (!PlaceNumbers() || isContradicted || parts[Key] > 0x0F || parts.All(part => part is null))
        {
            return null;
        }

        var pattern = new SensePattern((SenseKey?)parts[Key], (byte?)parts[Asc], (byte?)parts[Ascq]);
        return isNamed && pattern is { Key: null, Asc: { } asc, Ascq: { } ascq } ? pattern with { Key = SenseCode.UsualKey(asc, ascq) }
            : pattern;
    }

    /// <summary>Splits 2400 and 052400 into bytes. X, XX, NN and * stand for any value.</summary>
    private static string[]? Numbers(string word) => (Hex.Digits(word) ?? word) switch
    {
        "X" or "XX" or "NN" or "*" => [word],
        { Length: 1 or 2 or 4 or 6 } digits when digits.All(char.IsAsciiHexDigit) => [.. digits.Chunk(2).Select(pair => new string(pair))],
        _ => null,
    };

    private static int? Value(string number) => int.TryParse(number, NumberStyles.AllowHexSpecifier, null, out var value) ? value : null;

    /// <summary>Takes the longest name that starts at a word, and returns how many words it has.</summary>
    private int TakeName(int at)
    {
        for (var count = Math.Min(LongestName, words.Length - at); count > 0; count--)
        {
            var name = string.Concat(words.AsSpan(at, count));
            if (Keyword.Parse<SenseKey>(name) is { } key)
            {
                Set(Key, (int)key);
            }
            else if (AdditionalSense.Find(name) is var (asc, ascq))
            {
                Set(Asc, asc);
                Set(Ascq, ascq);
                isNamed = true;
            }
            else
            {
                continue;
            }

            labels.Clear();
            return count;
        }

        return 0;
    }

    private bool TakeWord(string word)
    {
        if (word is "KEY" or "SK" or "SENSEKEY" or "ASC" or "ASCQ")
        {
            labels.Enqueue(word switch { "ASC" => Asc, "ASCQ" => Ascq, _ => Key });
            return true;
        }

        var found = Numbers(word);
        foreach (var number in found ?? [])
        {
            if (labels.TryDequeue(out var part))
            {
                Set(part, Value(number));
            }
            else
            {
                numbers.Add(number);
            }
        }

        return found is not null || word is "SENSE" or "KCQ" or "CHECK" or "CONDITION" or "WITH" or "AND";
    }

    private bool PlaceNumbers()
    {
        int? first = numbers switch
        {
            [] or [_, _, _] or [{ Length: 1 }] or [{ Length: 1 }, { Length: 2 }] => Key,
            [var only] when Value(only) <= 0x0F => Key,
            [_] => Asc,

            // 05/24 may be a key and an ASC: as an ASC and an ASCQ it is not assigned, and would silently never match.
            [var one, var two] when parts[Key] is null && Value(one) is <= 0x0F and { } high && Value(two) is < 0x80 and { } low
                && AdditionalSense.NameOf((byte)high, (byte)low) is null => null,
            [_, _] => Asc,
            _ => null,
        };
        for (var i = 0; first is not null && i < numbers.Count; i++)
        {
            Set(first.Value + i, Value(numbers[i]));
        }

        return first is not null;
    }

    private void Set(int part, int? value)
    {
        isContradicted |= value is not null && (parts[part] ?? value) != value;
        parts[part] ??= value;
    }
}
