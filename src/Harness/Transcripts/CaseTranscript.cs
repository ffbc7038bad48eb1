using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transcripts;

/// <summary>One attempt at one case: its part of the run's transcript, step by step.</summary>
/// <param name="run">The whole run so far.</param>
/// <param name="definition">The case.</param>
/// <param name="page">The page of its loop, if it has one.</param>
internal sealed class CaseTranscript(Transcript run, CaseDefinition definition, PageId? page)
{
    private Dictionary<Variable, int>? found;

    public Transcript Run => run;

    public CaseDefinition Definition => definition;

    public string Id => field ??= definition.IdFor(page);

    /// <summary>How many entries the run's transcript had when the attempt began.</summary>
    public int Start { get; } = run.Count;

    /// <summary>One record for each step that has been performed.</summary>
    public List<StepRecord> Steps { get; } = [];

    /// <summary>What the case's <c>find</c> steps found.</summary>
    public Dictionary<Variable, int> Found => found ??= [];

    public Dictionary<FollowUp, Reading[]> FollowUps => field ??= [];

    /// <summary>Only a first attempt may lean on readings from before it.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>
    /// Once an attempt has ended in doubt, the signatures of the doubtful misses that every attempt has had. No other counts.
    /// </summary>
    public IReadOnlySet<string>? Suspects { get; init; }

    /// <summary>A stray unit attention has told of a reset, or of another host's change.</summary>
    public bool IsDisturbed { get; set; }

    public PageId? Page => ValueOf(Variable.Page) is { } number ? Operand.ToPage(number) : null;

    /// <summary>What a step has found for the variable, or else the page of the case's loop.</summary>
    public int? ValueOf(Variable variable) => found is not null && found.TryGetValue(variable, out var number) ? number
        : variable == Variable.Page && page is { } id ? Operand.Of(id).Number
        : null;

    /// <summary>Those of its steps' exchanges that match, and then those of its others, such as retries. Each is there once.</summary>
    public Exchange[] ExchangesThat(Predicate<Exchange> matches)
    {
        List<Exchange>? matching = null;
        foreach (var step in Steps)
        {
            foreach (var exchange in step.Exchanges)
            {
                Add(exchange);
            }
        }

        foreach (var exchange in run.ExchangesBetween(Start, run.Count))
        {
            Add(exchange);
        }

        return matching?.ToArray() ?? [];

        void Add(Exchange exchange)
        {
            if (matches(exchange) && !(matching ??= []).Contains(exchange))
            {
                matching.Add(exchange);
            }
        }
    }
}
