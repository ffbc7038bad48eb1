using System.Net;
using System.Net.Sockets;

namespace ScsiConform.Lab;

/// <summary>A portal on loopback. Each connection is served by a thread of its own.</summary>
internal sealed class Listener : IDisposable
{
    private readonly TcpListener listener;

    public Listener(Rack rack, int port = 0, IPAddress? loopback = null)
    {
        listener = new TcpListener(loopback ?? IPAddress.Loopback, port);
        listener.Start();
        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        Background(() =>
        {
            while (true)
            {
                var client = listener.AcceptTcpClient();
                Background(() =>
                {
                    using (client)
                    {
                        client.NoDelay = true;
                        new Session(client.GetStream(), this).Run(rack);
                    }
                });
            }
        });
    }

    public int Port { get; }

    /// <summary>Sees each PDU from an initiator, with the connection that brought it.</summary>
    public Action<Pdu, Stream> Receiving { get; set; } = (_, _) => { };

    /// <summary>
    /// Gives the bytes to send for a PDU, so that a test can make the target misbehave. An IOException drops the connection.
    /// </summary>
    public Func<Pdu, byte[]> Sending { get; set; } = pdu => pdu.ToBytes();

    /// <summary>Takes no more connections. Those that are open go on.</summary>
    public void Dispose() => listener.Dispose();

    private static void Background(Action work) => new Thread(() =>
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            // The initiator has gone, or the portal was closed.
        }
    })
    { IsBackground = true }.Start();
}
