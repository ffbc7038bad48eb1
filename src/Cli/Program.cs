// A short run allocates a few megabytes. Asked for at once, in memory that start-up has not touched, they come as huge pages where
// the kernel offers them, and not in 500 page faults. A run that needs more just goes on with collections as usual.
const int UsualRunBytes = 4_000_000;
if (args is ["run", ..] && OperatingSystem.IsLinux())
{
    GC.Collect(0);
    GC.TryStartNoGCRegion(UsualRunBytes, lohSize: 1, disallowFullBlockingGC: true);
}

return ScsiConform.Cli.Tool.Run(args, Console.Out, Console.Error);
