using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using ScsiConform.Text;

namespace ScsiConform.Reports;

/// <summary>A piece of HTML. The only way to make one is <see cref="Html"/>, so no text can reach a page unescaped.</summary>
internal readonly struct Markup
{
    private readonly string? text;

    private Markup(string text) => this.text = text;

    /// <summary>Keeps the literal parts of an interpolated string as they are, and escapes each value that is not markup.</summary>
    public static Markup Html(Builder builder) => new(builder.ToString());

    public static Markup When(bool condition, Markup markup) => condition ? markup : default;

    public static Markup Badge(Verdict verdict, string? text = null) =>
        Html($"""<span class="badge {verdict.Word()}">{text ?? verdict.Word()}</span>""");

    public override string ToString() => text ?? "";

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal);

        public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(Printable.Escape(value ?? "")));

        public void AppendFormatted(int value, string? format = null) => text.Append(value.ToString(format));

        public void AppendFormatted(Markup markup) => text.Append(markup.text);

        public void AppendFormatted(IEnumerable<Markup> pieces) => text.AppendJoin("", pieces);

        public override string ToString() => text.ToString();
    }
}
