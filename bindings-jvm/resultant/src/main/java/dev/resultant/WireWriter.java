package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the stream that the core reads. */
final class WireWriter {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Up to this length, copying a text's chars one by one costs less than the array that an encoder makes. */
    private static final int SHORT_TEXT = 24;

    /** About what a problem with a message, a code and a short path takes in the stream. */
    private static final int USUAL_PROBLEM = 96;

    private byte[] buffer;
    private int length;

    WireWriter() {
        this(96);
    }

    WireWriter(int capacity) {
        buffer = new byte[capacity];
    }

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
        return Arrays.copyOf(buffer, length);
    }

    /** The stream without a copy. It is the first {@link #length} bytes of this array. */
    byte[] buffer() {
        return buffer;
    }

    int length() {
        return length;
    }

    /** Without its data, a result has a null value, and each message in place of its error. */
    @CanIgnoreReturnValue
    WireWriter result(Result<?, ?> result, boolean withData) {
        return state(result, withData).warnings(result);
    }

    /** The problems of a result, and its value if it has none. */
    @CanIgnoreReturnValue
    WireWriter state(Result<?, ?> result, boolean withData) {
        Problems<?> problems = Chain.problemsOf(result);
        expect((long) problems.size() * USUAL_PROBLEM);
        count(problems.size());
        if (problems.isEmpty()) {
            value(withData ? Chain.held(result) : null);
        }
        problems.forEach(problem -> problem(withData ? problem : problem.asRemark(Severity.ERROR), true));
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter warnings(Result<?, ?> result) {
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
        optionalText(problem.code()).optionalText(problem.help()).path(problem.pathNodes());
        Source source = problem.source();
        flag(source != null);
        if (source != null) {
            optionalText(source.name());
            for (Integer position :
                    Arrays.asList(source.line(), source.column(), source.endLine(), source.endColumn())) {
                count(Objects.requireNonNullElse(position, 0));
            }
        }
        List<String> causes = problem.causes();
        count(causes.size());
        for (int i = 0; i < causes.size(); i++) {
            text(causes.get(i));
        }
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
        segments.forEach(this::segment);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter path(@Nullable PathNode path) {
        int countAt = reserve(Integer.BYTES);
        int count = 0;
        for (PathNode node = path; node != null; node = node.inner()) {
            segment(node.segment());
            count++;
        }
        Wire.COUNTS.set(buffer, countAt, count);
        return this;
    }

    private void segment(Object segment) {
        if (segment instanceof String key) {
            tag(Wire.TEXT).text(key);
        } else {
            tag(Wire.LONG).number(((Number) segment).longValue());
        }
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
        return text.length() <= SHORT_TEXT && tryAscii(text) ? this : bytes(utf8(text));
    }

    /** Writes the text if it is all ASCII, and otherwise leaves the stream as it was. */
    private boolean tryAscii(String text) {
        int size = text.length();
        int start = reserve(Integer.BYTES + size);
        byte[] bytes = buffer;
        int allBits = 0;
        for (int i = 0; i < size; i++) {
            char c = text.charAt(i);
            allBits |= c;
            bytes[start + Integer.BYTES + i] = (byte) c;
        }
        if (allBits >= 0x80) {
            length = start;
            return false;
        }
        Wire.COUNTS.set(bytes, start, size);
        return true;
    }

    @CanIgnoreReturnValue
    WireWriter bytes(byte[] bytes) {
        return count(bytes.length).append(bytes);
    }

    /** Adds bytes that are a piece of a stream already. */
    @CanIgnoreReturnValue
    WireWriter append(byte[] bytes) {
        int start = reserve(bytes.length);
        System.arraycopy(bytes, 0, buffer, start, bytes.length);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter flag(boolean flag) {
        return tag(flag ? Wire.TRUE : Wire.FALSE);
    }

    @CanIgnoreReturnValue
    WireWriter tag(byte tag) {
        int start = reserve(1);
        buffer[start] = tag;
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter count(int count) {
        int start = reserve(Integer.BYTES);
        Wire.COUNTS.set(buffer, start, count);
        return this;
    }

    @CanIgnoreReturnValue
    WireWriter number(long number) {
        int start = reserve(Long.BYTES);
        Wire.NUMBERS.set(buffer, start, number);
        return this;
    }

    /** Adds room for so many bytes to the stream, and returns where it starts. This may replace the buffer. */
    private int reserve(int more) {
        int start = length;
        if (buffer.length - start < more) {
            grow((long) start + more);
        }
        length = start + more;
        return start;
    }

    /** Makes room at once for about so many more bytes, which saves copying them as the buffer grows. */
    private void expect(long more) {
        long wanted = Math.min(LARGEST_ARRAY / 4, length + more);
        if (wanted > buffer.length) {
            grow(wanted);
        }
    }

    private void grow(long needed) {
        if (needed > LARGEST_ARRAY) {
            throw new IllegalArgumentException("a result of more than 2 GiB cannot pass to the native library");
        }
        buffer = Arrays.copyOf(buffer, (int) Math.min(LARGEST_ARRAY, Math.max(needed, 2L * buffer.length)));
    }
}
