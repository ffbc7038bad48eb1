using System.Buffers.Binary;
using System.Numerics;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Tests.Emulator;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Pages;

/// <summary>A disk with no exercise control, so that the run reads blocks itself and knows how many.</summary>
internal sealed class KnownReadTests
{
    [TestCase(512, 1, false, Verdict.Pass, null)]
    [TestCase(4096, 3, false, Verdict.Pass, null)]
    [TestCase(0, 1, false, Verdict.Warn, "Page 03h has a counter that never counts in parameter 0005h (Total bytes processed)")]
    [TestCase(1, 1, false, Verdict.Warn, "Page 03h has a counter that counts too little in parameter 0005h (Total bytes processed)")]
    [TestCase(512, 1, true, Verdict.Warn, "Page 03h has a number that looks byte-swapped in parameter 0005h (Total bytes processed)")]
    [TestCase(512, 0, false, Verdict.Fail, "Page 19h has a counter that never counts in parameter 0001h (General access)")]
    public void The_counters_must_follow_the_blocks_that_were_read(
        int bytesCounted, int blocksCounted, bool swapped, Verdict verdict, string? summary)
    {
        var (host, total) = (Host.Of("emulated-sas-ssd"), 70_000L);
        var (bytes, statistics) = (host.Held(0x03, 0x0005), host.Held(0x19, 0x0001));
        void Count(int blocks)
        {
            total += blocks * bytesCounted;
            bytes.Value = Parameter.Bytes((ulong)(swapped ? BinaryPrimitives.ReverseEndianness(total) : total), 8);

            // The commands are in the first 8 of the 64 bytes, and the blocks transmitted in the fourth.
            BigInteger counted = blocks * blocksCounted;
            statistics.Number += ((BigInteger)counted.Sign << (56 * 8)) + (counted << (32 * 8));
        }

        Count(0);
        var disk = new Spy(host.Device)
        {
            Controls = DeviceControls.None,
            Answer = (command, pass) =>
            {
                var opcode = (Opcode)command.Cdb.Span[0];
                Count(opcode == Opcode.Read10 ? command.Cdb.Span[8] : 0);
                return opcode == Opcode.ReadCapacity10 ? new ScsiReply(ScsiStatus.Good, new byte[] { 0, 0x10, 0, 0, 0, 0, 2, 0 })
                    : opcode == Opcode.Read10 ? new ScsiReply(ScsiStatus.Good, new byte[command.DataInLength])
                    : pass();
            },
        };
        var result = Bench.Run(disk, ShippedProfiles.Get("spc-4"), "pages.counting").Cases.Single();
        Assert.That(
            (result.Verdict, result.Findings is [var first, ..] ? first.Summary : null), Is.EqualTo((verdict, summary)), result.Reason);
    }
}
