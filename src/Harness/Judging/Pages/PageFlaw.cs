using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>One way in which a page departs from its definition.</summary>
/// <param name="Aspect">The kind of departure.</param>
/// <param name="Offset">Where it is in the page; null for something that is missing.</param>
/// <param name="Summary">A title for the bug.</param>
/// <param name="Expected">What the source calls for.</param>
/// <param name="Actual">What the page has.</param>
/// <param name="Basis">The source.</param>
internal sealed record PageFlaw(PageAspect Aspect, int? Offset, string Summary, string Expected, string Actual, PageSource Basis)
{
    /// <summary>A correct drive might show it.</summary>
    public bool IsAdvisory { get; init; }

    public Source Source => Basis.Source;

    public bool IsFirm => Source.IsFirm && !IsAdvisory;
}
