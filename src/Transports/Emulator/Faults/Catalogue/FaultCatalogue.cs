using ScsiConform.Specs;
using ScsiConform.Text;

namespace ScsiConform.Transports.Emulator;

/// <summary>Every fault that the emulator can show.</summary>
internal static class FaultCatalogue
{
    public static IReadOnlyList<Fault> All { get; } =
    [
        .. DirectoryFaults.All, .. PageFaults.All, .. LayoutFaults.All, .. TransferFaults.All, .. PointerFaults.All, .. ViewFaults.All,
        .. OfLogSelect(ResetFaults.All, ResetCdbFaults.All), .. SaveFaults.All,
        .. OfLogSelect(ListCdbFaults.All, ListCheckFaults.All, ListWriteFaults.All, LossFaults.All), .. LaxFaults.All,
        .. AttentionFaults.All, .. CountingFaults.All, .. SenseFaults.All,
        .. ControlBitFaults.All, .. LogicalUnitFaults.All, .. TapeAlertFaults.All,
        .. DefinitionFaults.All, .. ValueFaults.All, .. ReachFaults.All,
    ];

    /// <exception cref="InputException">There is no such fault.</exception>
    public static Fault Get(string id) =>
        All.FirstOrDefault(fault => Keyword.Same(fault.Id, id))
            ?? throw new InputException(Keyword.Unknown("fault", id, All.Select(fault => fault.Id)));

    private static IEnumerable<Fault> OfLogSelect(params IEnumerable<Fault>[] groups) =>
        groups.SelectMany(faults => faults).Select(fault => fault.Where(drive => drive.Does(Quirk.SelectCommand, Presence.Present)));
}
