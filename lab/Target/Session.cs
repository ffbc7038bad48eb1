using System.Text;

namespace ScsiConform.Lab;

/// <summary>
/// One initiator's connection, with no authentication, no digests, no recovery, and one command at a time. It shares no code
/// with the product's initiator, and QEMU's and Linux's work against it too.
/// </summary>
internal sealed class Session(Stream stream, Listener portal)
{
    /// <summary>The segment length that every initiator accepts (13.12).</summary>
    private const int SegmentSize = 8192;

    /// <summary>Our answers to the keys that need one other than the initiator's own offer.</summary>
    private static readonly Dictionary<string, string?> Terms = new()
    {
        ["AuthMethod"] = "None",
        ["HeaderDigest"] = "None",
        ["DataDigest"] = "None",
        ["InitialR2T"] = "Yes",
        ["MaxRecvDataSegmentLength"] = $"{SegmentSize}",
        ["InitiatorName"] = null,
        ["InitiatorAlias"] = null,
        ["TargetName"] = null,
        ["SessionType"] = null,
    };

    /// <summary>What is yet to be sent. Data and status go in one write, so that TCP does not hold the second back.</summary>
    private readonly List<byte> outgoing = [];

    private uint statusNumber;
    private uint nextCommand;

    public void Run(Rack rack)
    {
        const int LogicalUnitReset = 5, NotSupported = 5;
        var (drive, initiator) = LogIn(rack);
        while (true)
        {
            var request = Receive();
            switch (request.Kind)
            {
                case PduKind.Command when drive is not null:
                    Execute(request, drive, initiator);
                    break;
                case PduKind.TextRequest:
                    var targets = rack.TargetNames.Select(name => $"TargetName={name}\0TargetAddress=127.0.0.1:{portal.Port},1\0");
                    var list = request.Answer(PduKind.TextResponse, data: Encoding.UTF8.GetBytes(string.Concat(targets)));
                    list[Pdu.TransferTag] = Pdu.NoTag;
                    Finish(request, list);
                    break;
                case PduKind.NopOut when request[Pdu.TaskTag] != Pdu.NoTag:
                    var echo = request.Answer(PduKind.NopIn, data: request.Data);
                    echo[Pdu.TransferTag] = Pdu.NoTag;
                    Finish(request, echo);
                    break;
                case PduKind.TaskRequest:
                    var outcome = request.Answer(PduKind.TaskResponse);
                    outcome.Header[2] = (byte)((request.Flags & 0x7F) != LogicalUnitReset || drive?.Reset() == true ? 0 : NotSupported);
                    Finish(request, outcome);
                    break;
                case PduKind.LogoutRequest:
                    Finish(request, request.Answer(PduKind.LogoutResponse));
                    return;
            }
        }
    }

    /// <summary>Agrees to each step of the login (11.12), and gives the drive; null for a discovery session.</summary>
    private (ServedDrive? Drive, int Initiator) LogIn(Rack rack)
    {
        const int ToFullFeaturePhase = 0x83;
        const uint NotAllowed = 0x0202, NotFound = 0x0203;
        var keys = new Dictionary<string, string>();
        while (true)
        {
            var request = Receive();
            var answers = keys.Count == 0 ? "TargetPortalGroupTag=1\0" : "";
            foreach (var pair in Encoding.UTF8.GetString(request.Data)
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => text.Split('=', 2)))
            {
                keys[pair[0]] = pair[1];
                answers += Terms.GetValueOrDefault(pair[0], pair[1]) is { } value ? $"{pair[0]}={value}\0" : "";
            }

            // Bytes 8-13 are the initiator's part of the session's id, and 14-15 ours, given in the last step.
            var isLast = (request.Flags & ToFullFeaturePhase) == ToFullFeaturePhase;
            var response = request.Answer(PduKind.LoginResponse, request.Flags, Encoding.UTF8.GetBytes(answers));
            request.Header.AsSpan(8, 6).CopyTo(response.Header.AsSpan(8));
            response.Header[15] = (byte)(isLast ? 1 : 0);
            nextCommand = request[Pdu.CommandNumber];
            var drive = keys.TryGetValue("TargetName", out var target) ? rack.Find(target) : null;
            var initiator = Rack.InitiatorOf(keys.GetValueOrDefault("InitiatorName", ""));
            var status = target is null ? 0 : drive is null ? NotFound : initiator is null ? NotAllowed : 0;
            response[Pdu.LoginStatus] = status << 16;
            Finish(request, response);
            if (isLast || status != 0)
            {
                return status == 0 ? (drive, initiator ?? 0) : throw new IOException("the login was refused");
            }
        }
    }

    private void Execute(Pdu request, ServedDrive drive, int initiator)
    {
        const int Reads = 0x40, Writes = 0x20, Overflow = 0x04, Underflow = 0x02;
        var expected = (int)request[Pdu.ExpectedLength];

        // iSCSI pads every CDB with zeros to 16 bytes, and does not say how long it was.
        var command = new ScsiCommand(request.Header.AsMemory(Pdu.Cdb))
        {
            Initiator = initiator,
            DataInLength = (request.Flags & Reads) != 0 ? expected : 0,
            DataOut = (request.Flags & Writes) != 0 ? Collect(request, expected) : default,
        };
        var reply = drive.Send(command);

        uint segments = 0;
        var data = reply.DataIn[..Math.Min(reply.DataIn.Length, command.DataInLength)];
        for (var at = 0; at < data.Length; at += SegmentSize)
        {
            var end = Math.Min(at + SegmentSize, data.Length);
            var segment = request.Answer(PduKind.DataIn, end == data.Length ? Pdu.Final : 0, data[at..end].ToArray());
            (segment[Pdu.TransferTag], segment[Pdu.DataNumber], segment[Pdu.BufferOffset]) = (Pdu.NoTag, segments++, (uint)at);
            Send(segment);
        }

        var residual = command.DataInLength - reply.DataIn.Length;
        byte[] sense = reply.Sense.IsEmpty ? [] : [0, (byte)reply.Sense.Length, .. reply.Sense.Span];
        var response = request.Answer(PduKind.Response, Pdu.Final | (residual > 0 ? Underflow : residual < 0 ? Overflow : 0), sense);
        (response.Header[3], response[Pdu.DataNumber], response[Pdu.ResidualCount]) =
            ((byte)reply.Status, segments, (uint)Math.Abs(residual));
        Finish(request, response);
    }

    /// <summary>A command's data: what came with it, then the rest, a segment for each R2T (11.8).</summary>
    private byte[] Collect(Pdu request, int length)
    {
        var data = new List<byte>(request.Data);
        for (uint number = 0; data.Count < length; number++)
        {
            var end = Math.Min(data.Count + SegmentSize, length);
            var ready = request.Answer(PduKind.ReadyToTransfer);
            (ready[Pdu.DataNumber], ready[Pdu.BufferOffset], ready[Pdu.DesiredLength]) =
                (number, (uint)data.Count, (uint)(end - data.Count));
            Send(ready);
            while (data.Count < end)
            {
                // A ping that comes between the segments goes unanswered; the next one is answered.
                data.AddRange(Receive() is { Kind: PduKind.DataOut } segment ? segment.Data : []);
            }
        }

        return [.. data];
    }

    /// <summary>Sends the PDU that ends a task. Only then does the window, which is one command wide, move on.</summary>
    private void Finish(Pdu request, Pdu response)
    {
        nextCommand += request.IsImmediate ? 0u : 1u;
        Send(response);
        statusNumber++;
    }

    private Pdu Receive()
    {
        var pdu = Pdu.Read(stream);
        portal.Receiving(pdu, stream);
        return pdu;
    }

    private void Send(Pdu pdu)
    {
        (pdu[Pdu.StatusNumber], pdu[Pdu.ExpectedCommandNumber], pdu[Pdu.MaxCommandNumber]) = (statusNumber, nextCommand, nextCommand);
        outgoing.AddRange(portal.Sending(pdu));
        if (pdu.Kind != PduKind.DataIn)
        {
            stream.Write([.. outgoing]);
            outgoing.Clear();
        }
    }
}
