using System.Net;
using System.Net.Sockets;

namespace ScsiConform.Transports.Iscsi;

/// <summary>
/// A TCP connection that carries PDUs. It polls a non-blocking socket on the caller's thread: .NET's asynchronous calls would
/// hand each reply from one thread to another, which costs more than a command does on loopback.
/// </summary>
internal sealed class Connection(Socket socket) : IDisposable
{
    public const string Closed = "the target closed the connection";

    private byte[] buffer = new byte[16 * 1024];
    private int start;
    private int end;

    public PduFormat Format { get; set; }

    public bool HasInput => start < end || socket.Poll(0, SelectMode.SelectRead);

    /// <exception cref="IscsiException">None of the host's addresses takes the connection.</exception>
    public static Connection Open(Portal portal, Deadline deadline)
    {
        string cause;
        try
        {
            var error = SocketError.HostNotFound;
            foreach (var address in Resolve(portal.Host, deadline))
            {
                if (Connect(new IPEndPoint(address, portal.Port), deadline, out error) is { } socket)
                {
                    return new Connection(socket);
                }
            }

            cause = Words(error);
        }
        catch (Exception error) when (error is SocketException or ArgumentException or TimeoutException)
        {
            cause = error.Message;
        }

        throw new IscsiException($"cannot connect to {portal.Host}:{portal.Port}: {cause}");
    }

    public void Send(Pdu pdu, Deadline deadline)
    {
        for (var rest = Format.Write(pdu).AsSpan(); !rest.IsEmpty;)
        {
            var sent = socket.Send(rest, SocketFlags.None, out var error);
            rest = rest[sent..];
            if (IsPending(error))
            {
                try
                {
                    socket.Poll(deadline.NextWait(), SelectMode.SelectWrite);
                }
                catch (TimeoutException)
                {
                    // Nothing can follow half a PDU, not even an abort.
                    throw new IscsiException("the target has stopped reading from the connection");
                }
            }
        }
    }

    /// <exception cref="TimeoutException">No whole PDU came. What did come is kept for the next call.</exception>
    public Pdu Receive(Deadline deadline)
    {
        while (true)
        {
            var wait = deadline.NextWait();
            if (Format.Read(buffer.AsSpan(start..end), out var size) is { } pdu)
            {
                start += size;
                return pdu;
            }

            if (start > 0 || size > buffer.Length)
            {
                var room = size > buffer.Length ? new byte[size] : buffer;
                buffer.AsSpan(start..end).CopyTo(room);
                (buffer, start, end) = (room, 0, end - start);
            }

            if (socket.Poll(wait, SelectMode.SelectRead))
            {
                var count = socket.Receive(buffer.AsSpan(end), SocketFlags.None, out var error);
                end += IsPending(error) || count > 0
                    ? count
                    : throw new IscsiException(end > 0 ? $"{Closed} in the middle of a PDU" : Closed);
            }
        }
    }

    public void Dispose() => socket.Dispose();

    private static bool IsPending(SocketError error) => error switch
    {
        SocketError.Success => false,
        SocketError.WouldBlock or SocketError.Interrupted => true,
        _ => throw new IscsiException($"the connection was lost: {Words(error)}"),
    };

    private static string Words(SocketError error) => new SocketException((int)error).Message;

    private static IPAddress[] Resolve(string host, Deadline deadline)
    {
        if (IPAddress.TryParse(host, out var address))
        {
            return [address];
        }

        var lookup = Dns.GetHostAddressesAsync(host, deadline.Cancellation);
        while (!lookup.IsCompleted)
        {
            Task.WaitAny([lookup], deadline.NextWait());
        }

        return lookup.GetAwaiter().GetResult();
    }

    private static Socket? Connect(IPEndPoint place, Deadline deadline, out SocketError error)
    {
        Socket? socket = null;
        error = SocketError.TimedOut;
        try
        {
            socket = new Socket(place.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, Blocking = false };
            socket.Connect(place);
            error = SocketError.Success;
        }
        catch (SocketException pending) when (socket is not null
            && pending.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
        {
            // Windows reports a refusal as an error on the socket, and the others by making it writable.
            while (!socket.Poll(deadline.NextWait(), SelectMode.SelectWrite) && !socket.Poll(0, SelectMode.SelectError))
            {
            }

            error = (SocketError)(int)socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error)!;
        }
        catch (SocketException failure)
        {
            error = failure.SocketErrorCode;
        }
        finally
        {
            if (error != SocketError.Success)
            {
                socket?.Dispose();
            }
        }

        return error == SocketError.Success ? socket : null;
    }
}
