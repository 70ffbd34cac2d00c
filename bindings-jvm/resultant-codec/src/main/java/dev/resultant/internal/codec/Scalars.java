package dev.resultant.internal.codec;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The format's rules for texts and numbers. */
public final class Scalars {
    private Scalars() {}

    /** Whether a double holds every digit of this JSON number. */
    public static boolean fitsDouble(String digits) {
        try {
            return new BigDecimal(digits).compareTo(BigDecimal.valueOf(Double.parseDouble(digits))) == 0;
        } catch (NumberFormatException outOfRange) {
            return false;
        }
    }

    /** {@code number} if it is a whole number from 0, or else a negative one. Some writers give 3 as 3.0. */
    static long whole(Number number) {
        try {
            return new BigDecimal(number.toString()).longValueExact();
        } catch (ArithmeticException | NumberFormatException notWhole) {
            return -1;
        }
    }

    /** A line or a column, or else a negative number. Jackson may have been told to write numbers as strings. */
    static long position(@Nullable Object scalar) {
        if (scalar instanceof String digits && digits.matches("[0-9]{1,10}")) {
            return Long.parseLong(digits);
        }
        return scalar instanceof Number number ? whole(number) : -1;
    }

    /** {@code text} with U+FFFD for each lone surrogate, which generators refuse or garble. */
    static String wellFormed(String text) {
        if (text.codePoints().noneMatch(Scalars::isSurrogate)) {
            return text;
        }
        int[] points = text.codePoints().map(c -> isSurrogate(c) ? 0xFFFD : c).toArray();
        return new String(points, 0, points.length);
    }

    private static boolean isSurrogate(int point) {
        return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
    }
}
