package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the stream that the core writes. */
final class WireReader {
    /** The JDK takes quadratic time over a number's digits. */
    private static final int LONGEST_NUMBER = 100_000;

    private final byte[] bytes;
    private final ByteBuffer in;

    WireReader(byte[] bytes) {
        this.bytes = bytes;
        this.in = WireWriter.wrap(bytes);
    }

    @SuppressWarnings("NullAway") // It does not see that this Ok is of a nullable type.
    Result<@Nullable Object, Object> result() {
        Problems<Object> problems = problems(Severity.ERROR);
        Object value = problems.isEmpty() ? value() : null;
        Problems<String> warnings = problems(Severity.WARNING).asWarnings();
        return problems.isEmpty() ? new Ok<>(value, warnings) : new Err<>(problems, warnings);
    }

    /** The warnings of a result that is known to be a success, with no result made for the monitor to track. */
    Problems<Object> warningsOfSuccess() {
        in.getInt();
        var unused = value();
        return problems(Severity.WARNING);
    }

    Problems<Object> problems(Severity severity) {
        List<Problem<Object>> problems = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            problems.add(problem(severity));
        }
        return Problems.ofAlike(problems);
    }

    Problem<Object> problem(Severity severity) {
        boolean note = flag();
        Object error = requireNonNull(value());
        String message = optionalText();
        // A handle spells out every message. One that only repeats its error counts as not given, as in the core.
        if (message != null && !(error instanceof String) && message.equals(error.toString())) {
            message = null;
        }
        String code = optionalText();
        String help = optionalText();
        Object[] path = new Object[in.getInt()];
        for (int i = 0; i < path.length; i++) {
            path[i] = PathNode.ofKey(value());
        }
        Source source = flag() ? new Source(optionalText(), position(), position(), position(), position()) : null;
        String[] causes = new String[in.getInt()];
        for (int i = 0; i < causes.length; i++) {
            causes[i] = text();
        }
        var details = new Problem.Details(message, code, help, source, List.of(causes));
        return new Problem<>(error, note ? Severity.NOTE : severity, null, details).under(path);
    }

    @Nullable
    Object value() {
        byte tag = in.get();
        return switch (tag) {
            case Wire.NULL -> null;
            case Wire.FALSE, Wire.TRUE -> Boolean.valueOf(tag == Wire.TRUE);
            case Wire.LONG -> Long.valueOf(in.getLong());
            case Wire.DOUBLE -> Double.valueOf(in.getDouble());
            case Wire.TEXT -> text();
            case Wire.BYTES -> bytes();
            case Wire.BIG_INTEGER, Wire.DECIMAL -> bigNumber(tag, text());
            case Wire.LIST -> list();
            case Wire.MAP -> map();
            default -> throw new IllegalStateException("the native library sent the unknown tag " + tag);
        };
    }

    List<@Nullable Object> list() {
        List<@Nullable Object> items = new ArrayList<>();
        while (bytes[in.position()] != Wire.END) {
            items.add(value());
        }
        in.get();
        return Collections.unmodifiableList(items);
    }

    private Map<String, @Nullable Object> map() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (in.get() == Wire.KEY) {
            members.put(text(), value());
        }
        return Collections.unmodifiableMap(members);
    }

    private static Number bigNumber(byte tag, String digits) {
        if (digits.length() > LONGEST_NUMBER) {
            throw unreadable(digits, "it has more than " + LONGEST_NUMBER + " digits");
        }
        try {
            return tag == Wire.BIG_INTEGER ? new BigInteger(digits) : new BigDecimal(digits);
        } catch (NumberFormatException e) {
            throw unreadable(digits, "its exponent is too large for a BigDecimal");
        }
    }

    private static ProblemException unreadable(String digits, String why) {
        String shown = digits.length() > 40 ? digits.substring(0, 40) + "..." : digits;
        return new ProblemException(Problems.single(
                Problem.of("the number " + shown + " cannot be read: " + why).withCode("resultant.decode")));
    }

    private @Nullable Integer position() {
        int position = in.getInt();
        if (position == 0) {
            return null;
        }
        // The core's positions are unsigned.
        return position < 0 ? Integer.MAX_VALUE : position;
    }

    private @Nullable String optionalText() {
        return flag() ? text() : null;
    }

    private String text() {
        int length = in.getInt();
        int start = in.position();
        in.position(start + length);
        return new String(bytes, start, length, UTF_8);
    }

    private byte[] bytes() {
        byte[] run = new byte[in.getInt()];
        in.get(run);
        return run;
    }

    private boolean flag() {
        return in.get() != Wire.FALSE;
    }
}
