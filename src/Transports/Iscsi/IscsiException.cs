namespace ScsiConform.Transports.Iscsi;

/// <summary>The session cannot go on: the connection or the login failed, or the target broke the protocol.</summary>
internal sealed class IscsiException(string message) : Exception(message)
{
    public static IscsiException Malformed(Pdu pdu, string cause) => new($"the target sent a malformed {pdu}: {cause}");
}
