namespace ScsiConform.Execution;

/// <summary>What fixtures have set up on the device and no backup holds, each with the way to take it down.</summary>
internal sealed class CleanUps
{
    private readonly OrderedDictionary<string, Func<bool>> waiting = [];

    /// <summary>What is still set up.</summary>
    public IReadOnlyList<string> Left => waiting.Keys;

    public bool IsEmpty => waiting.Count == 0;

    /// <summary>The undoing is noted first, since a command that gets no reply may have taken effect.</summary>
    /// <returns>False if the device refused to set it up.</returns>
    public bool Around(string what, Func<bool> setUp, Func<bool> takeDown)
    {
        var isNew = waiting.TryAdd(what, takeDown);
        var isSetUp = setUp();
        if (isNew && !isSetUp)
        {
            waiting.Remove(what);
        }

        return isSetUp;
    }

    public void Run()
    {
        foreach (var (what, takeDown) in waiting.Reverse().ToList())
        {
            if (takeDown())
            {
                waiting.Remove(what);
            }
        }
    }

    public void Forget() => waiting.Clear();
}
