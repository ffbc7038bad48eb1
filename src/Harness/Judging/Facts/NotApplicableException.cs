namespace ScsiConform.Judging;

/// <summary>The device lacks something that a case refers to, so the case is skipped.</summary>
internal sealed class NotApplicableException(string reason) : Exception(reason);
