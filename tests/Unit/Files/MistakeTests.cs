using ScsiConform.Specs;

namespace ScsiConform.Tests.Files;

internal sealed class MistakeTests : FolderTests
{
    [Test]
    public void Every_mistake_is_named_in_one_pass_with_its_place()
    {
        var file = Save("f.yaml", """
            cases:
              - id: a
                covers: [STD-99]
                when: {sense.pionter: ignored}
                steps:
                  - cdb: 4C 00 40 00 00 00
                  - cdb: 4C 00 40 00 00 00 00 00 04 00
                    data-out: 03 00
                  - log-sense: {page: 30}
                    expcet: {status: good}
              - id: a
                title: one
                title: two
                steps:
                  - log-sense: {page: 03h}
                    expect: {cleared: befor, sense: INVALID FEILD IN CDB}
            """);
        string[] expected =
        [
            "3:14: unknown rule 'STD-99'; did you mean",
            "4:12: unknown quirk 'sense.pionter'; did you mean 'sense.pointer'?",
            "6:14: a CDB with operation code 4Ch has 10 bytes",
            "8:19: the CDB's parameter list length is 4, but data-out has 2 bytes",
            "9:27: page code 30 is ambiguous: write 30h (or 0x30) if it is hex, or 1Eh",
            "10:9: unknown key 'expcet'; did you mean 'expect'?",
            "11:9: repeated id 'a'",
            "13:5: repeated key 'title'",
            "16:27: unknown saved reading 'befor'",
            "16:41: unknown sense 'INVALID FEILD IN CDB'; did you mean 'INVALID FIELD IN CDB'?",
        ];
        var lines = Message(() => Suite.Load(file)).Split('\n');
        Assert.That(
            lines,
            Is.EqualTo(expected).Using<string, string>((line, start) => line.StartsWith($"{file}:{start}", StringComparison.Ordinal)));
    }

    [Test]
    public void A_cycle_of_profiles_is_named()
    {
        Save("b.yaml", "extends: a.yaml");
        Assert.That(
            Message(() => Profile.Load(Save("a.yaml", "extends: b.yaml"))),
            Does.EndWith("b.yaml:1:10: the profiles extend each other in a cycle: a.yaml -> b.yaml -> a.yaml"));
    }

    [TestCase("format: 2\ncases: []", "this release reads format 1")]
    [TestCase("cases: [", @"f\.yaml:\d+:\d+: ")]
    [TestCase("cases: *nothing", @"f\.yaml:1:8: ")]
    [TestCase("cases: &loop [*loop]", @"f\.yaml:1:15: ")]
    [TestCase("cases:\n- id: a\n\tsteps: []", @"f\.yaml:3:1: the line is indented with a tab")]
    [TestCase("cases:\n- id: a\n  title: SP=1: refused # why", "f.yaml:3:10: .* quote it: title: \"SP=1: refused\"$")]
    [TestCase("cases:\n- title: @boot", "f.yaml:2:10: a YAML value cannot start with @; quote it")]
    [TestCase("casse: []", "unknown key 'casse'; did you mean 'cases'. The keys here are format, .*manuals")]
    [TestCase("\"a\\n::error\": 1", @"unknown key 'a\\x0A::error'")]
    [TestCase("", @"f\.yaml")]
    public void A_file_that_cannot_be_read_is_refused(string text, string pattern) =>
        Assert.That(Message(() => Suite.Load(Save("f.yaml", text))), Does.Match(pattern));

    [Test]
    public void Past_a_limit_a_file_is_refused()
    {
        var aliases = string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        var columns = string.Join(", ", "abcdefghij".Select(column => $"{column}: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"));
        string[] texts =
        [
            new string('[', 100_000),
            "a0: &a0 x\n" + aliases,
            $"cases: [{{id: a, table: {{{columns}}}, steps: [{{fixture: exercise}}]}}]",
            string.Concat(Enumerable.Repeat("- a\n", YamlFile.MostChildren + 1)),
            string.Concat(Enumerable.Range(0, 3000).Select(key => $"k{key}: a\n")),
            new string('#', YamlFile.MostBytes + 1),
        ];
        Assert.That(texts.Select(text => Message(() => Suite.Load(Save("f.yaml", text)))), Is.All.Contains("limit"));
    }

    [Test]
    [Category("sweep")]
    public void No_damage_to_a_shipped_file_gives_anything_but_a_list_of_mistakes([Values("suites", "profiles")] string folder)
    {
        var (dice, refused) = (new Random(1), 0);
        string[] scraps =
            ["", "[]", "{}", "~", "$page", "$size + 99999", "-1", "99999999999999999999", "[[1]]", "{a: b}", "FFh/FFh", "\"\\0\""];
        foreach (var file in Directory.GetFiles(Repository.PathOf(folder), "*.yaml", SearchOption.AllDirectories).Order())
        {
            var text = File.ReadAllText(file);
            var values = System.Text.RegularExpressions.Regex.Matches(text, @"(?<=: )[^\s,{}\[\]]+");
            foreach (var value in Enumerable.Range(0, 25).Select(_ => values[dice.Next(values.Count)]))
            {
                var damaged = Save("f.yaml", text.Remove(value.Index, value.Length).Insert(value.Index, scraps[dice.Next(scraps.Length)]));
                try
                {
                    _ = folder == "suites" ? Suite.Load(damaged) : (object)Profile.Load(damaged);
                }
                catch (InputException mistake)
                {
                    refused++;
                    Assert.That(mistake.Message, Does.Match(@"^.*f\.yaml:\d+:\d+: "));
                }
            }
        }

        Assert.That(refused, Is.GreaterThan(100));
    }

    private static string Message(Func<object> load) => Assert.Throws<InputException>(() => load())!.Message;
}
