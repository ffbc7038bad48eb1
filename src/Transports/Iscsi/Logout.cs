namespace ScsiConform.Transports.Iscsi;

/// <summary>Closes a session (RFC 7143 11.14).</summary>
internal static class Logout
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public static void Run(IscsiSession session)
    {
        try
        {
            var request = new Pdu(PduKind.LogoutRequest, Pdu.Final) { [Pdu.TaskTag] = session.NewTag() };
            session.Ask(request, PduKind.LogoutResponse, new Deadline(Patience, CancellationToken.None));
        }
        catch (Exception error) when (error is IscsiException or TimeoutException)
        {
            // At error recovery level 0, closing the connection ends the session just as well.
        }
        finally
        {
            session.Dispose();
        }
    }
}
