namespace ScsiConform.Judging;

/// <summary>The values of <see cref="Broken.Kind"/> that more than one check, or more than a check, has to know.</summary>
internal static class MissKind
{
    public const string Accepted = "accepted";
    public const string Refused = "refused";
    public const string WrongSense = "wrong sense";
    public const string WrongPage = "wrong page";
    public const string FieldPointer = "field pointer";
    public const string ListOfPages = "list of pages";
    public const string NotCleared = "is not cleared";
    public const string SubpageFormat = "SPF";
    public const string TooShort = "too short";

    /// <summary>True if the miss is in how the step's own command ended, and not in what an earlier command did.</summary>
    public static bool IsAboutReply(string kind) => kind is Accepted or Refused or WrongSense or WrongPage;
}
