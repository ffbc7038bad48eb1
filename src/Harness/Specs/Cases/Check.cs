using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>One thing that an expectation says of a step. <c>CheckReader</c> reads it, and <c>CheckEvaluator</c> judges it.</summary>
internal abstract record Check;

/// <summary>
/// Each command ends in one of these statuses and, for CHECK CONDITION, with one of these senses (any, if none is given).
/// </summary>
internal sealed record StatusCheck(IReadOnlyList<ScsiStatus> Statuses, IReadOnlyList<SensePattern> Senses) : Check
{
    public static readonly StatusCheck Good = new([ScsiStatus.Good], []);
}

/// <summary>A field pointer, if there is one, names one of these bytes of the CDB; a bit pointer into the first names that bit.</summary>
internal sealed record FieldPointerCheck(IReadOnlyList<int> Bytes, int? Bit) : Check;

/// <summary>Exactly this many bytes come back.</summary>
internal sealed record LengthCheck(int Length) : Check;

/// <summary>The data starts with these bytes.</summary>
internal sealed record DataCheck(ReadOnlyMemory<byte> Start) : Check;

/// <summary>The step's initiator was given a unit attention of this code (any, if null), or was not.</summary>
internal sealed record AttentionCheck(SensePattern? Code, bool Raised) : Check;

/// <summary>Some command of the case, up to this step, carried this sense; or none did.</summary>
internal sealed record ReportedCheck(SensePattern Code, bool Reported) : Check;
