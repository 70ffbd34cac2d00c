package dev.resultant.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Makes Java strings valid Unicode, which is all that the core accepts. */
public final class Unicode {
    private Unicode() {}

    /** {@code text} with U+FFFD for each lone surrogate, where the JDK's encoders would put a question mark. */
    public static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                int[] points = text.codePoints()
                        .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                        .toArray();
                return new String(points, 0, points.length);
            }
        }
        return text;
    }

    public static byte[] utf8(String text) {
        return wellFormed(text).getBytes(UTF_8);
    }
}
