// A short run allocates about this much. Asked for at once, it comes in a few huge pages where the kernel offers them, and not
// in a thousand page faults. A run that needs more just goes on with collections as usual.
const int UsualRunBytes = 5 << 20;
if (args is ["run", ..] && OperatingSystem.IsLinux())
{
    GC.TryStartNoGCRegion(UsualRunBytes, lohSize: 1, disallowFullBlockingGC: true);
}

return ScsiConform.Cli.Tool.Run(args, Console.Out, Console.Error);
