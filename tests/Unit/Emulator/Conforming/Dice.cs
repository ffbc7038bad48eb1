namespace ScsiConform.Tests.Emulator;

/// <summary>Seeded choices, with a note of those that a reader needs to picture the drive.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<string> notes = [];

    public string Notes => string.Join("; ", notes);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public bool Chance(double probability, string note)
    {
        var hit = Chance(probability);
        notes.AddRange(hit ? [note] : []);
        return hit;
    }

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public void Note(string note) => notes.Add(note);
}
