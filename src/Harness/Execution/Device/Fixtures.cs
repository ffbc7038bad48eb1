using System.Buffers.Binary;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Transcripts;

namespace ScsiConform.Execution;

/// <summary>The things that cases do to a device besides the two log commands.</summary>
internal sealed class Fixtures(GuardedTransport link, DeviceIdentity device, ModePages modePages, CleanUps cleanUps)
{
    private const int MostAttentions = 16;
    private const int BlocksPerRead = 32;

    private Lazy<(uint LastBlock, int BlockSize)?>? capacity;
    private uint reads;

    /// <summary>A tape is never moved or written unasked, so only a disk is exercised by reading.</summary>
    public bool CanExercise => link.Controls.HasFlag(DeviceControls.Exercise) || Capacity is not null;

    /// <summary>True for a disk that READs would exercise, in a run that may not send them.</summary>
    public bool LacksReads => device.DeviceType == DeviceIdentity.Disk && !link.Guard.PermitsReads;

    /// <summary>How many entries the transcript had after the latest exercise.</summary>
    public int? LastExercise { get; private set; }

    private (uint LastBlock, int BlockSize)? Capacity =>
        link.Guard.PermitsReads ? (capacity ??= new(ReadCapacity(link))).Value : null;

    public Allow HarmOf(Fixture fixture) =>
        ControlOf(fixture) is { } control ? CommandGuard.HarmOf(control) : link.Guard.HarmOf(ModePages.Example.Cdb.Span);

    public string? WhyMissing(Fixture fixture) => fixture switch
    {
        Fixture.PowerCycle when !link.Controls.HasFlag(DeviceControls.PowerCycle) =>
            "no way to cycle the power; give --power-cycle-command",
        Fixture.RaiseWarning when !link.Controls.HasFlag(DeviceControls.RaiseWarning) =>
            "no way to raise a warning; an exec device can offer the raise-warning control",
        Fixture.LogicalUnitReset when !link.Controls.HasFlag(DeviceControls.LogicalUnitReset) =>
            "this path cannot reset the logical unit; an iSCSI target can, or an exec device that offers logical-unit-reset",
        Fixture.Reserve when link.Initiators < 2 => "no second initiator; give --second-path",
        _ => null,
    };

    public void Apply(Fixture fixture)
    {
        if (ControlOf(fixture) is not { } control)
        {
            SetUp(fixture);
        }
        else if (link.Controls.HasFlag(control))
        {
            link.Apply(control);
            var isReset = control is DeviceControls.PowerCycle or DeviceControls.LogicalUnitReset;
            for (var initiator = 0; isReset && initiator < Math.Min(2, link.Initiators); initiator++)
            {
                GatherAttentions(initiator);
            }
        }
        else if (Capacity is var (lastBlock, blockSize))
        {
            ReadSomeBlocks(lastBlock, blockSize);
        }

        LastExercise = ControlOf(fixture) == DeviceControls.Exercise ? link.Transcript.Count : LastExercise;
    }

    /// <summary>Sends TEST UNIT READY until it brings no unit attention.</summary>
    public IReadOnlyList<Exchange> GatherAttentions(int initiator)
    {
        // A reservation can bar this command and still let the log commands through.
        var command = new ScsiCommand(new byte[6]) { Initiator = initiator };
        List<Exchange> exchanges = [];
        do
        {
            exchanges.Add(link.Send(
                command, exchange => IsAttention(exchange) || exchange.Reply?.Status == ScsiStatus.ReservationConflict));
        }
        while (IsAttention(exchanges[^1]) && exchanges.Count < MostAttentions);
        return exchanges;
    }

    private static bool IsAttention(Exchange exchange) => exchange.Sense?.Code.Key == SenseKey.UnitAttention;

    private static DeviceControls? ControlOf(Fixture fixture) => fixture switch
    {
        Fixture.Exercise or Fixture.NonZeroCounts => DeviceControls.Exercise,
        Fixture.PowerCycle => DeviceControls.PowerCycle,
        Fixture.RaiseWarning => DeviceControls.RaiseWarning,
        Fixture.LogicalUnitReset => DeviceControls.LogicalUnitReset,
        _ => null,
    };

    private static (uint LastBlock, int BlockSize)? ReadCapacity(GuardedTransport link)
    {
        var reply = link.Send(
            new ScsiCommand(new byte[] { (byte)Opcode.ReadCapacity10, 0, 0, 0, 0, 0, 0, 0, 0, 0 }) { DataInLength = 8 },
            Retry.IsPathTrouble);
        if (reply is not { Completed: true, Data.Length: >= 8 })
        {
            return null;
        }

        var (lastBlock, blockSize) =
            (BinaryPrimitives.ReadUInt32BigEndian(reply.Data.Span), BinaryPrimitives.ReadInt32BigEndian(reply.Data.Span[4..]));
        return lastBlock >= BlocksPerRead && blockSize is > 0 and <= 1 << 16 ? (lastBlock, blockSize) : null;
    }

    /// <summary>The fixtures that are made of commands.</summary>
    private void SetUp(Fixture fixture)
    {
        var tapeAlert = new TapeAlertFixture(modePages, cleanUps);
        switch (fixture)
        {
            case Fixture.RlecOn or Fixture.RlecOff when !modePages.SetRlec(fixture == Fixture.RlecOn):
                throw new CaseEndedException("RLEC in the Control mode page cannot be read or set");
            case Fixture.TaplsdOn or Fixture.TaplsdOff when !tapeAlert.SetTaplsd(fixture == Fixture.TaplsdOn):
                throw new CaseEndedException("TAPLSD in mode page 10h/01h cannot be read or set");
            case Fixture.TestFlagOn or Fixture.TestFlagOff when !tapeAlert.SetTestFlag(fixture == Fixture.TestFlagOn):
                throw new CaseEndedException("mode page 1Ch does not take a test flag number");
            case Fixture.TapeAlert when !tapeAlert.SetTestFlag(on: true):
                Apply(WhyMissing(Fixture.RaiseWarning) is { } reason
                    ? throw new CaseEndedException($"mode page 1Ch does not take a test flag number, and {reason}") { LacksFixture = true }
                    : Fixture.RaiseWarning);
                break;
            case Fixture.Reserve:
                new ReservationFixture(link, cleanUps).Take();
                break;
        }
    }

    // Each READ goes far from the last, so that its blocks come from the medium and not the cache. They are the user's data, so no report
    // gets them.
    private void ReadSomeBlocks(uint lastBlock, int blockSize) => link.Aside(() =>
    {
        var cdb = new byte[] { (byte)Opcode.Read10, 0, 0, 0, 0, 0, 0, 0, BlocksPerRead, 0 };
        BinaryPrimitives.WriteUInt32BigEndian(cdb.AsSpan(2), unchecked(++reads * 2654435761) % (lastBlock - BlocksPerRead + 2));
        link.Send(new ScsiCommand(cdb) { DataInLength = BlocksPerRead * blockSize }, Retry.IsPathTrouble);
    });
}
