using ScsiConform.Specs;

namespace ScsiConform.Judging;

/// <summary>The keys by which <see cref="DefectFinder"/> tells that two findings have one cause.</summary>
internal static class DefectCauses
{
    public static IEnumerable<string> Of(GradedFinding graded, CaseDefinition definition, IEnumerable<(string Quirk, IReadOnlyList<string> Values)> departures)
    {
        var kind = graded.Miss.Kind.Length > 0 ? graded.Miss.Kind : graded.Finding.Page?.ToString();
        yield return $"{(graded.Finding.Rules is [var rule] ? rule : definition.Id)}: {kind}";
        yield return graded.Finding.Summary;
        foreach (var (quirk, values) in departures)
        {
            yield return $"{quirk} = {string.Join(" or ", values)}";
        }
    }
}
