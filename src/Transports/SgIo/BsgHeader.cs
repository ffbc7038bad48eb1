using System.Runtime.InteropServices;

namespace ScsiConform.Transports;

/// <summary>struct sg_io_v4 of linux/bsg.h, which is all that a /dev/bsg node takes. Fields that stay 0 are left out.</summary>
[StructLayout(LayoutKind.Explicit, Size = 160)]
internal struct BsgHeader
{
    [FieldOffset(0)] private readonly int guard = 'Q';
    [FieldOffset(12)] private readonly int requestLength;
    [FieldOffset(16)] private readonly ulong request;
    [FieldOffset(44)] private readonly int responseCapacity;
    [FieldOffset(48)] private readonly ulong response;
    [FieldOffset(60)] private readonly int dataOutLength;
    [FieldOffset(68)] private readonly int dataInLength;
    [FieldOffset(72)] private readonly ulong dataOut;
    [FieldOffset(80)] private readonly ulong dataIn;
    [FieldOffset(88)] private readonly uint timeout;
    [FieldOffset(108)] private readonly uint driverStatus;
    [FieldOffset(112)] private readonly uint transportStatus;
    [FieldOffset(116)] private readonly uint deviceStatus;
    [FieldOffset(132)] private readonly uint responseLength;
    [FieldOffset(136)] private readonly int dataInResid;

    public BsgHeader(in SgIoHeader command)
    {
        (requestLength, request) = (command.CdbLength, (nuint)command.Cdb);
        (responseCapacity, response) = (command.SenseCapacity, (nuint)command.Sense);
        timeout = command.TimeoutMilliseconds;
        if (command.Direction == SgIoHeader.ToDevice)
        {
            (dataOutLength, dataOut) = (command.DataLength, (nuint)command.Data);
        }
        else
        {
            (dataInLength, dataIn) = (command.DataLength, (nuint)command.Data);
        }
    }

    public readonly void CopyResultTo(ref SgIoHeader command) =>
        (command.Status, command.HostStatus, command.DriverStatus, command.SenseLength, command.Resid) =
            ((byte)deviceStatus, (ushort)transportStatus, (ushort)driverStatus, (byte)responseLength, dataInResid);
}
