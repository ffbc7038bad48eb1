namespace ScsiConform;

internal static class Dictionaries
{
    /// <summary>A copy, with some entries added or replaced.</summary>
    public static Dictionary<TKey, TValue> With<TKey, TValue>(
        this IReadOnlyDictionary<TKey, TValue> entries, IEnumerable<KeyValuePair<TKey, TValue>> changes)
        where TKey : notnull
    {
        var copy = new Dictionary<TKey, TValue>(entries);
        foreach (var (key, value) in changes)
        {
            copy[key] = value;
        }

        return copy;
    }
}
