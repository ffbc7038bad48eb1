using ScsiConform.Scsi;
using ScsiConform.Transcripts;

namespace ScsiConform.Judging;

/// <summary>What one case says about some quirks.</summary>
/// <param name="Page">The page that it was about, if it was about one.</param>
/// <param name="Fits">Each combination of the quirks' values that agrees with the replies; none if no known behaviour does.</param>
/// <param name="Exchange">The exchange that tells the values apart.</param>
internal sealed record QuirkObservation(PageId? Page, IReadOnlyList<IReadOnlyDictionary<string, string>> Fits, Exchange? Exchange);
