using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using ScsiConform.Scsi;
using ScsiConform.Specs;
using ScsiConform.Tests.Emulator;

namespace ScsiConform.Tests.Pages;

/// <summary>The catalogue's outside check: sg_logs shares nothing with it, and must find the same numbers in the same bytes.</summary>
internal sealed partial class SgLogsAgreementTests : FolderTests
{
    // sg_logs shows the first two in other units, and its version 1.81 is older than the rest.
    private static readonly string[] NotComparable =
        ["0Eh/01h 0000h", "3Eh 0000h", "19h/21h 0001h", "17h 0018h", "17h 0019h", "17h/01h 0018h", "17h/01h 0019h"];

    [TestCase("emulated-sas-disk", 100)]
    [TestCase("emulated-sas-ssd", 60)]
    [TestCase("emulated-changer", 30)]
    [TestCase("ibm-lto", 150)]
    [TestCase("seagate-sas", 40)]
    public void It_reads_each_number_that_the_catalogue_does(string name, int least)
    {
        var (host, profile) = (Host.Of(name), ShippedProfiles.Get(name));
        var (type, compared, differences) = (profile.Emulator.DeviceType, 0, new List<string>());
        host.Apply(DeviceControls.Exercise);
        foreach (var id in profile.Pages.Where(page => !page.Opaque).Select(page => page.Id))
        {
            var bytes = host.Send($"4D 00 {0x40 | id.Code:X2} {id.Subpage:X2} 00 00 00 FF FF 00").DataIn;
            var theirs = Decode(bytes, type, name == "seagate-sas" ? "sea" : name == "ibm-lto" ? "lto5" : null);
            if (theirs.Contains("here is hex", StringComparison.Ordinal) || theirs.Contains("Unable to decode", StringComparison.Ordinal))
            {
                continue;
            }

            // Numbers of one digit are everywhere, so finding one shows nothing.
            var numbers = Numbers().Matches(theirs).Select(match => Parse(match.Value)).ToHashSet();
            var ours =
                from parameter in LogPage.Parse(bytes)!.Parameters
                let value = ParameterValue.Of(PageCatalogue.Find(type, id, profile), parameter)
                from field in value.Fields
                where value.Name.Length > 0 && field is { Meaning: null, Definition.Type: not FieldType.AdditionalSense }
                    && field.Number is { } number && BigInteger.Abs(number) > 9
                select (Place: $"{id} {parameter.Code:X4}h {field.Name}".TrimEnd(), Number: field.Number!.Value);
            foreach (var (place, number) in ours.Where(entry => !NotComparable.Contains(entry.Place)))
            {
                compared++;
                differences.AddRange(numbers.Contains(number) ? [] : [$"{place} = {number}"]);
            }
        }

        TestContext.Out.WriteLine($"{name}: {compared}");
        Assert.That(string.Join("; ", differences), Is.Empty);
        Assert.That(compared, Is.GreaterThanOrEqualTo(least));
    }

    private static BigInteger Parse(string word) =>
        word is ['0', 'x', .. var hex] ? BigInteger.Parse("0" + hex, NumberStyles.HexNumber) : BigInteger.Parse(word);

    [GeneratedRegex(@"0x[0-9a-f]+|-?\d+")]
    private static partial Regex Numbers();

    private static string Decode(ReadOnlyMemory<byte> page, int type, string? vendor)
    {
        string[] options = vendor is null ? [] : [$"--vendor={vendor}"];
        var start = new ProcessStartInfo(Program("sg_logs"), ["--in=-", "--raw", "--verbose", $"--pdt={type}", .. options])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var tool = Process.Start(start)!;
        tool.StandardInput.BaseStream.Write(page.Span);
        tool.StandardInput.Close();
        return tool.StandardOutput.ReadToEnd();
    }
}
