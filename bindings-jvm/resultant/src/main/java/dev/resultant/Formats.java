package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The formats. The core writes and reads them all; a {@link Result} is put in a handle for the length of the call. */
final class Formats {
    /** Asks for the core's own limit on the size of a document. */
    static final int DEFAULT_MAX_BYTES = -1;

    private Formats() {}

    static LongFunction<String> report(ReportOptions options) {
        byte[] encoded = requireNonNull(options, "options").encoded();
        return handle -> new String(Native.report(handle, encoded), UTF_8);
    }

    static LongFunction<String> json(Dialect dialect) {
        boolean standard = requireNonNull(dialect, "dialect") == Dialect.STANDARD;
        return handle -> new String(Native.toJson(handle, standard), UTF_8);
    }

    static LongFunction<String> problemDetails(ProblemDetailsOptions options) {
        byte[] encoded = requireNonNull(options, "options").encoded();
        return handle -> new String(Native.toProblemDetails(handle, encoded), UTF_8);
    }

    /** {@code withData} says whether the format shows the value and the errors, or only messages. */
    static String write(Result<?, ?> result, boolean withData, LongFunction<String> format) {
        Loader.require();
        long handle = Native.make(new WireWriter().result(result, withData).finish());
        try {
            String text = format.apply(handle);
            result.ignore();
            return text;
        } finally {
            Native.free(handle);
        }
    }

    /** The result in a handle from {@code parse}. */
    static Result<@Nullable Object, Object> consume(long handle) {
        try {
            return new WireReader(Native.read(handle, true)).result();
        } catch (ProblemException unreadable) {
            return Result.fromProblems(unreadable.problems());
        } finally {
            Native.free(handle);
        }
    }

    /** The problem details of a result on the heap, where an error's own class says if its text is generated. */
    static String problemDetails(Result<?, ?> result, ProblemDetailsOptions options) {
        Problems<?> problems = Chain.problemsOf(result);
        Result<?, ?> shown = problems.isEmpty() ? result : Result.fromProblems(problems.each(PublicMessage::applied));
        String body = write(shown, false, problemDetails(options));
        result.ignore();
        return body;
    }

    static long parse(byte[] bytes, int maxBytes) {
        return read(bytes, maxBytes, fitting -> Native.fromJson(fitting, maxBytes));
    }

    static long parse(String text, int maxBytes) {
        return read(text, maxBytes, fitting -> Native.fromJson(fitting, maxBytes));
    }

    static long parseProblemDetails(byte[] body) {
        return read(requireNonNull(body, "body"), DEFAULT_MAX_BYTES, Native::fromProblemDetails);
    }

    static long parseProblemDetails(String body) {
        return read(requireNonNull(body, "body"), DEFAULT_MAX_BYTES, Native::fromProblemDetails);
    }

    /** The failure in a handle from {@code parseProblemDetails}, whose errors are all texts. */
    @SuppressWarnings("unchecked")
    static <T extends @Nullable Object> Result<T, String> consumeFailure(long handle) {
        return (Result<T, String>) (Result<?, ?>) consume(handle);
    }

    private static long read(byte[] bytes, int maxBytes, ToLongFunction<byte[]> reader) {
        requireNonNull(bytes, "bytes");
        Loader.require();
        long refusal = Native.tooLong(bytes.length, maxBytes);
        return refusal != 0 ? refusal : reader.applyAsLong(bytes);
    }

    private static long read(String text, int maxBytes, ToLongFunction<byte[]> reader) {
        requireNonNull(text, "text");
        Loader.require();
        // A char takes at most three bytes, so only a text that could be too long is measured.
        long refusal = Native.tooLong(3L * text.length(), maxBytes);
        if (refusal != 0) {
            Native.free(refusal);
            refusal = Native.tooLong(utf8Length(text), maxBytes);
        }
        return refusal != 0 ? refusal : read(WireWriter.utf8(text), maxBytes, reader);
    }

    private static long utf8Length(String text) {
        return text.codePoints()
                .mapToLong(c -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4)
                .sum();
    }

    static int checkedLimit(int maxBytes) {
        if (maxBytes < 0) {
            throw new IllegalArgumentException("maxBytes must not be negative, but is " + maxBytes);
        }
        return maxBytes;
    }
}
