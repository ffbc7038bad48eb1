using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Transports.Emulator;

/// <summary>Sense data that is badly formed or misleading.</summary>
internal static class SenseFaults
{
    public static IEnumerable<Fault> All =>
    [
        new("sense.missing", "CHECK CONDITION comes with no sense data", ["STD-39"])
        {
            OnReply = Refusals(_ => []),
        },
        new("sense.bad-response-code", "The response code is 00h", ["STD-39"])
        {
            OnReply = Refusals(sense => [0x00, .. sense[1..]]),
        },
        new("sense.deferred", "A refusal is reported as a deferred error", ["STD-39"])
        {
            OnReply = Refusals(sense => [(byte)(sense[0] | 0x01), .. sense[1..]]),
        },
        new("sense.additional-length-zero", "The additional sense length is 0, so the sense code lies outside the data", ["STD-39"])
        {
            Needs = drive => !drive.Profile.Emulator.DescriptorSense,
            OnReply = Refusals(sense => [.. sense[..7], 0x00, .. sense[8..]]),
        },
        new("sense.pointer-past-cdb", "The field pointer points past the end of the CDB", ["STD-39"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Profile.Emulator.FieldPointer,
            OnCommand = call => Repoint(call, place => place.InCdb ? place with { Index = 0x40 } : place),
        },
        new("sense.pointer-at-opcode", "The field pointer always points at the operation code", ["STD-39"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Profile.Emulator.FieldPointer,
            OnCommand = call => Repoint(call, place => place.InCdb ? new Field(InCdb: true, 0) : place),
        },
        new("sense.bit-pointer-wrong", "The bit pointer counts from the other end of the byte", ["STD-39"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Profile.Emulator.FieldPointer,
            OnCommand = call => Repoint(call, place => place with { Bit = 7 - place.Bit }),
        },
        new("sense.bit-pointer-at-pcr", "The bit pointer names PCR when LOG SELECT refuses SP", ["STD-39"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Has(0x03) && drive.Does(Quirk.SelectSave, SaveAnswer.Refused)
                && drive.Does(Quirk.SelectPcr0Pc01, ResetEffect.Nothing) && drive.Forbids(Quirk.SelectPcr0Pc01, ResetEffect.Refused),
            OnProfile = profile => profile with { Emulator = profile.Emulator with { FieldPointer = true } },
            OnCommand = call =>
                call.IsSelect ? Repoint(call, place => place is { Index: 1, Bit: 0 } ? place with { Bit = 1 } : place) : null,
        },
        new("sense.pointer-wrong-side", "The C/D bit of the field pointer is inverted", ["STD-39"])
        {
            OnlyWarns = true,
            Needs = drive => drive.Profile.Emulator.FieldPointer,
            OnCommand = call => Repoint(call, place => place with { InCdb = !place.InCdb }),
        },
    ];

    private static Func<ScsiReply, ScsiReply> Refusals(Func<byte[], byte[]> edit) => reply =>
        reply.Sense.Span is [0x70 or 0xF0, _, (byte)SenseKey.IllegalRequest, ..] or [0x72, (byte)SenseKey.IllegalRequest, ..]
            ? reply with { Sense = edit(reply.Sense.ToArray()) }
            : reply;

    private static Answer Repoint(InterceptedCommand call, Func<Field, Field> move) =>
        call.Next() is var answer && answer.Field is { } field ? answer with { Field = move(field) } : answer;
}
