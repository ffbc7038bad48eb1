using System.Buffers.Binary;

namespace ScsiConform.Transports.Iscsi;

/// <summary>The login phase (RFC 7143 6.3, 11.12): the security stage, the operational stage, and any redirection.</summary>
internal sealed class Login(IscsiSession session, IscsiAddress address, byte[] isid, Deadline deadline)
{
    private const int Security = 0, Operational = 1, FullFeature = 3;
    private const byte Transit = 0x80;
    private const int MostRedirections = 8;
    private const int MostRequests = 32;

    private readonly uint tag = session.NewTag();
    private readonly Negotiation negotiation = new(address);
    private int stage = Security;
    private int requests;

    /// <summary>A session identifier in the random format (11.12.5). A login with the same one replaces the session that had it.</summary>
    public static byte[] NewIsid() => [0x80, .. Guid.NewGuid().ToByteArray()[11..]];

    /// <summary>Opens a normal session, or a discovery session if the address names no target.</summary>
    /// <exception cref="IscsiException">The login failed, or took too long.</exception>
    public static IscsiSession Run(IscsiAddress address, int initiator, byte[] isid, Deadline deadline)
    {
        var portal = address.Portal;
        for (var redirections = 0; redirections <= MostRedirections; redirections++)
        {
            var session = new IscsiSession(Connection.Open(portal, deadline));
            try
            {
                new Login(session, address, isid, deadline).Run(address.InitiatorName(initiator));
                return session;
            }
            catch (Exception error)
            {
                session.Dispose();
                if (error is not (RedirectedException or IscsiException or TimeoutException))
                {
                    throw;
                }

                portal = (error as RedirectedException)?.Portal ?? throw new IscsiException(
                    $"the login as {address.InitiatorName(initiator)}{(redirections > 0 ? $", redirected to {portal}," : "")} failed: {error.Message}");
            }
        }

        throw new IscsiException($"the login was redirected more than {MostRedirections} times, last to {portal}");
    }

    private void Run(string initiatorName)
    {
        string[] first =
        [
            $"InitiatorName={initiatorName}",
            .. address.TargetName.Length > 0
                ? ["SessionType=Normal", $"TargetName={address.TargetName}"]
                : new[] { "SessionType=Discovery" },
            $"AuthMethod={(address.Initiator is null ? "None" : address.Target is null ? "CHAP,None" : "CHAP")}",
        ];
        try
        {
            Step(first, mayLeave: address.Initiator is null);
        }
        catch (IscsiException error) when (address.Initiator is null && error.Message == Connection.Closed)
        {
            // This is how LIO says that it requires CHAP.
            throw new IscsiException($"{error.Message}; if it requires authentication, {Chap.Advice}");
        }

        var method = negotiation.Answer("AuthMethod") ?? "None";
        if (method == "CHAP" && address.Initiator is { } credential)
        {
            var chap = new Chap(credential, address.Target);
            Step([Chap.Offer], mayLeave: false);
            Step(chap.Respond(negotiation.Answer), mayLeave: true);
            chap.VerifyTarget(negotiation.Answer);
        }
        else if (method != "None" || address.Target is not null)
        {
            throw new IscsiException(address.Initiator is null
                ? $"the target requires authentication; {Chap.Advice}"
                : $"the target does not take {(address.Target is null ? "" : "mutual ")}CHAP: it answers AuthMethod={TextKeys.Quote(method)}");
        }

        Finish(Security, []);
        Finish(Operational, negotiation.Offers());
        negotiation.ApplyTo(session);
    }

    private void Finish(int current, IEnumerable<string> keys)
    {
        for (; stage == current; keys = [])
        {
            Step(keys, mayLeave: true);
        }
    }

    private void Step(IEnumerable<string> keys, bool mayLeave)
    {
        var next = stage == Security ? Operational : FullFeature;
        var response = Ask(mayLeave ? Transit | next : 0, [.. negotiation.TakeReplies(), .. keys]);
        negotiation.Take(TextKeys.Read(ref response, part => part.Has(Pdu.Continues) ? Ask(0, []) : null));
        if (response.Has(Transit))
        {
            // A target that moves on unasked, or skips the operational stage, leaves the keys at their defaults.
            stage = (response.Header[1] & 3) is (Operational or FullFeature) and var reached && reached > stage
                ? reached
                : throw IscsiException.Malformed(response, $"it goes from stage {stage} to stage {response.Header[1] & 3}");
        }
    }

    private Pdu Ask(int flags, IEnumerable<string> keys)
    {
        if (++requests > MostRequests)
        {
            throw new IscsiException($"the target has not ended it after {MostRequests} requests");
        }

        var request = new Pdu(PduKind.LoginRequest, flags | (stage << 2), TextKeys.Write(keys)) { [Pdu.TaskTag] = tag };
        isid.CopyTo(request.Header, 8);
        session.Send(request, deadline);

        // Not every target fills in the task tag of a refusal.
        var response = session.Receive(null, deadline);
        var status = BinaryPrimitives.ReadUInt16BigEndian(response.Header.AsSpan(36));
        if (response.Kind != PduKind.LoginResponse || status == 0)
        {
            return response.Kind == PduKind.LoginResponse ? response : throw IscsiSession.Unexpected(response);
        }

        if (status >> 8 != 1)
        {
            throw new IscsiException($"the target refused it with status {status:X4}h{Explain(status)}");
        }

        var place = TextKeys.Read(ref response, _ => null).Find(pair => pair.Key == "TargetAddress").Value ?? "";
        throw new RedirectedException(
            Portal.Parse(place) ?? throw IscsiException.Malformed(response, $"it redirects to TargetAddress={TextKeys.Quote(place)}"));
    }

    // 11.13.5
    private string Explain(int status) => status switch
    {
        0x0200 => " (initiator error)",
        0x0201 => $" (authentication failure); {(address.Initiator is null ? Chap.Advice : "check the CHAP user and secret")}",
        0x0202 => " (authorization failure); allow this initiator name, or add ?initiator_name=IQN to the address",
        0x0203 => " (not found); the portal has no such target, or hides it from this initiator",
        0x0204 => " (target removed)",
        0x0205 => " (unsupported version)",
        0x0206 => " (too many connections)",
        0x0207 => " (missing parameter)",
        0x0209 => " (session type not supported)",
        0x0300 => " (target error)",
        0x0301 => " (service unavailable)",
        0x0302 => " (out of resources)",
        _ => "",
    };

    private sealed class RedirectedException(Portal portal) : Exception
    {
        public Portal Portal => portal;
    }
}
