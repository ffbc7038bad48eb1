namespace ScsiConform.Specs;

/// <summary>A check that takes what it expects from the page catalogue.</summary>
internal abstract record CatalogueCheck : Check
{
    public static readonly string[] Keys = ["catalogue", "agree", "counted", "resettable-cleared", "fixed-kept"];

    /// <param name="key">One of <see cref="Keys"/>.</param>
    /// <param name="node">Its value.</param>
    /// <param name="readings">The names of the readings that earlier steps saved.</param>
    /// <param name="problems">Where mistakes go.</param>
    public static CatalogueCheck Read(string key, Node node, IReadOnlyCollection<string> readings, Problems problems)
    {
        if (node.Items().Count == 0 || (key == "counted" && node.Items().Count != 2))
        {
            problems.Add(
                node.Location,
                key == "counted" ? "'counted' takes the names of two saved readings" : $"'{key}' is empty, so it checks nothing");
        }

        return key switch
        {
            "catalogue" => new AspectCheck([.. node.Items().Select(item => item.Word<PageAspect>("aspect", problems) ?? default)]),
            "agree" => new AgreementCheck(node.Word<SharedFact>("pair of pages", problems) ?? default),
            "counted" => node.Items() is [var first, var second] ? new CountedCheck(Saved(first), Saved(second)) : new CountedCheck("", ""),
            _ => new ResetReachCheck(Saved(node), Cleared: key == "resettable-cleared"),
        };

        string Saved(Node name) => name.Word("saved reading", readings, problems) ?? "";
    }
}

/// <summary>Each page is as it is defined, in these respects.</summary>
internal sealed record AspectCheck(IReadOnlyList<PageAspect> Aspects) : CatalogueCheck;

/// <summary>Two pages that report one fact say the same.</summary>
internal sealed record AgreementCheck(SharedFact Fact) : CatalogueCheck;

internal enum SharedFact
{
    /// <summary>Pages 0Dh and 2Fh.</summary>
    Temperature,

    /// <summary>Pages 12h and 2Eh.</summary>
    TapeAlert,
}

/// <summary>The counters followed the two exercises that came after these two saved readings.</summary>
internal sealed record CountedCheck(string Start, string Middle) : CatalogueCheck;

/// <summary>Since a saved reading, what LOG SELECT can reset has been cleared; or what it cannot has been kept.</summary>
internal sealed record ResetReachCheck(string Since, bool Cleared) : CatalogueCheck;
