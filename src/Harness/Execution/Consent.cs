using ScsiConform.Scsi;

namespace ScsiConform.Execution;

/// <summary>Decides whether a run may start on a real drive: the drive must be idle, and the user must name it.</summary>
/// <param name="confirmations">The words given with <c>--confirm</c>.</param>
/// <param name="ask">Puts a question to the user, and gives null if there is nobody to ask.</param>
internal sealed class Consent(IEnumerable<string> confirmations, Func<string, string?> ask)
{
    private readonly HashSet<string> named = [.. confirmations.Select(word => word.Trim())];

    /// <summary>No <c>--confirm</c> overrides this refusal.</summary>
    /// <exception cref="InputException">The run would do more than read listed pages, and the drive is in use.</exception>
    public static void RequireIdle(ConsentRequest request)
    {
        if (request is { Use: { } use, Allow: not Allow.None })
        {
            var what = (request.Allow & AllowWords.Changing) != Allow.None ? "a run that changes the drive" : "--allow unlisted";
            throw new InputException($"{request.Target}: {what} is refused, because {use.Reason}");
        }
    }

    /// <exception cref="InputException">The drive is in use, or the user has not named it.</exception>
    public void Obtain(ConsentRequest request)
    {
        RequireIdle(request);

        // The drive is not asked for its serial number, since any command could take that error.
        if (request is { Use.TapeSerial: { } serial } && !named.Contains(request.Target) && !(serial.Length > 0 && named.Contains(serial)))
        {
            throw new InputException(
                $"{request.Target}: the tape drive is in use: {request.Use.Reason}. Even a run that only reads can take an error "
                + "that was meant for the tape job, which then goes on writing. Wait for the job, or give --confirm with the drive's "
                + $"{(serial.Length > 0 ? "serial number" : "path")}; nothing was sent");
        }

        if (request.Drive is not { } drive)
        {
            return;
        }

        var (word, what) = drive.Serial.Length > 0
            ? (drive.Serial, "its serial number")
            : (request.Target, "its path, since it has no serial number");
        if (!named.Contains(word)
            && ask($"{request.Target} is {request.Description}. This run can erase its logs. To go on, type {what}: ")?.Trim() != word)
        {
            throw new InputException(
                $"{request.Target} ({request.Description}): a run that can erase the drive's logs needs --confirm with {what}; "
                + "the drive was not changed");
        }

        named.Add(word);
    }
}

/// <summary>What a run wants to do to a drive, and what was found out about the drive beforehand.</summary>
/// <param name="Target">The target's name.</param>
/// <param name="Allow">What the run may send.</param>
/// <param name="Use">Who else is using the drive, if anybody.</param>
/// <param name="Drive">The drive that the user must name; null if the run changes nothing, or the target is no real drive.</param>
/// <param name="Description">The drive in words.</param>
internal sealed record ConsentRequest(string Target, Allow Allow, DriveUse? Use, DeviceIdentity? Drive, string Description);

/// <summary>Somebody else is using a drive.</summary>
/// <param name="Reason">For example "/dev/sdb1 is mounted on /srv".</param>
/// <param name="TapeSerial">Set only for a tape drive, which even reading can disturb: its serial number, or "" if none is known.</param>
internal sealed record DriveUse(string Reason, string? TapeSerial = null);
