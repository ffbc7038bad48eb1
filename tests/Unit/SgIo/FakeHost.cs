using ScsiConform.Transcripts;
using ScsiConform.Transports;

namespace ScsiConform.Tests.SgIo;

/// <summary>A /sys and a /proc in a temporary folder, laid out as Linux 6.1 does it.</summary>
internal sealed class FakeHost : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("host").FullName;
    private readonly Dictionary<string, DeviceNumber> nodes = [];

    public HashSet<string> Claimed { get; } = [];

    public LinuxHost Host => new(root, path => nodes.TryGetValue(path, out var number) ? number : null, Claimed.Contains);

    /// <summary>Adds sd<paramref name="letter"/> with one partition, and its sg node.</summary>
    public void AddDisk(string unit, char letter, int generic, string wwid = "", string serial = "")
    {
        var (disk, minor) = ($"sd{letter}", 16 * (letter - 'a'));
        AddUnit(unit, "0", generic);
        Write($"sys/devices/{unit}/wwid", wwid);
        Write($"sys/devices/{unit}/vpd_pg80", $"\0\u0001\0\u0008{serial,8}");
        AddNode($"sys/devices/{unit}/block/{disk}", new(true, 8, minor), unit);
        AddNode($"sys/devices/{unit}/block/{disk}/{disk}1", new(true, 8, minor + 1));
        Write($"sys/devices/{unit}/block/{disk}/{disk}1/partition", "1");
    }

    /// <summary>Adds st0, nst0 and an sg node.</summary>
    public void AddTape(string unit, int generic)
    {
        AddUnit(unit, "1", generic);
        AddNode($"sys/devices/{unit}/scsi_tape/st0", new(false, 9, 0), unit);
        AddNode($"sys/devices/{unit}/scsi_tape/nst0", new(false, 9, 128), unit);
    }

    public void AddNode(string folder, DeviceNumber number, string? unit = null)
    {
        Write($"{folder}/dev", $"{number}\n");
        GuardedTransport($"sys/dev/{(number.IsBlock ? "block" : "char")}/{number}", $"{root}/{folder}");
        nodes[$"/dev/{Path.GetFileName(folder)}"] = number;
        if (unit is not null)
        {
            GuardedTransport($"{folder}/device", $"{root}/sys/devices/{unit}");
        }
    }

    public void Alias(string path, string node) => nodes[path] = nodes[node];

    public void Open(int process, string name, string node)
    {
        Write($"proc/{process}/comm", $"{name}\n");
        GuardedTransport($"proc/{process}/fd/3", node);
        Alias($"{root}/proc/{process}/fd/3", node);
    }

    public void Write(string path, string text) => File.WriteAllText(SourceLocation(path), text);

    public void Dispose() => Directory.Delete(root, recursive: true);

    private void AddUnit(string unit, string type, int generic)
    {
        Write($"sys/devices/{unit}/type", $"{type}\n");
        Write($"sys/devices/{unit}/scsi_device/{unit}/uevent", "");
        GuardedTransport($"sys/bus/scsi/devices/{unit}", $"{root}/sys/devices/{unit}");
        AddNode($"sys/devices/{unit}/scsi_generic/sg{generic}", new(false, 21, generic), unit);
    }

    private void GuardedTransport(string path, string target) => File.CreateSymbolicLink(SourceLocation(path), target);

    private string SourceLocation(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName($"{root}/{path}")!);
        return $"{root}/{path}";
    }
}
