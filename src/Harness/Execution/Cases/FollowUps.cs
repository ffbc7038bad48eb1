using ScsiConform.Judging;
using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>Sends the commands that judging asks for, and adds their replies to the attempt's transcript.</summary>
internal readonly struct FollowUps(DeviceContext device, CaseTranscript attempt)
{
    /// <exception cref="CaseEndedException">The device lacks something that the question refers to.</exception>
    public T Ask<T>(Func<CaseFacts, T> question) =>
        Ask(question, out var lack) is var answer && lack is null ? answer : throw new CaseEndedException(lack);

    /// <summary>The same, for questions that often do not apply. The answer then means nothing.</summary>
    public T Ask<T>(Func<CaseFacts, T> question, out string? whyNotApplicable)
    {
        while (true)
        {
            var facts = new CaseFacts(attempt, device.Profile);
            var answer = question(facts);
            if ((whyNotApplicable = facts.WhyNotApplicable) is not null || facts.Wanted is [])
            {
                return answer;
            }

            foreach (var followUp in facts.Wanted)
            {
                Make(followUp);
            }
        }
    }

    public void Make(FollowUp followUp)
    {
        var (pages, page) = (device.PageCache, followUp.Page);
        if (followUp.Kind == FollowUpKind.LongInquiry)
        {
            attempt.Run.LongInquiry = device.Transport.Send(Inquiry.Standard(Inquiry.LongLength));
            return;
        }

        attempt.FollowUps[followUp] = followUp.Kind switch
        {
            FollowUpKind.Drift => pages.Sample(page),
            FollowUpKind.DefaultCounts => DefaultCounts(page),
            FollowUpKind.DefaultThresholds =>
                attempt.Run.History(page, PageControl.DefaultThresholds) is [.., var known] && !attempt.IsRepeat
                    ? [known]
                    : [pages.Read(page, PageControl.DefaultThresholds)],
            _ => [pages.Read(page)],
        };
    }

    private Reading[] DefaultCounts(PageId page)
    {
        try
        {
            return [device.PageCache.Read(page, PageControl.DefaultCumulative)];
        }
        catch (CaseEndedException ended) when (ended.IsUnavailable)
        {
            // A recording may have them from another moment of its run, or not at all.
            return [.. attempt.Run.History(page, PageControl.DefaultCumulative).TakeLast(1)];
        }
    }
}
