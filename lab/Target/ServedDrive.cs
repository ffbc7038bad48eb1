using System.Buffers.Binary;
using ScsiConform.Scsi;

namespace ScsiConform.Lab;

/// <summary>
/// An emulator with what a host expects around it: a medium, a way to work its controls, and a record of all that it was sent.
/// </summary>
/// <param name="emulator">The drive.</param>
/// <param name="recordFile">Gets a line for each command: the initiator, then the CDB in hex.</param>
internal sealed class ServedDrive(IScsiTransport emulator, string? recordFile)
{
    /// <summary>The lab's own use of SEND DIAGNOSTIC: byte 2 holds a <see cref="DeviceControls"/> value, or 0 to mark the record.</summary>
    private const Opcode Control = (Opcode)0x1D;

    private const int BlockSize = 512;

    /// <summary>The last block's address and the block size: 1 GiB of zeros.</summary>
    private static readonly byte[] Capacity = [0x00, 0x1F, 0xFF, 0xFF, 0, 0, BlockSize >> 8, 0];

    private readonly Lock turn = new();

    public ScsiReply Send(ScsiCommand command)
    {
        var cdb = command.Cdb.Span;
        lock (turn)
        {
            if (recordFile is not null)
            {
                File.AppendAllText(recordFile, $"{command.Initiator} {Convert.ToHexStringLower(cdb)}\n");
            }

            return (Opcode)cdb[0] switch
            {
                Control => Apply((DeviceControls)cdb[2], []),

                // QEMU takes no disk that lacks a capacity.
                Opcode.ReadCapacity10 => new ScsiReply(ScsiStatus.Good, Capacity),
                Opcode.Read10 => Apply(DeviceControls.Exercise, new byte[BlockSize * BinaryPrimitives.ReadUInt16BigEndian(cdb[7..])]),
                _ => emulator.Send(command, CancellationToken.None),
            };
        }
    }

    /// <summary>False if the drive has no logical unit reset.</summary>
    public bool Reset()
    {
        var isOffered = emulator.Controls.HasFlag(DeviceControls.LogicalUnitReset);
        Apply(isOffered ? DeviceControls.LogicalUnitReset : DeviceControls.None, []);
        return isOffered;
    }

    private ScsiReply Apply(DeviceControls control, byte[] data)
    {
        if (control != DeviceControls.None)
        {
            emulator.Apply(control, CancellationToken.None);
        }

        return new ScsiReply(ScsiStatus.Good, data);
    }
}
