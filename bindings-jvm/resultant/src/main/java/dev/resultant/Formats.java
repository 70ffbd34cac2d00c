package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.support.Unicode;
import dev.resultant.internal.values.PublicMessage;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.Collection;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the core to write and read each format, for a handle or for a {@link Result}. */
final class Formats {
    /** Asks for the core's own limit on the size of a document. */
    static final int DEFAULT_MAX_BYTES = -1;

    /** The initial size of a stream's buffer, which fits the usual small result. */
    private static final int CAPACITY = 384;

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
        WireWriter out = new WireWriter();
        requireNonNull(options, "options").writeTo(out);
        byte[] encoded = out.finish();
        return handle -> new String(Native.toProblemDetails(handle, encoded), UTF_8);
    }

    static LongFunction<String> sarif(String tool, @Nullable String version) {
        byte[] encoded = new WireWriter()
                .text(requireNonNull(tool, "tool"))
                .optionalText(version)
                .finish();
        return handle -> new String(Native.toSarif(handle, encoded), UTF_8);
    }

    static Object[] parsePath(String text) {
        byte[] encoded = new WireWriter().text(requireNonNull(text, "text")).finish();
        Loader.require();
        return PathNode.toList(new WireReader(Native.parsePath(encoded)).path()).toArray();
    }

    /** Writes a format that shows only messages, so the value and the errors are not sent to the core. */
    static String ofMessages(Result<?, ?> result, LongFunction<String> format) {
        Loader.require();
        long handle = Native.make(new WireWriter().result(result, false).finish());
        try {
            String text = format.apply(handle);
            result.ignore();
            return text;
        } finally {
            Native.free(handle);
        }
    }

    static String json(Result<?, ?> result, Dialect dialect) {
        boolean standard = requireNonNull(dialect, "dialect") == Dialect.STANDARD;
        Loader.require();
        WireWriter out = new WireWriter(CAPACITY).warnings(result).state(result, true);
        String text = new String(Native.writeJson(out.buffer(), out.length(), standard), UTF_8);
        result.ignore();
        return text;
    }

    /** Writes problem details. The messages are chosen here, because only Java can inspect an error's class. */
    static String problemDetails(Result<?, ?> result, ProblemDetailsOptions options) {
        WireWriter out = new WireWriter(CAPACITY);
        requireNonNull(options, "options").writeTo(out);
        Loader.require();
        Problems<?> problems = Chain.peekProblems(result);
        // The message of a lone problem is the body's detail, even if the limit is 0.
        int sent = Math.min(problems.size(), Math.max(options.limit(), 1));
        out.count(problems.size()).count(sent);
        for (int i = 0; i < sent; i++) {
            Problem<?> problem = problems.get(i);
            out.text(PublicMessage.of(problem, Formats::generatedName));
            out.optionalText(problem.code()).path(problem.pathNodes());
        }
        String body = new String(Native.writeProblemDetails(out.buffer(), out.length()), UTF_8);
        result.ignore();
        return body;
    }

    private static @Nullable String generatedName(String message, @Nullable Collection<?> keys) {
        WireWriter out = new WireWriter().text(message).flag(keys != null);
        if (keys != null) {
            out.count(keys.size());
            keys.forEach(key -> out.text(String.valueOf(key)));
        }
        byte[] name = Native.generatedName(out.finish());
        return name.length == 0 ? null : new String(name, UTF_8);
    }

    static Result<@Nullable Object, Object> fromJson(byte[] bytes, int maxBytes) {
        return read(bytes, maxBytes, fitting -> result(() -> Native.readJson(fitting, maxBytes)), Formats::consume);
    }

    static Result<@Nullable Object, Object> fromJson(String text, int maxBytes) {
        return read(text, maxBytes, fitting -> result(() -> Native.readJson(fitting, maxBytes)), Formats::consume);
    }

    /** The result in a handle, which this frees. */
    private static Result<@Nullable Object, Object> consume(long handle) {
        try {
            return result(() -> Native.read(handle, true));
        } finally {
            Native.free(handle);
        }
    }

    /**
     * Reads a result from a stream. If the core cannot send it, or Java cannot hold it, returns a failure that says
     * why.
     */
    private static Result<@Nullable Object, Object> result(Supplier<byte[]> stream) {
        try {
            return new WireReader(stream.get()).result();
        } catch (ProblemException unreadable) {
            return Result.fromProblems(unreadable.problems());
        }
    }

    static long parse(byte[] bytes, int maxBytes) {
        return read(bytes, maxBytes, fitting -> Native.fromJson(fitting, maxBytes), Long::valueOf);
    }

    static long parse(String text, int maxBytes) {
        return read(text, maxBytes, fitting -> Native.fromJson(fitting, maxBytes), Long::valueOf);
    }

    static long parseProblemDetails(byte[] body) {
        return read(requireNonNull(body, "body"), DEFAULT_MAX_BYTES, Native::fromProblemDetails, Long::valueOf);
    }

    static long parseProblemDetails(String body) {
        return read(requireNonNull(body, "body"), DEFAULT_MAX_BYTES, Native::fromProblemDetails, Long::valueOf);
    }

    /** The failure in a handle from {@code parseProblemDetails}, whose errors are all texts. */
    @SuppressWarnings("unchecked")
    static <T extends @Nullable Object> Result<T, String> consumeFailure(long handle) {
        return (Result<T, String>) (Result<?, ?>) consume(handle);
    }

    /** If the document is too long, {@code refused} gets the handle of the failure that says so. */
    private static <R> R read(byte[] bytes, int maxBytes, Function<byte[], R> reader, LongFunction<R> refused) {
        requireNonNull(bytes, "bytes");
        Loader.require();
        long refusal = Native.tooLong(bytes.length, maxBytes);
        return refusal != 0 ? refused.apply(refusal) : reader.apply(bytes);
    }

    private static <R> R read(String text, int maxBytes, Function<byte[], R> reader, LongFunction<R> refused) {
        requireNonNull(text, "text");
        Loader.require();
        // A char takes at most three bytes, so only a text that could be too long is measured.
        long refusal = Native.tooLong(3L * text.length(), maxBytes);
        if (refusal != 0) {
            Native.free(refusal);
            refusal = Native.tooLong(utf8Length(text), maxBytes);
        }
        return refusal != 0 ? refused.apply(refusal) : read(Unicode.utf8(text), maxBytes, reader, refused);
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
