package dev.resultant.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shares one string among the repeats of a key or a code in one stream, so that it is decoded and hashed once. */
final class NameCache {
    /** A shorter stream has too few repeats to pay for the table. */
    static final int SHORTEST_STREAM = 2048;

    private static final int INDEX_BITS = 7;

    private final byte[] stream;
    private final @Nullable CachedName[] table = new CachedName[1 << INDEX_BITS];

    /** A name, and where its bytes are in the stream. */
    private record CachedName(String name, int start, int end) {}

    NameCache(byte[] stream) {
        this.stream = stream;
    }

    /** The text of these bytes of the stream. A name replaces any other that has the same index in the table. */
    String get(int start, int length) {
        if (length == 0) {
            return "";
        }
        int end = start + length;
        int sample = (length << 24) ^ (stream[start] << 16) ^ (stream[start + length / 2] << 8) ^ stream[end - 1];
        // Fibonacci hashing spreads the sample over the table.
        int index = (sample * 0x9E3779B9) >>> (Integer.SIZE - INDEX_BITS);
        CachedName cached = table[index];
        if (cached == null || !Arrays.equals(stream, cached.start, cached.end, stream, start, end)) {
            cached = new CachedName(new String(stream, start, length, UTF_8), start, end);
            table[index] = cached;
        }
        return cached.name;
    }
}
