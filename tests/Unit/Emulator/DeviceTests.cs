using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Text;
using ScsiConform.Transports;
using ScsiConform.Transports.Emulator;

namespace ScsiConform.Tests.Emulator;

public class DeviceTests
{
    [TestCase("spc-4", "12 00 00 00 08 00", "00 00 06 02 1F 00 00 00", TestName = "INQUIRY honours its allocation length")]
    [TestCase("seagate-dds4", "12 01 80 00 FF 00", "01 80 00 08 45 4D 55 30 30 30 30 31", TestName = "The serial number")]
    [TestCase("spc-4", "A0 00 00 00 00 00 00 00 00 10 00 00", "00 00 00 08 00 00 00 00 00 00 00 00 00 00 00 00", TestName =
        "One logical unit")]
    [TestCase("spc-4", "03 01 00 00 FF 00", "72 00 00 00 00 00 00 00", TestName = "REQUEST SENSE with nothing to tell")]
    [TestCase("spc-4", "1A 08 4A 00 FF 00", "0F 00 00 00 0A 0A 05 00 00 00 00 00 00 00 00 00", TestName =
        "RLEC and D_SENSE can be changed")]
    [TestCase("scsi-2", "5A 08 0A 00 00 00 00 00 FF 00", "00 0E 00 00 00 00 00 00 0A 06 00 00 00 00 00 00", TestName =
        "The short Control page of SCSI-2")]
    public void Other_commands_answer(string profile, string cdb, string data) => Assert.That(Host.Of(profile).Data(cdb), Is.EqualTo(data));

    [TestCase("scsi-2", "70 00 05 00 00 00 00 0A 00 00 00 00 24 00 00 00 00 00")]
    [TestCase("spc-4", "70 00 05 00 00 00 00 0A 00 00 00 00 24 00 00 CD 00 02")]
    [TestCase("spc-5", "72 05 24 00 00 00 00 08 02 06 00 00 CD 00 02 00")]
    public void Sense_data_has_the_profiles_format(string profile, string sense) =>
        Assert.That(Hex.Format(Host.Of(profile).Send("4D 00 61 00 00 00 00 01 00 00").Sense.Span), Is.EqualTo(sense));

    [Test]
    public void REQUEST_SENSE_takes_a_unit_attention()
    {
        var host = Host.Of("spc-4");
        host.Apply(DeviceControls.PowerCycle);
        Assert.That((host.Data("03 01 00 00 04 00"), host.Outcome("00 00 00 00 00 00")), Is.EqualTo(("72 06 29 00", "good")));
    }

    [Test]
    public void An_unknown_fault_gets_a_suggestion() => Assert.That(
        () => new EmulatedDevice("spc-4", "pointer.ignord"),
        Throws.TypeOf<InputException>().With.Message.EqualTo("unknown fault 'pointer.ignord'; did you mean 'pointer.ignored'?"));

    [Test]
    public void Faults_have_their_own_ids_and_together_break_every_rule()
    {
        Assert.That(FaultCatalogue.All.Select(fault => fault.Id), Is.Unique);
        Assert.That(FaultCatalogue.All.SelectMany(fault => fault.Breaks).Distinct(), Is.EquivalentTo(Catalogue.Shipped.Rules.Keys));
    }

    [Test]
    public void The_emulator_shares_no_codec_or_rule_code_with_the_checks()
    {
        string[] vocabulary = [nameof(PageId), nameof(SenseCode), nameof(CodeRange)];
        var harness = typeof(Profile).Assembly;
        var shared = typeof(Drive).Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(Drive).Namespace || type == typeof(EmulatedDevice))

            // It only tells whether a profile rules a fault out, and has no part in any reply.
            .Where(type => type != typeof(FaultPreconditions))
            .SelectMany(TypesUsedBy).Distinct()
            .Where(type => type.Assembly == harness && !type.IsEnum && !vocabulary.Contains(type.Name));
        Assert.That(
            shared.Select(type => type.Namespace).Distinct(),
            Is.EquivalentTo(new[] { "ScsiConform", "ScsiConform.Specs", "ScsiConform.Text" }));
    }

    [Test]
    [Category("sweep")]
    public void No_command_crashes_a_drive([ValueSource(typeof(ShippedProfiles), nameof(ShippedProfiles.Names))] string name)
    {
        var (profile, dice) = (ShippedProfiles.Get(name), new Dice(1));
        var lawful = Enumerable.Range(0, 20).Select(seed => ConformingDrive.Draw(profile, seed).Device);
        var faulty = FaultCatalogue.All.Where(fault => !fault.Hangs).Select(fault => new EmulatedDevice(profile, [fault]));
        var commands = Enumerable.Range(0, 150).Select(_ => RandomCommand(dice)).ToList();
        var statuses = lawful.Concat(faulty)
            .SelectMany(device => commands.Select(command => device.Send(command, CancellationToken.None).Status));
        Assert.That(statuses.Distinct(), Is.EquivalentTo(new[] { ScsiStatus.Good, ScsiStatus.CheckCondition }));
    }

    private static ScsiCommand RandomCommand(Dice dice)
    {
        var opcode = dice.OneOf<byte>(0x03, 0x12, 0x15, 0x1A, 0x55, 0x5A, 0xA0, 0x4C, 0x4C, 0x4C, 0x4C, 0x4D, 0x4D, 0x4D, 0x4D);
        byte[] list = [.. Enumerable.Range(0, dice.OneOf(0, 3, 4, 12, 24)).Select(_ => Field())];
        byte[] cdb =
        [
            opcode,
            (byte)dice.Between(0, 3),
            (byte)((dice.Between(0, 3) << 6) | (Field() & 0x3F)),
            Field(),
            0,
            Field(),
            Field(),
            Field(),
            (byte)list.Length,
            0,
        ];
        return new ScsiCommand(cdb.AsMemory(0, dice.OneOf(10, 10, 10, 10, 6, 1))) { DataOut = list };

        byte Field() => dice.Chance(0.6) ? (byte)0 : dice.OneOf<byte>(1, 2, 3, 4, 8, 0x0A, 0x0E, 0x2F, 0xFF);
    }

    // The types that declare whatever the methods of a type call.
    private static IEnumerable<Type> TypesUsedBy(Type type)
    {
        const BindingFlags Everything =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        using var image = new PEReader(File.OpenRead(type.Assembly.Location));
        var references = image.GetMetadataReader().MemberReferences.Count;
        foreach (var method in type.GetMembers(Everything).OfType<MethodBase>())
        {
            var code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
            for (var at = 0; at + 5 <= code.Length; at++)
            {
                // call, callvirt, newobj, ldsfld and ldftn, each followed by a token for a member of another assembly.
                var token = BitConverter.ToInt32(code, at + 1);
                if (code[at] is 0x28 or 0x6F or 0x73 or 0x7E or 0x06
                    && token >> 24 == 0x0A
                    && (token & 0xFFFFFF) is > 0 and var row
                    && row <= references)
                {
                    yield return type.Module
                        .ResolveMember(
                            token,
                            type.GetGenericArguments(),
                            method.IsGenericMethod ? method.GetGenericArguments() : null)!.DeclaringType!;
                }
            }
        }
    }
}
