namespace ScsiConform.Transports.Iscsi;

/// <summary>Asks a discovery session for the names of the targets (RFC 7143 11.10, appendix C).</summary>
internal static class SendTargets
{
    public static List<string> Run(IscsiSession session, Deadline deadline)
    {
        var tag = session.NewTag();
        Pdu Ask(uint transferTag, params string[] keys) => session.Ask(
            new Pdu(PduKind.TextRequest, Pdu.Final, TextKeys.Write(keys)) { [Pdu.TaskTag] = tag, [Pdu.TransferTag] = transferTag },
            PduKind.TextResponse,
            deadline);

        var response = Ask(Pdu.NoTag, "SendTargets=All");
        var pairs = TextKeys.Read(ref response, part => part.Has(Pdu.Final) ? null : Ask(part[Pdu.TransferTag]));
        return
        [
            .. pairs.Where(pair => pair.Key == "TargetName").Select(pair => pair.Value.Length > 0 && IscsiAddress.IsName(pair.Value)
                ? pair.Value
                : throw IscsiException.Malformed(response, $"{TextKeys.Quote(pair.Value)} is no iSCSI name")).Distinct(),
        ];
    }
}
