using System.Collections.Concurrent;
using System.Text;
using ScsiConform.Lab;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Iscsi;

/// <summary>The lab's target in this process, with one drive, a record of the PDUs that reach it, and ways to make it misbehave.</summary>
internal sealed class LabPortal : IDisposable
{
    public static readonly ScsiCommand TestUnitReady = new(new byte[6]);

    public LabPortal(IScsiTransport? device = null)
    {
        Drive = Rack.Add("drive", device ?? new EmulatedDevice("spc-4"));
        Listener = new Listener(Rack)
        {
            Receiving = (pdu, stream) =>
            {
                Received.Enqueue(pdu);
                if (pdu.Kind == PduKind.LoginRequest && !Connections.Contains(stream))
                {
                    Connections.Enqueue(stream);
                }
            },
        };
    }

    public Rack Rack { get; } = new(recordFolder: null);

    public ServedDrive Drive { get; }

    public Listener Listener { get; }

    public ConcurrentQueue<Pdu> Received { get; } = [];

    public ConcurrentQueue<Stream> Connections { get; } = [];

    public string Address => AddressOf("drive");

    public IEnumerable<int> Opcodes => Of(PduKind.Command).Select(pdu => (int)pdu.Header[Pdu.Cdb]);

    /// <summary>A drive that answers each command but INQUIRY as the test says.</summary>
    public static LabPortal Answering(Func<ScsiCommand, ScsiReply> answer) =>
        new(new Spy(new EmulatedDevice("spc-4")) { Answer = (command, pass) => command.Cdb.Span[0] == 0x12 ? pass() : answer(command) });

    /// <summary>The PDU with other data, and some header bytes changed.</summary>
    public static byte[] Changed(Pdu pdu, byte[]? data = null, params (int Offset, int Value)[] bytes)
    {
        var copy = new Pdu([.. pdu.Header], data ?? pdu.Data) { [4] = (uint)(data ?? pdu.Data).Length };
        Array.ForEach(bytes, change => copy.Header[change.Offset] = (byte)change.Value);
        return copy.ToBytes();
    }

    /// <summary>A PDU of no task, numbered like the given one.</summary>
    public static byte[] Unasked(Pdu like, PduKind kind, byte[] data, params (int Offset, int Value)[] bytes) => Changed(
        new Pdu([(byte)kind, Pdu.Final, .. new byte[22], .. like.Header[24..36], .. new byte[12]], []) { [Pdu.TaskTag] = Pdu.NoTag },
        data, bytes);

    public static byte[] Keys(params string[] pairs) => Encoding.UTF8.GetBytes(string.Concat(pairs.Select(pair => $"{pair}\0")));

    public string AddressOf(string drive, string login = "") => $"iscsi://{login}127.0.0.1:{Listener.Port}/{Rack.Prefix}{drive}/0";

    public List<Pdu> Of(PduKind kind) => [.. Received.Where(pdu => pdu.Kind == kind)];

    public IscsiTransport Open(double seconds = 20) => IscsiTransport.Open(Address, TimeSpan.FromSeconds(seconds));

    /// <summary>From now on, sends other bytes in place of so many PDUs of a kind.</summary>
    public void Replace(PduKind kind, Func<Pdu, byte[]> bytes, int times = int.MaxValue)
    {
        var before = Listener.Sending;
        Listener.Sending = pdu => pdu.Kind == kind && Interlocked.Decrement(ref times) >= 0 ? bytes(pdu) : before(pdu);
    }

    /// <summary>Changes the keys of each Login Response.</summary>
    public void Negotiate(string usual, string other) =>
        Replace(
            PduKind.LoginResponse, pdu => Changed(pdu, Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(pdu.Data).Replace(usual, other))));

    public void Dispose() => Listener.Dispose();
}
