namespace ScsiConform.Specs;

/// <summary>FNV-1a of some texts, because the framework's hashes would make the native binary load OpenSSL.</summary>
internal readonly record struct Digest(ulong Hash)
{
    public Digest()
        : this(0xCBF29CE484222325)
    {
    }

    public Digest Add(string text)
    {
        var hash = Hash;
        foreach (var letter in text)
        {
            hash = letter == '\r' ? hash : (hash ^ letter) * 0x100000001B3;
        }

        return new Digest(hash);
    }

    public override string ToString() => $"{Hash:x16}";
}
