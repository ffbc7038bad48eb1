namespace ScsiConform.Transcripts;

/// <summary>Everything that was sent to one device in a run and what came back, in order.</summary>
internal sealed class Transcript
{
    private readonly List<(Exchange? Exchange, DeviceControls Control)> entries = [];

    public int Count => entries.Count;

    /// <summary>Records a command as soon as it has ended, whether or not it will be sent again.</summary>
    public void Add(Exchange exchange) => entries.Add((exchange, DeviceControls.None));

    public void Add(DeviceControls control) => entries.Add((null, control));
}
