using ScsiConform.Scsi;

namespace ScsiConform.Transports.Emulator;

/// <summary>One log page of the emulator. Its parameters ascend.</summary>
internal sealed record Page(PageId Id)
{
    private readonly List<Parameter> parameters = [];
    private Backlog? backlog;
    private Backlog.Totals taken;

    public List<Parameter> Parameters
    {
        get
        {
            if (backlog is not null && backlog.Now != taken)
            {
                (var then, taken) = (taken, backlog.Now);
                backlog.CatchUp(this, then);
            }

            for (var index = parameters.Count - 1; index >= 0; index--)
            {
                if (parameters[index] is { IsDeletedByReset: true } entry && entry.Value == entry.Default.Value)
                {
                    parameters.RemoveAt(index);
                }
            }

            return parameters;
        }
    }

    /// <summary>The DS bit of the header.</summary>
    public bool DisableSave { get; init; }

    public bool ClearsWhenRead { get; init; }

    /// <summary>The body of a page that is not a list of parameters.</summary>
    public byte[]? OpaqueBody { get; init; }

    public IEnumerable<Parameter> Counters => Parameters.Where(parameter => parameter.IsCounter);

    public bool HasFullCounter => Parameters.Exists(parameter => parameter.IsCounter && parameter.IsFull);

    public Parameter? Find(int code) => Parameters.Find(parameter => parameter.Code == code);

    public void Follow(Backlog changes) => (backlog, taken) = (changes, changes.Now);
}
