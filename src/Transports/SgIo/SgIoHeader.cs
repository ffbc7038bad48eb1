using System.Runtime.InteropServices;

namespace ScsiConform.Transports;

/// <summary>struct sg_io_hdr of scsi/sg.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct SgIoHeader
{
    public const int NoTransfer = -1;
    public const int ToDevice = -2;
    public const int FromDevice = -3;

    public int InterfaceId;
    public int Direction;
    public byte CdbLength;
    public byte SenseCapacity;
    public ushort IovecCount;
    public int DataLength;
    public nint Data;
    public nint Cdb;
    public nint Sense;
    public uint TimeoutMilliseconds;
    public uint Flags;
    public int PackId;
    public nint UserPointer;
    public byte Status;
    public byte MaskedStatus;
    public byte MessageStatus;
    public byte SenseLength;
    public ushort HostStatus;
    public ushort DriverStatus;
    public int Resid;
    public uint DurationMilliseconds;
    public uint Info;
}
