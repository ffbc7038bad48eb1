using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ScsiConform.Scsi;

namespace ScsiConform.Transports;

/// <summary>The SG_IO ioctl on one node, made safe against signals.</summary>
/// <remarks>
/// The sg driver answers a signal by abandoning the command and having the ioctl restarted, which sends it to the drive
/// a second time. Where that could matter, signals are blocked for the call, all but one that only cancellation sends, and
/// cancellation spoils the header first, so that the restart fails. The other drivers wait for the command whatever happens.
/// </remarks>
internal sealed unsafe class SgIoCall(SafeFileHandle node, bool isGeneric, bool isBsg) : IDisposable
{
    private const nuint SgIo = 0x2285;
    private const nuint SetReservedSize = 0x2275;
    private const int SetMask = 2;

    /// <summary>SIGURG, which otherwise only sockets that ask for it raise.</summary>
    private const int WakeSignal = 23;

    private static readonly Libc.SignalSet AllButWake = MakeMask();

    // A signal interrupts a wait only if it has a handler.
    private static readonly PosixSignalRegistration WakeHandler = PosixSignalRegistration.Create((PosixSignal)WakeSignal, _ => { });

    private SgIoHeader header;
    private CancellationTokenRegistration watch;

    /// <summary>The thread that is in the ioctl; 0 if none is.</summary>
    private volatile nint waiter;

    /// <summary>Describes the command before <see cref="Run"/>, and holds its results after.</summary>
    public ref SgIoHeader Header => ref header;

    /// <exception cref="OperationCanceledException">The wait was given up. The drive may still run the command.</exception>
    public Errno Run(ReadOnlySpan<byte> cdb, CancellationToken cancellation)
    {
        // A run passes one token to all its commands, so one registration serves them all.
        if (watch.Token != cancellation)
        {
            watch.Dispose();
            watch = cancellation.UnsafeRegister(_ => Interrupt(), null);
        }

        // The exchange is a fence: either this thread sees the cancellation, or Interrupt sees this call.
        waiter = Libc.CurrentThread();
        Interlocked.Exchange(ref header.InterfaceId, 'S');
        try
        {
            cancellation.ThrowIfCancellationRequested();
            var error = IsHarmlessTwice(cdb) ? Ioctl() : IoctlWithoutSignals();
            return error != Errno.None && cancellation.IsCancellationRequested ? throw new OperationCanceledException(cancellation) : error;
        }
        finally
        {
            waiter = 0;
        }
    }

    public void Dispose()
    {
        watch.Dispose();
        node.Dispose();
    }

    /// <summary>Plain reads, which are most of a run, are spared two system calls. TapeAlert (2Eh) clears when it is read.</summary>
    private static bool IsHarmlessTwice(ReadOnlySpan<byte> cdb) =>
        (Opcode)cdb[0] == Opcode.Inquiry || ((Opcode)cdb[0] == Opcode.LogSense && cdb[1] == 0 && (cdb[2] & 0x3F) != 0x2E);

    private Errno IoctlWithoutSignals()
    {
        var mask = AllButWake;
        Libc.SignalSet previous;
        _ = Libc.SetSignalMask(SetMask, &mask, &previous);
        try
        {
            return Ioctl();
        }
        finally
        {
            _ = Libc.SetSignalMask(SetMask, &previous, null);
        }
    }

    private Errno Ioctl()
    {
        ObjectDisposedException.ThrowIf(node.IsClosed, this);
        if (isBsg)
        {
            var bsg = new BsgHeader(header);
            var error = Ioctl(SgIo, &bsg);
            bsg.CopyResultTo(ref header);
            return error;
        }

        fixed (SgIoHeader* argument = &header)
        {
            return isGeneric && header.Direction == SgIoHeader.FromDevice && DropKernelBuffer() is not Errno.None and var error
                ? error
                : Ioctl(SgIo, argument);
        }
    }

    /// <summary>
    /// sg reads into one buffer for each open node, and copies all of it back whatever the device sent, so an earlier reply could
    /// pass for this one. A change of size makes it take fresh, zeroed pages, and it never has the size 0. SG_DXFER_TO_FROM_DEV
    /// would do too, but fails with ENOMEM in kernels from early 2024 until 6.12.119.
    /// </summary>
    private Errno DropKernelBuffer()
    {
        // While an abandoned command still has the buffer, the next gets fresh pages anyway.
        var size = 0;
        return Ioctl(SetReservedSize, &size) is not Errno.Busy and var error ? error : Errno.None;
    }

    private Errno Ioctl(nuint request, void* argument) =>
        Libc.Ioctl((int)node.DangerousGetHandle(), request, argument) < 0 ? (Errno)Marshal.GetLastSystemError() : Errno.None;

    private void Interrupt()
    {
        Interlocked.Exchange(ref header.InterfaceId, 0);
        if (waiter is not 0 and var thread)
        {
            _ = Libc.SignalThread(thread, WakeSignal);
        }

        GC.KeepAlive(WakeHandler);
    }

    private static Libc.SignalSet MakeMask()
    {
        Libc.SignalSet mask;
        _ = Libc.Fill(&mask);
        _ = Libc.Remove(&mask, WakeSignal);
        return mask;
    }
}
