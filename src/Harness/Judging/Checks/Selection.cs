using ScsiConform.Execution;
using ScsiConform.Scsi;
using ScsiConform.Specs;

namespace ScsiConform.Judging;

internal enum ParameterKind
{
    /// <summary>Counters, without the vendor's own on pages 02h-06h unless the profile firmly says that a reset clears them.</summary>
    Counters,
    VendorCounters,
    SavableVendorCounters,

    /// <summary>Counters whose own DS bit and whose page's are 0.</summary>
    Savable,
    Unsavable,
    Lists,
    All,
}

/// <summary>The parameters that a check is about: those with the codes given, or else those of a kind.</summary>
internal sealed record Selection(IReadOnlyList<Operand> Codes, ParameterKind? Kind)
{
    public IReadOnlyList<Operand> ExceptCodes { get; init; } = [];

    /// <summary>A device saves a parameter with TSD=0 when it likes, so what a power cycle does to one proves nothing against it.</summary>
    public bool ExcuseImplicitSave { get; init; }

    public static bool IsSavable(LogPage page, LogParameter parameter) =>
        !page.DisableSave && !parameter.Control.HasFlag(ParameterControl.Ds);

    public bool Excuses(LogParameter parameter) => ExcuseImplicitSave && !parameter.Control.HasFlag(ParameterControl.Tsd);

    public IEnumerable<LogParameter> From(LogPage page, CaseContext context)
    {
        var (codes, except) = (Codes.Select(context.Resolve).ToList(), ExceptCodes.Select(context.Resolve).ToList());
        var withVendor = !page.Id.IsErrorCounters
            || (context.Profile.Requires(Quirk.ResetVendorCounters, ResetReach.Cleared));
        var named = page.Parameters.Where(parameter =>
            (codes.Count == 0 || codes.Contains(parameter.Code)) && !except.Contains(parameter.Code));
        return named.Where(parameter => (Kind ?? (codes.Count == 0 ? ParameterKind.Counters : ParameterKind.All)) switch
        {
            ParameterKind.All => true,
            ParameterKind.Lists => parameter.IsList,
            _ when !page.IsCounter(parameter) => false,
            ParameterKind.VendorCounters => parameter.Code >= LogParameter.FirstVendorCode,
            ParameterKind.SavableVendorCounters => parameter.Code >= LogParameter.FirstVendorCode && IsSavable(page, parameter),
            _ when parameter.Code >= LogParameter.FirstVendorCode && !withVendor => false,
            ParameterKind.Savable => IsSavable(page, parameter),
            ParameterKind.Unsavable => !IsSavable(page, parameter),
            _ => true,
        });
    }
}
