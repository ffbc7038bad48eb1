namespace ScsiConform;

/// <summary>Stands in for the LINQ operators that are slow to start.</summary>
internal static class Sequences
{
    /// <summary>
    /// The same as LINQ's, whose place it takes in this namespace. LINQ's calls a generic virtual method, and the native binary
    /// spends 80,000 instructions on the first such call for each pair of types.
    /// </summary>
    public static IEnumerable<TResult> Select<T, TResult>(this IEnumerable<T> items, Func<T, TResult> selector)
    {
        foreach (var item in items)
        {
            yield return selector(item);
        }
    }

    /// <summary>The same, with no enumerator for the array.</summary>
    public static IEnumerable<TResult> Select<T, TResult>(this T[] items, Func<T, TResult> selector)
    {
        foreach (var item in items)
        {
            yield return selector(item);
        }
    }

    /// <summary>The items in their order, each once.</summary>
    public static T[] WithoutRepeats<T>(this T[] items) => items.Length < 2 ? items : Array.FindAll(items, new HashSet<T>().Add);
}
