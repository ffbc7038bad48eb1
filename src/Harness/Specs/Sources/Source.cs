namespace ScsiConform.Specs;

/// <summary>Where something that a profile says comes from.</summary>
/// <param name="Evidence">The kind of source.</param>
/// <param name="Title">The document or the recording.</param>
/// <param name="At">The page, section or exchange.</param>
internal sealed record Source(Evidence Evidence, string Title, string At = "")
{
    public static readonly Source Assumed = new(Evidence.Assumed, "assumed");

    public bool IsFirm => Evidence.IsFirm();

    /// <summary>The peripheral device types that the source speaks of; empty for all.</summary>
    public int[] DeviceTypes { get; init; } = [];

    /// <summary>The same source, for another version of a standard whose own text was not read.</summary>
    public Source Weakened() => Evidence.IsFirm() ? this with { Evidence = Evidence.Unread } : this;

    /// <summary>The same source, for a model that it does not name.</summary>
    public Source AsRelated() => Evidence.IsFirm() ? this with { Evidence = Evidence.Related } : this;

    public override string ToString() => At.Length == 0 ? Title : $"{Title}, {At}";
}
