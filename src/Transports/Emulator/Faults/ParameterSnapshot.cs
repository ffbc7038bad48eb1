namespace ScsiConform.Transports.Emulator;

/// <summary>A parameter, with what it held before the correct logic ran.</summary>
internal sealed record ParameterSnapshot(Page Page, Parameter Parameter, ParameterState Before, ParameterState SavedBefore)
{
    public bool IsErrorCounter => Page.Id.IsErrorCounters && Parameter.IsCounter;

    public bool ValueChanged => !Before.Value.AsSpan().SequenceEqual(Parameter.Value);

    public static List<ParameterSnapshot> Snapshot(IEnumerable<Page> pages) =>
        [.. pages.SelectMany(page =>
            page.Parameters.Select(parameter => new ParameterSnapshot(page, parameter, parameter.Current, parameter.Saved)))];

    public bool IsOn(byte page) => Page.Id.Code == page;
}
