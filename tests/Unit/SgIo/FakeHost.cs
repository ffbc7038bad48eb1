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
        SetSerial(unit, serial);
        Write($"sys/block/{disk}/removable", "0\n");
        Write($"sys/block/{disk}/ro", "0\n");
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

    public void SetSerial(string unit, string serial) => Write($"sys/devices/{unit}/vpd_pg80", $"\0\u0080\0\u0008{serial,8}");

    public void AddNode(string folder, DeviceNumber number, string? unit = null)
    {
        Write($"{folder}/dev", $"{number}\n");
        Link($"sys/dev/{(number.IsBlock ? "block" : "char")}/{number}", $"{root}/{folder}");
        nodes[$"/dev/{Path.GetFileName(folder)}"] = number;
        if (unit is not null)
        {
            Link($"{folder}/device", $"{root}/sys/devices/{unit}");
        }
    }

    public void Alias(string path, string node) => nodes[path] = nodes[node];

    public void Open(int process, string name, string node, string flags = "0100000")
    {
        Write($"proc/{process}/comm", $"{name}\n");
        Write($"proc/{process}/fdinfo/3", $"pos:\t0\nflags:\t{flags}\nmnt_id:\t21\n");
        Link($"proc/{process}/fd/3", node);
        Alias($"{root}/proc/{process}/fd/3", node);
    }

    public void Write(string path, string text) => File.WriteAllText(Place(path), text, System.Text.Encoding.Latin1);

    public void Dispose() => Directory.Delete(root, recursive: true);

    private void AddUnit(string unit, string type, int generic)
    {
        Write($"sys/devices/{unit}/type", $"{type}\n");
        Write($"sys/devices/{unit}/inquiry", $"{(type == "1" ? '\u0001' : '\0')}\0\u0006\u0002\u001f\0\0\0ACME    Model {type}         0100");
        Write($"sys/devices/{unit}/scsi_device/{unit}/uevent", "");
        Link($"sys/bus/scsi/devices/{unit}", $"{root}/sys/devices/{unit}");
        AddNode($"sys/devices/{unit}/scsi_generic/sg{generic}", new(false, 21, generic), unit);
        AddNode($"sys/devices/{unit}/bsg/{unit}", new(false, 247, generic), unit);
        Alias($"/dev/bsg/{unit}", $"/dev/{unit}");
    }

    private void Link(string path, string target) => File.CreateSymbolicLink(Place(path), target);

    private string Place(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName($"{root}/{path}")!);
        return $"{root}/{path}";
    }
}
