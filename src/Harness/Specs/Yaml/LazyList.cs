using System.Collections;

namespace ScsiConform.Specs;

/// <summary>A list that is made when it is first looked into. A run looks into a small part of what is shipped.</summary>
internal sealed class LazyList<T>(Func<T[]> make) : IReadOnlyList<T>
{
    private T[]? made;

    public int Count => Items.Length;

    // Two threads may both make it, and must then see the same one.
    private T[] Items => made ?? Interlocked.CompareExchange(ref made, make(), null) ?? made;

    public T this[int index] => Items[index];

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
