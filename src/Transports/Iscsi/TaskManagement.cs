namespace ScsiConform.Transports.Iscsi;

/// <summary>The answers to a task management function (RFC 7143 11.6.1).</summary>
internal enum TaskResponse : byte
{
    Complete = 0,
    NoSuchTask = 1,
    NoSuchLun = 2,
    NotSupported = 5,
    NotAuthorized = 6,
    Rejected = 255,
}

/// <summary>ABORT TASK and LOGICAL UNIT RESET (RFC 7143 11.5).</summary>
internal static class TaskManagement
{
    private const int AbortTask = 1, LogicalUnitReset = 5;
    private const int ReferencedTag = 20, RefCmdSN = 32;

    /// <summary>True if the command has ended, now or before.</summary>
    public static bool Abort(IscsiSession session, Pdu command, Deadline deadline)
    {
        session.AbandonedTag = command[Pdu.TaskTag];
        var request = new Pdu(PduKind.TaskRequest, Pdu.Final | AbortTask)
        {
            [Pdu.Lun] = command[Pdu.Lun],
            [ReferencedTag] = command[Pdu.TaskTag],
            [RefCmdSN] = command[Pdu.CmdSN],
        };
        return Ask(session, request, deadline) is TaskResponse.Complete or TaskResponse.NoSuchTask;
    }

    public static TaskResponse Reset(IscsiSession session, int lun, Deadline deadline) => Ask(
        session,
        new Pdu(PduKind.TaskRequest, Pdu.Final | LogicalUnitReset) { [Pdu.Lun] = (uint)lun << 16, [ReferencedTag] = Pdu.NoTag }, deadline);

    private static TaskResponse Ask(IscsiSession session, Pdu request, Deadline deadline)
    {
        request[Pdu.TaskTag] = session.NewTag();
        session.Send(request, deadline);
        return session.Receive(request[Pdu.TaskTag], deadline) switch
        {
            { Kind: PduKind.TaskResponse } response => (TaskResponse)response.Header[2],
            { Kind: PduKind.Reject } => TaskResponse.Rejected,
            var other => throw IscsiSession.Unexpected(other),
        };
    }
}
