namespace ScsiConform.Specs;

/// <summary>What the sources of a profile say of each value of one quirk.</summary>
internal sealed class QuirkPolicy
{
    private readonly List<Fact> facts = [];

    /// <param name="facts">The facts that apply, the most specific first.</param>
    public QuirkPolicy(Fact[] facts)
    {
        // A firm fact overrides all that it extends. A weak one only adds to what lies beneath it.
        foreach (var fact in facts)
        {
            if (!IsFirm && fact.Source.Evidence != Evidence.Assumed)
            {
                this.facts.Add(fact);
                IsFirm = fact.Source.IsFirm;
            }
        }

        // A device that may follow either of two texts is expected to do what any of them says.
        Leading = this.facts switch
        {
            [] => null,
            [{ IsAlternative: false } first, ..] => first,
            [var first, ..] all => first with
            {
                Values = [.. all.Take(all.TakeWhile(fact => fact.IsAlternative).Count() + 1).SelectMany(fact => fact.Values).Distinct()],
            },
        };
    }

    /// <summary>The fact that says what to expect; null if every source is silent.</summary>
    public Fact? Leading { get; }

    /// <summary>The fact whose evidence can fail a drive, if there is one.</summary>
    public Fact? Firm => IsFirm ? facts[^1] : null;

    /// <summary>True if some behaviour could fail the drive.</summary>
    public bool IsFirm { get; }

    /// <summary>True if a source says that the drive does this, or may.</summary>
    public bool Expects(string value) => Leading?.Values.Contains(value) ?? false;

    /// <summary>True if a source says that the drive does this and nothing else.</summary>
    public bool ExpectsOnly(string value) => Leading?.Values is [var only] && only == value;

    /// <summary>The same of the most specific source alone, which is the best guess at what the drive will take.</summary>
    public bool Suggests(string value) => facts is [{ Values: [var only] }, ..] && only == value;

    /// <summary>True if some source names this behaviour, if only as one that it tolerates.</summary>
    public bool Mentions(string value) => facts.Exists(fact => fact.Values.Contains(value) || fact.Tolerated.Contains(value));

    /// <summary>True if nothing speaks against this behaviour. Beneath the alternatives lies the standard's fact, or its silence.</summary>
    public bool Allows(string value) =>
        facts.Exists(fact => fact.IsAlternative && fact.Values.Contains(value))
        || facts.Find(fact => !fact.IsAlternative) is not { } standard
        || standard.Values.Contains(value);
}
