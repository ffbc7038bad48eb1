using System.Text;
using ScsiConform.Text;
using ScsiConform.Transports.Iscsi;

namespace ScsiConform.Tests.Iscsi;

internal sealed class AddressTests
{
    [TestCase("iscsi://array/iqn.2026-01.a:b/0", "array", 3260, "iqn.2026-01.a:b", 0)]
    [TestCase("iscsi://[::1]:3261/eui.02004567A425678D/16640", "[::1]", 3261, "eui.02004567A425678D", 16640)]
    [TestCase("ISCSI://10.0.0.1:3260,1/iqn.2026-01.a%3Ab/7", "10.0.0.1", 3260, "iqn.2026-01.a:b", 7)]
    public void An_address_has_libiscsis_form(string text, string host, int port, string target, int lun)
    {
        var address = Parse(text);
        Assert.That((address.Portal.Host, address.Portal.Port, address.TargetName, address.Lun), Is.EqualTo((host, port, target, lun)));
    }

    [Test]
    public void A_secret_may_hold_any_character(
        [Values("%", ":")] string separator, [Values("QQQ", "Q@Q/Q", "Q?Q&Q=Q", "Q Q:Q", "123/Q", "QéQ#", "@Q@")] string secret)
    {
        var text = $"iscsi://me{separator}{secret}@host:3260/iqn.a/1?target_user=you&target_password=Q@Q/Q";
        var address = Parse(text);
        Assert.That(Encoding.UTF8.GetString(address.Initiator!.Secret), Is.EqualTo(secret));
        Assert.That(Encoding.UTF8.GetString(address.Target!.Secret), Is.EqualTo("Q@Q/Q"));
        Assert.That($"{address}", Is.EqualTo("iscsi://me@host:3260/iqn.a/1?target_user=you"));
        Assert.That(Secrets.Hide(text), Is.EqualTo($"{address}"));
    }

    [Test]
    public void What_the_address_leaves_out_comes_from_the_environment()
    {
        var address = IscsiAddress.Parse("iscsi://me@host/iqn.a/1", environment: name => name["LIBISCSI_CHAP_".Length..]);
        Assert.That(
            new[] { address.Initiator!, address.Target! }.Select(pair => $"{pair.User} {Encoding.UTF8.GetString(pair.Secret)}"),
            Is.EqualTo(new[] { "me PASSWORD", "TARGET_USERNAME TARGET_PASSWORD" }));
    }

    [TestCase("iscsi://me%QQQ@host", "the LUN is missing")]
    [TestCase("iscsi://me%QQQ@host/iqn.a", "the LUN is missing")]
    [TestCase("iscsi:/me%QQQ@host/iqn.a/1", "the form is")]
    [TestCase("iscsi://me%QQQ/iqn.a/1", "the host is no name")]
    [TestCase("iscsi://me%QQQ@host:70000/iqn.a/1", "the port is not")]
    [TestCase("iscsi://me%QQQ@host/iqn.a/-1", "the LUN is not a number")]
    [TestCase("iscsi://me%QQQ@host/iqn.a%00b/1", "no space or control character")]
    [TestCase("iscsi://me%QQQ@host/iqn.a/1?target_user=you&target_password=Q&Q", "NAME=VALUE")]
    [TestCase("iscsi://me%QQQ@host/iqn.a/1?header_digest=md5", "crc32c or none")]
    [TestCase("iscsi://me@host/iqn.a/1", "set LIBISCSI_CHAP_PASSWORD")]
    [TestCase("iscsi://host/iqn.a/1?target_user=you&target_password=QQQ", "mutual CHAP needs")]
    public void A_mistake_is_named_and_not_quoted(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Parse(text))!.Message;
        Assert.That(message, Does.Contain(cause).And.Not.Contain("QQ"));
        Assert.That(Secrets.Hide(message), Is.EqualTo(message));
    }

    [TestCase("unknown option '--taget=iscsi://me%QQQ@host/iqn.a/1'", "unknown option '--taget=iscsi://me@host/iqn.a/1'")]
    [TestCase("iscis://me:QQQ@host/iqn.a/1", "iscis://me@host/iqn.a/1")]
    [TestCase("me%QQQ@host/iqn.a/1", "me@host/iqn.a/1")]
    [TestCase("iscsi://me%QQQ/iqn.a/1", "iscsi://me")]
    [TestCase("bridge iscsi://a%Q@h/iqn.a/1 iscsi://b%Q@h/iqn.a/2", "bridge iscsi://a@h/iqn.a/1 iscsi://b@h/iqn.a/2")]
    [TestCase("iscsi://host:3260/iqn.a/1: mail root@host about 100%", "iscsi://host:3260/iqn.a/1: mail root@host about 100%")]
    public void Secrets_are_hidden_in_any_text(string text, string shown) => Assert.That(Secrets.Hide(text), Is.EqualTo(shown));

    private static IscsiAddress Parse(string text) => IscsiAddress.Parse(text, environment: _ => null);
}
