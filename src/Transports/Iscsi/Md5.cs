using System.Buffers.Binary;
using System.Numerics;

namespace ScsiConform.Transports.Iscsi;

/// <summary>
/// MD5 (RFC 1321), for CHAP alone. On Linux .NET's own needs OpenSSL, and aborts the process where that is not installed.
/// </summary>
internal static class Md5
{
    private const int BlockSize = 64;

    private static ReadOnlySpan<byte> Shifts => [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

    public static byte[] Hash(ReadOnlySpan<byte> message)
    {
        var padded = new byte[(((message.Length + 8) / BlockSize) + 1) * BlockSize];
        message.CopyTo(padded);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteInt64LittleEndian(padded.AsSpan(^8), 8L * message.Length);

        uint[] state = [0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476];
        foreach (var block in padded.Chunk(BlockSize))
        {
            var (a, b, c, d) = (state[0], state[1], state[2], state[3]);
            for (var step = 0; step < 64; step++)
            {
                var (mixed, word) = (step / 16) switch
                {
                    0 => ((b & c) | (~b & d), step),
                    1 => ((b & d) | (c & ~d), (5 * step) + 1),
                    2 => (b ^ c ^ d, (3 * step) + 5),
                    _ => (c ^ (b | ~d), 7 * step),
                };
                var sine = (uint)(Math.Abs(Math.Sin(step + 1)) * 4294967296.0);
                var sum = a + mixed + sine + BinaryPrimitives.ReadUInt32LittleEndian(block.AsSpan(4 * (word % 16)));
                (a, b, c, d) = (d, b + BitOperations.RotateLeft(sum, Shifts[(step / 16 * 4) + (step % 4)]), b, c);
            }

            state = [state[0] + a, state[1] + b, state[2] + c, state[3] + d];
        }

        return [.. Enumerable.Range(0, 16).Select(index => (byte)(state[index / 4] >> (8 * (index % 4))))];
    }
}
