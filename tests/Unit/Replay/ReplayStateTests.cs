using ScsiConform.Text;
using ScsiConform.Transports;

namespace ScsiConform.Tests.Replay;

/// <summary>A script is a line of commands, each with the one byte that it was answered with, or ! for a unit attention.</summary>
internal sealed class ReplayStateTests
{
    private static readonly Dictionary<string, string> Cdbs = new()
    {
        ["02h"] = "4D 00 42 00 00 00 00 00 01 00",
        ["03h"] = "4D 00 43 00 00 00 00 00 01 00",
        ["save"] = "4D 01 42 00 00 00 00 00 01 00",
        ["reset"] = "4C 02 40 00 00 00 00 00 00 00",
        ["defaults"] = "4C 00 C0 00 00 00 00 00 00 00",
        ["inquiry"] = "12 00 00 00 01 00",
        ["ready"] = "00 00 00 00 00 00",
        ["read"] = "28 00 00 00 00 10 00 00 08 00",
        ["read-other"] = "28 00 00 00 07 00 00 00 01 00",
    };

    [TestCase("02h=1 03h=2", "03h 02h 03h", "2 1 2", TestName = "Readings come in any order")]
    [TestCase("02h=5 03h=6 reset 02h=0", "reset 02h 03h", "0 0 -", TestName = "No reading from before a reset answers after it")]
    [TestCase("02h=5 reset 03h=0", "03h", "-", TestName = "No reading from after a reset answers before it")]
    [TestCase("02h=5 save 03h=1", "save 02h", "0 -", TestName = "A save ends a state")]
    [TestCase("02h=5 defaults reset 02h=0", "02h reset", "5 -", TestName = "No change is passed over")]
    [TestCase("inquiry=7 reset", "reset inquiry", "0 7", TestName = "INQUIRY is the same in every state")]
    [TestCase("02h=1 02h=2 03h=9", "03h 03h 02h 02h 02h", "9 9 1 2 -", TestName = "A page that moves is given in order and once")]
    [TestCase("02h=1 read read read 02h=4", "02h read-other 02h", "1 0 4", TestName = "READs may be fewer and elsewhere")]
    [TestCase("02h=1 read 02h=4", "read read", "0 -", TestName = "READs may not be more")]
    [TestCase("read read=! ready", "read ready", "0 -", TestName = "A unit attention that a READ took is not passed over")]
    [TestCase("reset 02h=! 02h=0 ready", "reset ready", "0 -", TestName = "Nor is one that a reading took")]
    public void A_command_gets_the_answer_of_the_same_state(string recorded, string asked, string answers)
    {
        var replay = Replay(recorded);

        Assert.That(string.Join(' ', asked.Split(' ').Select(name => Ask(replay, name))), Is.EqualTo(answers));
    }

    [TestCase("02h defaults 02h", "2 0 3")]
    [TestCase("02h reset 02h", "5 0 0")]
    [TestCase("02h reset 02h defaults", null)]
    [TestCase("save", null)]
    public void A_case_is_moved_to_a_stretch_that_answers_all_of_it(string asked, string? answers)
    {
        var replay = Replay("02h=5 reset 02h=0 read 02h=2 defaults 02h=3 03h=1");
        Assert.That(RunCase(replay, "first", "03h"), Is.EqualTo("1"));

        Assert.That(RunCase(replay, "second", asked), Is.EqualTo(answers));
        Assert.That(RunCase(replay, "third", "reset 02h"), Is.EqualTo("0 0"), "the next case is not stranded");
    }

    [Test]
    public void A_case_starts_where_it_did_when_it_was_recorded()
    {
        var replay = new ReplayTransport(Replay("02h=5 reset 02h=0 reset 02h=1").Recording with { Cases = [("first", 0), ("second", 2)] });

        Assert.That(replay.BeginCase("second"), Is.True, "the harness must forget what it read");
        Assert.That(RunCase(replay, "second", "02h reset 02h"), Is.EqualTo("0 0 1"));
    }

    private static string? RunCase(ReplayTransport replay, string id, string asked)
    {
        replay.BeginCase(id);
        do
        {
            var answers = asked.Split(' ').Select(name => Ask(replay, name)).TakeWhile(answer => answer != "-").ToList();
            if (answers.Count == asked.Split(' ').Length)
            {
                return string.Join(' ', answers);
            }
        }
        while (replay.TryElsewhere());
        return null;
    }

    private static ReplayTransport Replay(string script) => new(new Recording(
        new RecordingHeader("", Allow.All, []),
        [
            .. script.Split(' ').Select(step => step.Split('=')).Select(step => new RecordedStep(Command(step[0]))
            {
                Reply = step is [_, "!"]
                    ? Spy.Refusal(6, 0x2A, 2)
                    : new ScsiReply(ScsiStatus.Good, new[] { step is [_, var value] ? byte.Parse(value) : default }),
            }),
        ]));

    private static ScsiCommand Command(string name) => new(Hex.Parse(Cdbs[name], out _)!);

    private static string Ask(ReplayTransport replay, string name)
    {
        try
        {
            return $"{replay.Send(Command(name), default).DataIn.Span[0]}";
        }
        catch (TransportException error) when (error.IsNotRecorded)
        {
            return "-";
        }
    }
}
