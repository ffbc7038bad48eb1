using static ScsiConform.Transports.LinuxHost;

namespace ScsiConform.Transports;

/// <summary>A device node that a process has open, as /proc shows it.</summary>
internal sealed record OpenNode(int Process, string Descriptor, string Node, DeviceNumber Number)
{
    public bool IsOurs => Process == Environment.ProcessId;

    /// <summary>Only root sees those of other users.</summary>
    public static IEnumerable<OpenNode> All(LinuxHost host) =>
        from folder in List($"{host.Root}/proc")
        let process = int.TryParse(Path.GetFileName(folder), out var id) ? id : 0
        where process != 0
        from descriptor in List($"{folder}/fd")
        let node = LinkTarget(descriptor)
        where node?.StartsWith("/dev/", StringComparison.Ordinal) == true
        let number = host.NumberOf(descriptor)
        where number is not null
        select new OpenNode(process, Path.GetFileName(descriptor), node, number.Value);

    /// <summary>The access mode is the low two bits of the octal flags.</summary>
    public bool IsForWriting(LinuxHost host) => Read($"{host.Root}/proc/{Process}/fdinfo/{Descriptor}").Split('\n')
        .Any(line => line.StartsWith("flags:", StringComparison.Ordinal) && (line[^1] & 3) != 0);

    public string Describe(string how, LinuxHost host) =>
        $"{Node} is {how} in process {Process} ({Read($"{host.Root}/proc/{Process}/comm")})";
}
