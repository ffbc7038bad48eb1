using System.Text.Json;

namespace ScsiConform.Specs;

/// <summary>
/// Objects as rows of numbers, and the C# that makes them from those. Objects that differ only in their values share one method,
/// since code that runs only once is slow to start. Those that are alike in every value share one row, as a table's steps often are.
/// </summary>
internal sealed class ObjectTable
{
    private const int Unshared = -1;
    private const string Row = "global::System.ReadOnlySpan<int>";

    // Inlined, they would all add to the frame that Make clears at each call.
    private const string Apart =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    private readonly OrderedDictionary<string, bool> texts = [];
    private readonly OrderedDictionary<string, bool> constructions = [];
    private readonly Dictionary<string, int> places = [];

    // For each object: its construction, where it is kept once it is made, and its row.
    private readonly List<int> cells = [];
    private int shared;

    public int NumberOf(string text) => NumberIn(texts, text);

    /// <param name="construction">An expression, which may use <c>row[0]</c> and so on.</param>
    /// <param name="row">The values of those.</param>
    /// <returns>The object's place, for <c>Get</c> and <c>Later</c>.</returns>
    public int Add(string construction, List<int> row)
    {
        var number = NumberIn(constructions, construction);
        var key = $"{number}: {string.Join(' ', row)}";
        if (places.TryAdd(key, cells.Count))
        {
            cells.AddRange([number, Unshared, .. row]);
        }
        else
        {
            Share(places[key]);
        }

        return places[key];
    }

    /// <summary>Has an object kept once it is made. One that only one other refers to need not be, since that one is.</summary>
    public void Share(int place) => cells[place + 1] = cells[place + 1] == Unshared ? shared++ : cells[place + 1];

    public string Members() => $$"""
            private static readonly object[] Made = new object[{{shared}}];

            private static global::System.ReadOnlySpan<int> Cells =>
            [
        {{Lines(cells.Chunk(32), (line, _) => $"        {string.Join(", ", line)},")}}
            ];

            private static T Get<T>(int place) where T : class => global::System.Runtime.CompilerServices.Unsafe.As<T>(Get(place));

            private static global::System.Func<T> Later<T>(int place) where T : class => () => Get<T>(place);

            private static object Get(int place) =>
                Cells[place + 1] is not {{Unshared}} and var slot ? Made[slot] ?? Keep(slot, Make(place)) : Make(place);

            // Two threads may both make an object, and must then see the same one.
            private static object Keep(int slot, object made) =>
                global::System.Threading.Interlocked.CompareExchange(ref Made[slot], made, null) ?? made;

            private static object Make(int place)
            {
                var row = Cells[(place + 2)..];
                switch (Cells[place])
                {
        {{Lines(constructions.Keys, (_, number) => $"            case {number}: return Make{number}(row);")}}
                    default: throw new global::System.Diagnostics.UnreachableException();
                }
            }

            private static string Text(int number) => number switch
            {
        {{Lines(texts.Keys, (text, number) => $"        {number} => {JsonSerializer.Serialize(text)},")}}
                _ => throw new global::System.Diagnostics.UnreachableException(),
            };

        {{Lines(constructions.Keys, (code, number) => $"    {Apart} private static object Make{number}({Row} row) => {code};")}}
        """;

    private static int NumberIn(OrderedDictionary<string, bool> known, string key)
    {
        known.TryAdd(key, true, out var number);
        return number;
    }

    private static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) => string.Join('\n', items.Select(line));
}
