using ScsiConform.Specs;

namespace ScsiConform.Execution;

/// <summary>Restores a drive from a backup file, at any time after the run that wrote it.</summary>
internal static class BackupRestore
{
    /// <returns>What came of it, and the notices.</returns>
    /// <exception cref="InputException">The backup is of another drive. Only INQUIRY has been sent.</exception>
    /// <exception cref="TransportException">The drive does not answer.</exception>
    public static (Restorer Outcome, IReadOnlyList<string> Notices) Run(
        IScsiTransport transport, RunOptions options, BackupContents backup, string target)
    {
        var link = new GuardedTransport(transport, options with { Allow = Allow.All });
        var drive = link.Identify();
        if (!backup.IsOf(drive))
        {
            static string Name(BackupContents named) =>
                $"{named.Model}, serial number '{named.Serial}'{(named.UnitName.Length > 0 ? $", name {named.UnitName}" : "")}";
            throw new InputException(
                $"the backup is of {Name(backup)}, but {target} is {Name(BackupContents.For(drive))}; nothing was written");
        }

        var device = new ProtectedDevice(
            link, drive, ProfileSelection.For(drive, options.LoadedProfile).Profile, options.BackupFolder, target);
        link.BeforeChange = (_, _) => { };
        link.Guard = link.Guard with { IsListed = _ => true };
        var values = device.Writer.Journal.Values;
        var restorer = new Restorer(link, device.PageCache, device.ModePages, values, backup)
        {
            Written = backup.Written,
            Saves = true,
            TriesAllCounts = true,
        };
        restorer.RestoreModePages();
        restorer.RestoreLogPages();

        // Format 1 does not say where a test value may have been saved and then reset, which leaves it only among the saved values.
        if (backup.Format == 1 && restorer.Failed.Count == 0)
        {
            values.Save(backup.Pages.Select(page => page.Id).FirstOrDefault(page => page.IsErrorCounters && !link.Guard.ClearsWhenRead(page)
                && link.Guard.Bar(page) is null));
        }

        if (backup.Format == 1)
        {
            link.Notices.Add("a backup of format 1 holds no mode page; if its run was killed, a power cycle puts RLEC back");
        }

        return (restorer, link.Notices.All);
    }
}
