using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transcripts;

/// <summary>One attempt at one case: its part of the run's transcript, step by step.</summary>
/// <param name="run">The whole run so far.</param>
/// <param name="definition">The case.</param>
/// <param name="page">The page of its loop, if it has one.</param>
internal sealed class CaseTranscript(Transcript run, CaseDefinition definition, PageId? page)
{
    private Dictionary<Variable, int>? variables;

    public Transcript Run => run;

    public CaseDefinition Definition => definition;

    public string Id => field ??= definition.IdFor(page);

    /// <summary>How many entries the run's transcript had when the attempt began.</summary>
    public int Start { get; } = run.Count;

    /// <summary>One record for each step that has been performed.</summary>
    public List<StepRecord> Steps { get; } = [];

    /// <summary>The page of the case's loop, and what its <c>find</c> steps found.</summary>
    public Dictionary<Variable, int> Variables => variables ??= page is { } id ? new() { [Variable.Page] = Operand.Of(id).Number } : [];

    public Dictionary<FollowUp, IReadOnlyList<Reading>> FollowUps => field ??= [];

    /// <summary>Only a first attempt may lean on readings from before it.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>
    /// Once an attempt has ended in doubt, the signatures of the doubtful misses that every attempt has had. No other counts.
    /// </summary>
    public IReadOnlySet<string>? Suspects { get; init; }

    /// <summary>A stray unit attention has told of a reset, or of another host's change.</summary>
    public bool IsDisturbed { get; set; }

    public PageId? Page => variables?.TryGetValue(Variable.Page, out var number) == true ? Operand.ToPage(number) : page;
}
