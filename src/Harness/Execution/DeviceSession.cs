using System.Diagnostics;
using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>Runs cases on one device, and decides when to stop. Dispose of it to put back what they overwrote.</summary>
internal sealed class DeviceSession : IDisposable
{
    private readonly GuardedTransport link;
    private readonly DeviceContext bench;
    private readonly CaseRunner runner;
    private readonly ProfileSelection choice;
    private readonly RunResult summary;
    private readonly ErrorLimits limits;
    private string? stopped;
    private bool isDisposed;
    private volatile bool isOver;

    /// <exception cref="InputException">The profile cannot be read.</exception>
    /// <exception cref="TransportException">The device does not answer, or is not ready.</exception>
    public DeviceSession(GuardedTransport link, RunOptions options, Suite suite, string target)
    {
        var named = options.LoadedProfile ?? (options.Profile is { } name ? Profile.Load(name, suite.Catalogue) : null);
        var identity = link.Identify();
        choice = ProfileSelection.For(identity, named);
        (this.link, limits, Suite) = (link, new ErrorLimits(link), suite.For(choice.Profile));
        Device = new ProtectedDevice(link, identity, choice.Profile with { Catalogue = Suite.Catalogue }, options.BackupFolder, target);
        bench = new DeviceContext(Device);
        runner = new CaseRunner(bench, options, Suite);
        summary = new RunResult(target, choice.Profile.Name, identity, [])
        {
            ProfileReason = choice.Reason,
            Allowed = options.Allow,
            Rules = BoundRules(),
        };
        Open(options.IsProbing);
    }

    private delegate CaseResult? Work(CaseDefinition definition, PageId? page);

    public Suite Suite { get; }

    public ProtectedDevice Device { get; }

    /// <summary>What the session itself has to say. The transport has the rest.</summary>
    public IEnumerable<string> OwnNotices => new[]
    {
        bench.PageCache.FoundNoLogSense ? null : choice.Notice,
        bench.PageCache.FoundLengthsUseless ? $"{PageCache.UselessLengths}, so checks of length are inconclusive" : null,
    }.OfType<string>();

    public IReadOnlyList<string> Notices => [.. OwnNotices, .. link.Notices.All];

    /// <summary>The run so far, without its cases and its notices. Another thread may ask for it while a command hangs.</summary>
    public RunResult Summary => summary with
    {
        Commands = link.Commands,
        Saves = link.Saves,
        ClearedPages = PageId.InOrder(link.Guard.Cleared),
        Stopped = isOver ? Ending() : stopped,
        Pages = isOver ? [.. link.Transcript.Listed.Select(id => (id, link.Transcript.First(id)?.Page))] : [],
    };

    public void Dispose()
    {
        if (!isDisposed)
        {
            isDisposed = true;
            Device.Restore.AfterRun(canReach: !limits.IsDeviceGone);
            isOver = true;
        }
    }

    /// <summary>Runs the case on all its pages.</summary>
    public IReadOnlyList<CaseResult> Run(CaseDefinition definition)
    {
        List<CaseResult> results = [];
        Run(definition, CaseFilter.All, results.Add);
        return results;
    }

    /// <summary>Runs the case on each page that the filter selects, and reports each result as soon as it is there.</summary>
    public void Run(CaseDefinition definition, CaseFilter filter, Action<CaseResult> report)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        PageId?[] pages = [];
        CaseResult? ChoosePages(CaseDefinition chosen, PageId? _) => runner.PagesOf(chosen, out pages);
        var timedOut = link.Guard.TimedOut;
        if (Guarded(definition, null, ChoosePages) is { } early)
        {
            report(early);

            // The other pages are still to be tested, and planning now passes over those that timed out.
            while (definition.ForEachPage is not null && timedOut != link.Guard.TimedOut)
            {
                timedOut = link.Guard.TimedOut;
                Guarded(definition, null, ChoosePages);
            }
        }

        foreach (var page in pages)
        {
            if (filter.Selects(definition, page))
            {
                report(Guarded(definition, page, runner.Run)!);
            }
        }
    }

    private void Open(bool readsAllPages)
    {
        try
        {
            bench.Fixtures.GatherAttentions(0);
            while (readsAllPages && Device.Readiness.WhyStop is null)
            {
                try
                {
                    bench.PageCache.ReadAll();
                    break;
                }
                catch (TransportException error) when (error.IsTimeout && link.Timeouts < ErrorLimits.MostTimeouts)
                {
                    // That page is now left alone.
                }
            }
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A recording need not hold these.
        }

        if (Device.Readiness.WhyStop is { } why)
        {
            throw new TransportException(why);
        }
    }

    private CaseResult? Guarded(CaseDefinition definition, PageId? page, Work work)
    {
        var (started, timedOut) = (Stopwatch.GetTimestamp(), link.Guard.TimedOut);
        link.Begin();
        var result = stopped is not null ? new CaseResult(definition.IdFor(page), Verdict.Skip, "not run: the run had stopped")
            : link.CaseTracker is { } tracker ? Tracked(tracker, definition, page, work)
            : Caught(definition, page, work);
        stopped ??= Device.Readiness.WhyStop;
        if (result is null)
        {
            return null;
        }

        runner.Complete(result, definition, Stopwatch.GetElapsedTime(started));
        stopped ??= limits.WhyStop(result, isPageAtFault: link.Guard.TimedOut != timedOut);
        if (stopped is null && !result.IsUnavailable)
        {
            Device.Restore.AfterCase();
        }

        return result;
    }

    // A replay may find the answers to a case in another part of its recording.
    private CaseResult? Tracked(ICaseTracker tracker, CaseDefinition definition, PageId? page, Work work)
    {
        for (var hasMoved = tracker.BeginCase(definition.IdFor(page)); ; hasMoved = true)
        {
            if (hasMoved)
            {
                bench.Forget();
                link.Begin();
            }

            var result = Caught(definition, page, work);
            if (result is not { IsUnavailable: true } || !tracker.TryElsewhere())
            {
                return result;
            }
        }
    }

    private CaseResult? Caught(CaseDefinition definition, PageId? page, Work work)
    {
        try
        {
            return work(definition, page);
        }
        catch (CaseEndedException ended)
        {
            return new CaseResult(definition.IdFor(page), ended.Verdict, ended.Message)
            {
                Lacks = ended.Lacks,
                LacksFixture = ended.LacksFixture,
                IsUnavailable = ended.IsUnavailable,
            };
        }
        catch (Exception error) when (error is OperationCanceledException or BackupException)
        {
            stopped = error is BackupException ? error.Message : "interrupted";
            return new CaseResult(definition.IdFor(page), Verdict.Error, stopped);
        }
        catch (TransportException error)
        {
            return new CaseResult(definition.IdFor(page), Verdict.Error, error.Message);
        }
    }

    private string? Ending() => (stopped ?? Device.Readiness.WhyUntested ?? Device.Backup.WhyWithheld, Device.Restore.Failure) switch
    {
        ({ } why, { } failure) => $"{why}; {failure}",
        var (why, failure) => why ?? failure,
    };

    private BoundRule[] BoundRules()
    {
        var named = Array.FindAll(Suite.Cases, definition => !definition.IsShipped).SelectMany(definition => definition.Covers).ToHashSet();
        List<BoundRule> bound = [];
        foreach (var rule in Suite.Catalogue.Rules.Values)
        {
            if (bench.Profile.Rules.TryGetValue(rule.Id, out var known) || named.Contains(rule.Id))
            {
                bound.Add(new BoundRule(rule.Id, rule.Text, known?.Title ?? rule.Source, known?.At ?? rule.Section, known?.Evidence));
            }
        }

        return [.. bound];
    }
}
