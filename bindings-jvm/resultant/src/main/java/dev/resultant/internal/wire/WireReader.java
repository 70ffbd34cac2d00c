package dev.resultant.internal.wire;

import static dev.resultant.internal.model.ModelAccess.MODEL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.resultant.Err;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import dev.resultant.internal.model.Details;
import dev.resultant.internal.model.PathNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the stream that the core writes. */
public final class WireReader {
    /** The JDK takes quadratic time over a number's digits. */
    private static final int LONGEST_NUMBER = 100_000;

    private final byte[] bytes;

    /** This is null for a stream that is too short to benefit from a cache. */
    private final @Nullable NameCache names;

    private int offset;

    public WireReader(byte[] bytes) {
        this.bytes = bytes;
        this.names = bytes.length < NameCache.SHORTEST_STREAM ? null : new NameCache(bytes);
    }

    @SuppressWarnings("NullAway") // NullAway does not see that the value's type is nullable.
    public Result<@Nullable Object, Object> result() {
        Problems<Object> problems = problems(Severity.ERROR);
        Object value = problems.isEmpty() ? value() : null;
        Problems<String> warnings = MODEL.asWarnings(problems(Severity.WARNING));
        return problems.isEmpty() ? new Ok<>(value, warnings) : new Err<>(problems, warnings);
    }

    /** The warnings of a result that is known to be a success, with no result made for the monitor to track. */
    public Problems<Object> warningsOfSuccess() {
        offset += Integer.BYTES;
        var unused = value();
        return problems(Severity.WARNING);
    }

    public Problems<Object> problems(Severity severity) {
        int count = count();
        List<Problem<Object>> problems = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            problems.add(problem(severity));
        }
        return MODEL.ofSameKind(problems);
    }

    public Problem<Object> problem(Severity severity) {
        boolean note = flag();
        Object error = requireNonNull(value());
        String message = optionalText();
        // A handle stores every message explicitly. As in the core, one that only repeats its error counts as not
        // given.
        if (message != null && !(error instanceof String) && message.equals(error.toString())) {
            message = null;
        }
        String code = flag() ? name() : null;
        String help = optionalText();
        PathNode path = path();
        var details = new Details(message, code, help, source(), causes());
        return MODEL.newProblem(error, note ? Severity.NOTE : severity, path, details);
    }

    public @Nullable Source source() {
        return flag() ? new Source(optionalText(), position(), position(), position(), position()) : null;
    }

    /** The core sends a path innermost first, which is the order in which its nodes are made. */
    public @Nullable PathNode path() {
        PathNode path = null;
        for (int left = count(); left > 0; left--) {
            path = new PathNode(tag() == Wire.LONG ? PathNode.index(number()) : name(), path);
        }
        return path;
    }

    private List<String> causes() {
        int count = count();
        if (count == 0) {
            return List.of();
        }
        String[] causes = new String[count];
        for (int i = 0; i < count; i++) {
            causes[i] = text();
        }
        return List.of(causes);
    }

    public @Nullable Object value() {
        byte tag = tag();
        return switch (tag) {
            case Wire.NULL -> null;
            case Wire.FALSE, Wire.TRUE -> Boolean.valueOf(tag == Wire.TRUE);
            case Wire.LONG -> Long.valueOf(number());
            case Wire.DOUBLE -> Double.valueOf(Double.longBitsToDouble(number()));
            case Wire.TEXT -> text();
            case Wire.BYTES -> bytes();
            case Wire.BIG_INTEGER, Wire.DECIMAL -> bigNumber(tag, text());
            case Wire.MOMENT -> moment();
            case Wire.LIST -> list();
            case Wire.MAP -> map();
            default -> throw new IllegalStateException("the native library sent the unknown tag " + tag);
        };
    }

    public List<@Nullable Object> list() {
        List<@Nullable Object> items = new ArrayList<>();
        while (bytes[offset] != Wire.END) {
            items.add(value());
        }
        offset++;
        return Collections.unmodifiableList(items);
    }

    private Map<String, @Nullable Object> map() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (tag() == Wire.KEY) {
            members.put(name(), value());
        }
        return Collections.unmodifiableMap(members);
    }

    /** A TOML date or time. One that Java cannot hold, such as a leap second, stays a text. */
    private Object moment() {
        String text = text();
        int[] day = flag() ? new int[] {count(), count(), count()} : null;
        int[] clock = flag() ? new int[] {count(), count(), count(), count()} : null;
        Integer minutes = flag() ? count() : null;
        try {
            LocalDate date = day == null ? null : LocalDate.of(day[0], day[1], day[2]);
            LocalTime time = clock == null ? null : LocalTime.of(clock[0], clock[1], clock[2], clock[3]);
            if (date == null || time == null) {
                return date == null ? requireNonNull(time) : date;
            }
            LocalDateTime both = date.atTime(time);
            return minutes == null ? both : both.atOffset(ZoneOffset.ofTotalSeconds(minutes * 60));
        } catch (DateTimeException e) {
            return text;
        }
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
        return new ProblemException(Problems.copyOf(List.of(
                Problem.of("the number " + shown + " cannot be read: " + why).withCode("resultant.decode"))));
    }

    private @Nullable Integer position() {
        int position = count();
        if (position == 0) {
            return null;
        }
        // The core's positions are unsigned.
        return position < 0 ? Integer.MAX_VALUE : position;
    }

    private @Nullable String optionalText() {
        return flag() ? text() : null;
    }

    /** A text that is likely to come again: a key or a code. */
    private String name() {
        if (names == null) {
            return text();
        }
        int length = count();
        return names.get(advance(length), length);
    }

    private String text() {
        int length = count();
        return new String(bytes, advance(length), length, UTF_8);
    }

    private byte[] bytes() {
        int length = count();
        int start = advance(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    public boolean flag() {
        return tag() != Wire.FALSE;
    }

    private byte tag() {
        return bytes[offset++];
    }

    private int count() {
        return (int) Wire.COUNTS.get(bytes, advance(Integer.BYTES));
    }

    private long number() {
        return (long) Wire.NUMBERS.get(bytes, advance(Long.BYTES));
    }

    /** Moves past so many bytes, and returns where they start. */
    private int advance(int length) {
        int start = offset;
        offset = start + length;
        return start;
    }
}
