using ScsiConform.Scsi;

namespace ScsiConform.Transports.Iscsi;

/// <summary>A logical unit that a portal leads to, or a target or unit that could not be asked.</summary>
/// <param name="Address">What to give to <c>--target</c>, without any secret.</param>
/// <param name="Drive">Null if there was trouble.</param>
/// <param name="Trouble">What went wrong.</param>
internal sealed record PortalUnit(string Address, DeviceIdentity? Drive, string? Trouble);

/// <summary>Lists a portal's targets and their logical units. It sends no SCSI command but REPORT LUNS and INQUIRY.</summary>
internal static class PortalScan
{
    /// <exception cref="InputException">The text is not a portal's address.</exception>
    /// <exception cref="TransportException">The portal does not tell its targets.</exception>
    public static IReadOnlyList<PortalUnit> List(string url, TimeSpan timeout, CancellationToken cancellation)
    {
        var portal = IscsiAddress.Parse(url, isPortal: true);
        List<string> Discover(IscsiAddress address)
        {
            using var discovery = new Nexus(address, 0);
            return discovery.Use(timeout, SendTargets.Run, cancellation);
        }

        List<string> names;
        try
        {
            names = Discover(portal);
        }
        catch (TransportException refusal) when (portal.Initiator is not null)
        {
            // The secrets may be for the targets alone: a portal has its own for discovery, and often none.
            try
            {
                names = Discover(portal.WithoutChap());
            }
            catch (TransportException)
            {
                throw refusal;
            }
        }

        return [.. names.Order(StringComparer.Ordinal).SelectMany(name =>
            UnitsOf(portal with { TargetName = name }, timeout, cancellation))];
    }

    private static List<PortalUnit> UnitsOf(IscsiAddress target, TimeSpan timeout, CancellationToken cancellation)
    {
        using var nexus = new Nexus(target, 0);
        Func<ScsiCommand, ScsiReply> To(int lun) => command => nexus.Send(lun, command with { Timeout = timeout }, cancellation);
        List<PortalUnit> units = [];
        var unit = target;
        try
        {
            foreach (var lun in LogicalUnits.List(To(0)))
            {
                unit = target with { Lun = lun };
                units.AddRange(LogicalUnits.Identify(To(lun)) is { } drive ? [new PortalUnit($"{unit}", drive, null)] : []);
            }
        }
        catch (TransportException error)
        {
            // The rest of this target's units are left out, since each could take as long to fail.
            units.Add(new PortalUnit($"{unit}", null, error.Message.Replace($"{target}: ", "", StringComparison.Ordinal)));
        }

        return units;
    }
}
