using ScsiConform;
using ScsiConform.Lab;
using ScsiConform.Transports;

// Serves emulated drives over iSCSI on loopback, and prints the port.
switch (args)
{
    case ["--port", var number, var profile, .. var faults] when ushort.TryParse(number, out var port):
        try
        {
            var rack = new Rack(recordFolder: null);
            rack.Add(Path.GetFileNameWithoutExtension(profile), new EmulatedDevice(profile, faults));
            Console.WriteLine(new Listener(rack, port).Port);
            Thread.Sleep(Timeout.Infinite);
            return 0;
        }
        catch (Exception error) when (error is InputException or System.Net.Sockets.SocketException)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }

    case [var recordFolder] when !recordFolder.StartsWith('-'):
        Console.WriteLine(new Listener(new Rack(recordFolder)).Port);
        Console.In.ReadToEnd();
        return 0;

    default:
        Console.Error.WriteLine($"""
            usage: ScsiConform.Lab --port PORT PROFILE [FAULT...]   serves {Rack.Prefix}PROFILE until it is killed
                   ScsiConform.Lab FOLDER_FOR_RECORDS               serves every profile on a free port until its input is closed
            """);
        return 2;
}
