package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the stream that the core reads. */
@SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array of ours.
final class WireWriter {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private ByteBuffer out = wrap(new byte[96]);

    /** {@code text} with U+FFFD for each lone surrogate, where the JDK's encoders would put a question mark. */
    static String mended(String text) {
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

    static byte[] utf8(String text) {
        return mended(text).getBytes(UTF_8);
    }

    byte[] finish() {
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Without its data, a result has a null value, and each message in place of its error. */
    @CanIgnoreReturnValue
    WireWriter result(Result<?, ?> result, boolean withData) {
        Problems<?> problems = Chain.problemsOf(result);
        count(problems.size());
        if (problems.isEmpty()) {
            value(withData ? Chain.held(result) : null);
        }
        problems.forEach(problem -> problem(withData ? problem : problem.asRemark(Severity.ERROR), true));
        Problems<String> warnings = Chain.warningsOf(result);
        count(warnings.size());
        warnings.forEach(warning -> problem(warning, true));
        return this;
    }

    /** Unless {@code keepDisplay}, an error that the core can hold is shown by the core's display text. */
    @CanIgnoreReturnValue
    WireWriter problem(Problem<?> problem, boolean keepDisplay) {
        return problem(problem, keepDisplay, new ValueWriter(this, true), 0);
    }

    /** The error is written by {@code data}, at this depth. */
    @CanIgnoreReturnValue
    WireWriter problem(Problem<?> problem, boolean keepDisplay, ValueWriter data, int depth) {
        flag(problem.severity() == Severity.NOTE);
        message(problem, data.writeError(problem.data(), depth) && !keepDisplay);
        optionalText(problem.code()).optionalText(problem.help()).path(problem.path());
        Source source = problem.source();
        flag(source != null);
        if (source != null) {
            optionalText(source.name());
            for (Integer position :
                    Arrays.asList(source.line(), source.column(), source.endLine(), source.endColumn())) {
                count(Objects.requireNonNullElse(position, 0));
            }
        }
        count(problem.causes().size());
        problem.causes().forEach(this::text);
        return this;
    }

    /** The error and its message. */
    @CanIgnoreReturnValue
    WireWriter error(Problem<?> problem, boolean keepDisplay) {
        return message(problem, new ValueWriter(this, true).writeError(problem.data(), 0) && !keepDisplay);
    }

    @CanIgnoreReturnValue
    private WireWriter message(Problem<?> problem, boolean coreShowsIt) {
        if (problem.givenMessage() != null) {
            return tag(Wire.GIVEN_MESSAGE).text(problem.message());
        }
        if (problem.data() instanceof String || coreShowsIt) {
            return tag(Wire.NO_MESSAGE);
        }
        return tag(Wire.DISPLAY_MESSAGE).text(problem.message());
    }

    @CanIgnoreReturnValue
    WireWriter path(List<Object> segments) {
        count(segments.size());
        segments.forEach(this::value);
        return this;
    }

    /** A value that cannot be written ends with the reason, for the core to place and report. */
    @CanIgnoreReturnValue
    WireWriter value(@Nullable Object value) {
        new ValueWriter(this, false).write(value, 0);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    @CanIgnoreReturnValue
    WireWriter text(String text) {
        return bytes(utf8(text));
    }

    @CanIgnoreReturnValue
    WireWriter bytes(byte[] bytes) {
        count(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter flag(boolean flag) {
        return tag(flag ? Wire.TRUE : Wire.FALSE);
    }

    @CanIgnoreReturnValue
    WireWriter tag(byte tag) {
        room(1).put(tag);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter count(int count) {
        room(Integer.BYTES).putInt(count);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter number(long number) {
        room(Long.BYTES).putLong(number);
        return this;
    }

    private ByteBuffer room(int more) {
        if (out.remaining() < more) {
            long needed = (long) out.position() + more;
            if (needed > LARGEST_ARRAY) {
                throw new IllegalArgumentException("a result of more than 2 GiB cannot pass to the native library");
            }
            out = wrap(Arrays.copyOf(out.array(), (int) Math.min(LARGEST_ARRAY, needed + needed / 2)))
                    .position(out.position());
        }
        return out;
    }

    static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
