using System.Diagnostics;
using ScsiConform.Execution;
using ScsiConform.Judging;
using ScsiConform.Reports;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform;

/// <summary>Runs cases on one device, one at a time. Dispose of it to put back what they overwrote.</summary>
public sealed class Session : IDisposable
{
    private const int MostErrorsInARow = 3;

    private readonly CaseRunner runner;
    private readonly ProfileSelection choice;
    private readonly Suite suite;
    private int errorsInARow;
    private bool isGone;
    private bool isDisposed;

    /// <summary>Identifies the device and settles its profile. The transport stays the caller's to dispose of.</summary>
    /// <param name="transport">The way to the device.</param>
    /// <param name="options">The profile, and the harm that is allowed.</param>
    /// <param name="suite">The cases; the shipped ones by default.</param>
    /// <exception cref="InputException">The profile cannot be read.</exception>
    /// <exception cref="TransportException">The device does not answer.</exception>
    public Session(IScsiTransport transport, RunOptions options, Suite? suite = null)
        : this(transport, options, suite ?? Suite.Shipped, default)
    {
    }

    internal Session(IScsiTransport transport, RunOptions options, Suite suite, Interruption interruption)
    {
        var named = options.LoadedProfile ?? (options.Profile is { } name ? Profile.Load(name, suite.Catalogue) : null);
        var link = new GuardedTransport(transport, new CommandGuard(options.Allow), options.Timeout)
        {
            Interruption = interruption,
            IsDryRun = options.IsDryRun,
        };
        var device = link.Identify();
        this.suite = suite;
        choice = options.IsProbing && named is null ? ProfileSelection.Claimed(device) : ProfileSelection.For(device, named);
        Bench = new DeviceContext(link, device, choice.Profile with { Catalogue = suite.Catalogue }, options.BackupFolder);
        Bench.Fixtures.GatherAttentions(0);
        runner = new CaseRunner(Bench, options, suite);
        Summary = new RunResult("DEVICE", choice.Profile.Name, device, [])
        {
            ProfileReason = choice.Reason,
            Allowed = options.Allow,
            Rules = BoundRules(),
            Pages = options.IsProbing ? Bench.PageCache.ReadAll() : [],
        };
    }

    /// <summary>Things to tell the user once: where the backup is, and after <see cref="Dispose"/>, what could not be put back.</summary>
    public IReadOnlyList<string> Notices =>
        [
            .. new[]
            {
                Bench.PageCache.FoundNoLogSense ? null : choice.Notice,
                Bench.PageCache.FoundLengthsUseless ? $"{PageCache.UselessLengths}, so checks of length are inconclusive" : null,
            }.OfType<string>(),
            .. Bench.Custodian.Notices,
        ];

    /// <summary>The run without its cases.</summary>
    internal RunResult Summary { get; set; }

    /// <summary>Why no more cases run, if so.</summary>
    internal string? Stopped { get; private set; }

    internal DeviceContext Bench { get; }

    /// <summary>Runs a case. There is one result, or one for each page if the case loops over pages.</summary>
    /// <exception cref="InputException">The suite has no such case.</exception>
    public IReadOnlyList<CaseResult> Run(string caseId) => [.. Run(suite.Find(caseId), CaseFilter.All)];

    /// <summary>A result in full: the rule, the command, what was expected and what came.</summary>
    public string Explain(CaseResult result) => FailureText.Format(result, Summary);

    /// <summary>Puts back the thresholds, the accounting date, the application page and the mode bits, as far as the device allows.</summary>
    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Bench.Transport.Interruption = default;
            Bench.Custodian.AfterRun(canReach: !isGone);
        }
    }

    internal IEnumerable<CaseResult> Run(CaseDefinition definition, CaseFilter filter)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        IReadOnlyList<PageId?> pages = [];
        var early = Guarded(definition, null, () =>
        {
            (pages, var skipped) = runner.PagesOf(definition);
            return skipped;
        });
        if (early is not null)
        {
            yield return early;
        }

        foreach (var page in pages.Where(page => filter.Selects(definition, page)))
        {
            yield return Guarded(definition, page, () => runner.Run(definition, page))!;
        }
    }

    private CaseResult? Guarded(CaseDefinition definition, PageId? page, Func<CaseResult?> work)
    {
        var (id, link, started) = (definition.IdFor(page), Bench.Transport, Stopwatch.GetTimestamp());
        link.Begin();
        if ((Stopped is null ? Caught(id, work) : new CaseResult(id, Verdict.Skip, "not run: the run had stopped")) is not { } result)
        {
            return null;
        }

        result = runner.Complete(result, definition) with
        {
            Exchanges = result.Verdict is Verdict.Pass or Verdict.Skip ? [] : result.Exchanges is [_, ..] ? result.Exchanges : [.. link.Log],
            Notes = [.. result.Notes, .. link.Notes],
            Duration = Stopwatch.GetElapsedTime(started),
        };
        errorsInARow = result.Verdict == Verdict.Error ? errorsInARow + 1 : result.Verdict == Verdict.Skip ? errorsInARow : 0;
        Stopped ??= result.Verdict == Verdict.Error ? WhyStop(result.Reason) : null;
        if (Stopped is null)
        {
            Bench.Custodian.AfterCase();
        }

        return result;
    }

    private CaseResult? Caught(string id, Func<CaseResult?> work)
    {
        try
        {
            return work();
        }
        catch (CaseEndedException ended)
        {
            return new CaseResult(id, ended.Verdict, ended.Message)
            {
                Lacks = ended.Lacks,
                LacksFixture = ended.LacksFixture,
                IsUnavailable = ended.IsUnavailable,
            };
        }
        catch (Exception error) when (error is OperationCanceledException or BackupException)
        {
            Stopped = error is BackupException ? error.Message : "interrupted";
            return new CaseResult(id, Verdict.Error, Stopped);
        }
        catch (TransportException error)
        {
            return new CaseResult(id, Verdict.Error, error.Message);
        }
    }

    private string? WhyStop(string error)
    {
        try
        {
            Bench.Transport.Send(Inquiry.Standard(Inquiry.ShortLength));
            return errorsInARow >= MostErrorsInARow ? $"{MostErrorsInARow} cases in a row ended in an error, the last with: {error}" : null;
        }
        catch (TransportException)
        {
            isGone = true;
            return $"the device no longer answers, after: {error}";
        }
        catch (OperationCanceledException)
        {
            return "interrupted";
        }
    }

    private BoundRule[] BoundRules()
    {
        var named = suite.Cases.SelectMany(runner.RulesOf).ToHashSet();
        return
        [
            .. from rule in suite.Catalogue.Rules.Values
               let evidence = Bench.Profile.Rules.TryGetValue(rule.Id, out var known) ? known.Evidence : (Evidence?)null
               where evidence is not null || named.Contains(rule.Id)
               select new BoundRule(rule.Id, rule.Text, rule.Source, rule.Section, evidence),
        ];
    }
}
