package dev.resultant.internal.http;

import dev.resultant.Problem;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the message of kotlinx.serialization's exception, which has one class for a bad value, an unknown key and broken
 * JSON. The path in it is only where the decoder last was, so it is used for the messages that are about that member.
 */
final class KotlinxMessage {
    private static final Pattern PATH = Pattern.compile(" at path:? \\$(\\S*)$");
    private static final Pattern OFFSET = Pattern.compile(" at offset (\\d{1,9})");
    private static final Pattern UNKNOWN_KEY = Pattern.compile("Encountered an unknown key '(.*)' at (offset|path)");
    private static final Pattern BROKEN = Pattern.compile("(^|\\d: )(EOF|Trailing comma|Invalid (escaped|toHex)"
            + "|Unexpected (end of|EOF|leading comma)|Expected (end of|colon|comma)|Expected .* but had 'EOF')");
    private static final Pattern BAD_VALUE = Pattern.compile(
            "\\d: (Expected (start of|numeric|string literal|valid bool)"
                    + "|Unexpected (symbol|special)|Failed to parse|Numeric value|Can't convert|Serializer for subclass)");
    private static final Pattern NO_TEXT = Pattern.compile("\\d: Expected (quotation mark|beginning of the string)");

    /** A long input is quoted as this mark, and then from 30 characters before the offset. */
    private static final String CUT = ".....";

    private static final String INPUT = "\nJSON input: ";

    private final String whole;

    /** The first line, since the rest quotes the input. */
    private final String line;

    KotlinxMessage(Throwable thrown) {
        this.whole = String.valueOf(thrown.getMessage());
        this.line = whole.lines().findFirst().orElse("");
    }

    static boolean isFromKotlinx(Throwable thrown) {
        return thrown.getClass().getName().startsWith("kotlinx.serialization.");
    }

    List<Object> path() {
        Matcher path = PATH.matcher(line);
        return path.find() ? InvalidRequest.segments(path.group(1)) : List.of();
    }

    /** The problem with its place, or null if the message does not show what it is. */
    @Nullable
    Problem<String> problem() {
        List<Object> path = path();
        // Without an offset, the decoder had buffered a part of the body, and its path starts at that part.
        boolean isWhole = OFFSET.matcher(line).find() && PATH.matcher(line).find();
        Matcher unknown = UNKNOWN_KEY.matcher(line);
        if (unknown.find()) {
            return isWhole ? InvalidRequest.UNKNOWN.at(unknown.group(1)).at(path.toArray()) : null;
        }
        if (path.isEmpty()) {
            return null;
        }
        if (BROKEN.matcher(line).find()) {
            return InvalidRequest.NOT_JSON;
        }
        boolean isAboutTheValue = BAD_VALUE.matcher(line).find()
                || line.contains(" does not contain element with name ")
                || (NO_TEXT.matcher(line).find() && isAtValue(path));
        return isAboutTheValue ? InvalidRequest.MISTYPED.at(path.toArray()) : null;
    }

    /** A key without quotes has the same message as a value that is no text. The character before it tells which. */
    private boolean isAtValue(List<Object> path) {
        Matcher offset = OFFSET.matcher(line);
        int start = whole.indexOf(INPUT);
        if (start < 0 || !offset.find()) {
            return false;
        }
        String input = whole.substring(start + INPUT.length());
        int at = input.startsWith(CUT) ? CUT.length() + 30 : Integer.parseInt(offset.group(1));
        String before = at < input.length() ? input.substring(0, at).stripTrailing() : "";
        boolean isItem = path.get(path.size() - 1) instanceof Integer;
        return isItem ? before.endsWith("[") || before.endsWith(",") : before.endsWith(":");
    }
}
