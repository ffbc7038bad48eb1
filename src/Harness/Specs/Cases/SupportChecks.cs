namespace ScsiConform.Specs;

/// <summary>REPORT SUPPORTED OPERATION CODES, in the one_command format, says that the command is supported; or that it is not.</summary>
internal sealed record SupportedCheck(bool Supported) : Check;

/// <summary>Page 2Eh or 12h has a TapeAlert flag set, or has none. Page 12h has at least those that page 2Eh last had.</summary>
internal sealed record TapeAlertCheck(bool Raised) : Check;

/// <summary>The page with its header is no longer than the largest allocation length.</summary>
internal sealed record FitsAllocationCheck : Check;
