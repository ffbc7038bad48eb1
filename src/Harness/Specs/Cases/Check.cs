using ScsiConform.Scsi;

namespace ScsiConform.Specs;

/// <summary>One thing that an expectation says of a step. <c>CheckReader</c> reads it, and <c>CheckEvaluator</c> judges it.</summary>
internal abstract record Check;

/// <summary>
/// Each command ends in one of these statuses and, for CHECK CONDITION, with one of these senses (any, if none is given).
/// </summary>
/// <param name="Statuses">The statuses.</param>
/// <param name="Senses">The senses.</param>
/// <param name="Wording">Both in words. Each behaviour that a drive does not show needs them, so they are worked out once.</param>
internal sealed record StatusCheck(ScsiStatus[] Statuses, SensePattern[] Senses, string Wording) : Check
{
    public static readonly StatusCheck Good = new([ScsiStatus.Good], [], ScsiStatus.Good.Name());

    public static StatusCheck Of(ScsiStatus[] statuses, SensePattern[] senses) => new(statuses, senses, string.Join(
        ", or ",
        statuses.Select(status => status == ScsiStatus.CheckCondition && senses.Length > 0
            ? $"{status.Name()}  {string.Join(" or ", senses.Select(sense => sense.Describe()))}"
            : status.Name())));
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
