package dev.resultant.internal.wire;

import static dev.resultant.internal.model.ModelAccess.MODEL;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.support.Unicode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the stream that the core reads. */
public final class WireWriter {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Up to this length, copying a text's chars one by one costs less than the array that an encoder makes. */
    private static final int SHORT_TEXT = 24;

    /** About what a problem with a message, a code and a short path takes in the stream. */
    private static final int USUAL_PROBLEM = 96;

    private byte[] buffer;
    private int length;

    public WireWriter() {
        this(96);
    }

    public WireWriter(int capacity) {
        buffer = new byte[capacity];
    }

    public byte[] finish() {
        return Arrays.copyOf(buffer, length);
    }

    /** The stream without a copy. It is the first {@link #length} bytes of this array. */
    public byte[] buffer() {
        return buffer;
    }

    public int length() {
        return length;
    }

    /** Writes a result. Without {@code withData}, its value is written as null, and each error as its message. */
    @CanIgnoreReturnValue
    public WireWriter result(Result<?, ?> result, boolean withData) {
        return state(result, withData).warnings(result);
    }

    /** The problems of a result, and its value if it has none. */
    @CanIgnoreReturnValue
    public WireWriter state(Result<?, ?> result, boolean withData) {
        Problems<?> problems = MODEL.peekProblems(result);
        expect((long) problems.size() * USUAL_PROBLEM);
        count(problems.size());
        if (problems.isEmpty()) {
            value(withData ? MODEL.peekValue(result) : null);
        }
        problems.forEach(problem -> problem(withData ? problem : MODEL.asText(problem, Severity.ERROR), true));
        return this;
    }

    @CanIgnoreReturnValue
    public WireWriter warnings(Result<?, ?> result) {
        Problems<String> warnings = MODEL.peekWarnings(result);
        count(warnings.size());
        warnings.forEach(warning -> problem(warning, true));
        return this;
    }

    /** Unless {@code keepDisplay}, an error that the core can hold is shown by the core's display text. */
    @CanIgnoreReturnValue
    public WireWriter problem(Problem<?> problem, boolean keepDisplay) {
        return problem(problem, keepDisplay, new ValueWriter(this, true), 0);
    }

    /** The error is written by {@code data}, at this depth. */
    @CanIgnoreReturnValue
    public WireWriter problem(Problem<?> problem, boolean keepDisplay, ValueWriter data, int depth) {
        flag(problem.severity() == Severity.NOTE);
        message(problem, data.writeError(MODEL.data(problem), depth) && !keepDisplay);
        optionalText(problem.code()).optionalText(problem.help()).path(MODEL.pathNodes(problem));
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
    public WireWriter error(Problem<?> problem, boolean keepDisplay) {
        return message(problem, new ValueWriter(this, true).writeError(MODEL.data(problem), 0) && !keepDisplay);
    }

    @CanIgnoreReturnValue
    private WireWriter message(Problem<?> problem, boolean coreShowsIt) {
        if (MODEL.givenMessage(problem) != null) {
            boolean isGiven = MODEL.isKnownToBeGiven(problem);
            return tag(isGiven ? Wire.GIVEN_MESSAGE : Wire.STORED_MESSAGE).text(problem.message());
        }
        if (MODEL.data(problem) instanceof String || coreShowsIt) {
            return tag(Wire.NO_MESSAGE);
        }
        return tag(Wire.DISPLAY_MESSAGE).text(problem.message());
    }

    @CanIgnoreReturnValue
    public WireWriter path(List<Object> segments) {
        count(segments.size());
        segments.forEach(this::segment);
        return this;
    }

    @CanIgnoreReturnValue
    public WireWriter path(@Nullable PathNode path) {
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
    public WireWriter value(@Nullable Object value) {
        new ValueWriter(this, false).write(value, 0);
        return this;
    }

    /** Writes a value, and tells whether its types have a form in JSON. A NaN is refused, but has such a type. */
    public boolean tryValue(@Nullable Object value) {
        ValueWriter writer = new ValueWriter(this, false);
        return writer.write(value, 0) || writer.endedAtNumber;
    }

    @CanIgnoreReturnValue
    public WireWriter optionalText(@Nullable String text) {
        return text == null ? flag(false) : flag(true).text(text);
    }

    @CanIgnoreReturnValue
    public WireWriter text(String text) {
        return text.length() <= SHORT_TEXT && tryAscii(text) ? this : bytes(Unicode.utf8(text));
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
        count(bytes.length);
        int start = reserve(bytes.length);
        System.arraycopy(bytes, 0, buffer, start, bytes.length);
        return this;
    }

    /** Writes the key of a map's member, from a name that is encoded already. */
    void key(byte[] utf8) {
        int start = reserve(1 + Integer.BYTES + utf8.length);
        buffer[start] = Wire.KEY;
        Wire.COUNTS.set(buffer, start + 1, utf8.length);
        System.arraycopy(utf8, 0, buffer, start + 1 + Integer.BYTES, utf8.length);
    }

    @CanIgnoreReturnValue
    public WireWriter flag(boolean flag) {
        return tag(flag ? Wire.TRUE : Wire.FALSE);
    }

    @CanIgnoreReturnValue
    WireWriter tag(byte tag) {
        int start = reserve(1);
        buffer[start] = tag;
        return this;
    }

    @CanIgnoreReturnValue
    public WireWriter count(int count) {
        int start = reserve(Integer.BYTES);
        Wire.COUNTS.set(buffer, start, count);
        return this;
    }

    @CanIgnoreReturnValue
    public WireWriter number(long number) {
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
