namespace ScsiConform.Execution;

/// <summary>Things to tell the user once, in the order in which they came up. Another thread can read them while a command hangs.</summary>
internal sealed class NoticeList
{
    private readonly OrderedDictionary<string, string> notices = [];

    public IReadOnlyList<string> All
    {
        get
        {
            lock (notices)
            {
                return [.. notices.Values];
            }
        }
    }

    /// <param name="notice">The text.</param>
    /// <param name="key">A notice replaces an earlier one with the same key.</param>
    public void Add(string notice, string? key = null)
    {
        lock (notices)
        {
            notices[key ?? notice] = notice;
        }
    }
}
