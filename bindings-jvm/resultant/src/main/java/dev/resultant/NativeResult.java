package dev.resultant;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.jni.Handle;
import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.jni.SharedHandle;
import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.monitor.MonitorSwitch;
import dev.resultant.internal.monitor.Parts;
import dev.resultant.internal.monitor.Tracking;
import dev.resultant.internal.monitor.Transfer;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A result in the native core: what a C or Rust library returns, or takes. Its operations are those of {@link Result},
 * which is the faster choice for code that stays in the JVM.
 *
 * <p>It holds copies of portable values: null, {@code Boolean}, {@code Long}, {@code Double}, {@code String},
 * {@code byte[]}, and JSON, which goes in as anything that {@link Result#toJson} takes and comes out as
 * {@link Result#fromJson} gives it. Any other value is refused with a {@link ProblemException}; for any other error,
 * its message is used. Wherever an error is wanted, a whole {@link Problem} will do.
 *
 * <p>A chain or gather step <em>consumes</em> its receiver and the results given to it, also if a callback throws.
 * Exits and formats only read. Close the last result of a chain; one that is forgotten is freed after garbage
 * collection. Any use of a closed or consumed result throws {@link IllegalStateException}, also in a race between
 * threads. A panic in the core is a {@link ProblemException} with the code {@code resultant.panic}.
 */
@CheckReturnValue
public final class NativeResult implements AutoCloseable {
    private final Handle handle;

    /** The copies of the problems and of the warnings that were handed out last. The handle's lock guards them. */
    private final @Nullable SharedHandle[] sharedLists = new SharedHandle[2];

    /** While the monitor is on, a copy of the problems and warnings that it tracks in this result's place. */
    private final @Nullable Result<?, ?> trackedCopy;

    private NativeResult(long address, @Nullable Transfer transfer) {
        handle = new Handle(address);
        trackedCopy = MonitorSwitch.isOn() ? Tracking.receive(transfer, read(false)) : null;
    }

    // Make

    /** A success. */
    public static NativeResult ok(@Nullable Object value) {
        Loader.require();
        return new NativeResult(
                Native.make(new WireWriter().count(0).value(value).count(0).finish()), null);
    }

    /** A success of null. */
    public static NativeResult ok() {
        return ok(null);
    }

    /** A failure with one problem. */
    public static NativeResult problem(Object error) {
        byte[] problem = encoded(problemOf(error));
        Loader.require();
        return new NativeResult(Native.makeProblem(problem), null);
    }

    /**
     * A failure with these problems, which it consumes.
     *
     * @throws IllegalArgumentException if there are none
     */
    public static NativeResult fromProblems(NativeProblems problems) {
        return new NativeResult(requireNonNull(problems, "problems").intoFailure(), null);
    }

    /** A copy of {@code result}, with every field. */
    public static NativeResult from(Result<?, ?> result) {
        byte[] stream =
                new WireWriter().result(requireNonNull(result, "result"), true).finish();
        Loader.require();
        return new NativeResult(Native.make(stream), Tracking.release(result, null));
    }

    /** As {@link Result#fromProblemDetails(String)}. */
    public static NativeResult fromProblemDetails(String body) {
        return new NativeResult(Formats.parseProblemDetails(body), null);
    }

    /** As {@link Result#fromProblemDetails(byte[])}. */
    public static NativeResult fromProblemDetails(byte[] body) {
        return new NativeResult(Formats.parseProblemDetails(body), null);
    }

    /** As {@link Result#fromJson(String)}. */
    public static NativeResult fromJson(String text) {
        return new NativeResult(Formats.parse(text, Formats.DEFAULT_MAX_BYTES), null);
    }

    /** As {@link Result#fromJson(String, int)}. */
    public static NativeResult fromJson(String text, int maxBytes) {
        return new NativeResult(Formats.parse(text, Formats.checkedLimit(maxBytes)), null);
    }

    /** As {@link Result#fromJson(byte[])}. */
    public static NativeResult fromJson(byte[] bytes) {
        return new NativeResult(Formats.parse(bytes, Formats.DEFAULT_MAX_BYTES), null);
    }

    /** As {@link Result#fromJson(byte[], int)}. */
    public static NativeResult fromJson(byte[] bytes, int maxBytes) {
        return new NativeResult(Formats.parse(bytes, Formats.checkedLimit(maxBytes)), null);
    }

    /**
     * Takes over the {@code rslt_result_t *} that a native library returned.
     *
     * <p>Zero, readable memory that is not a result, and a result of another ABI version give a failure with the code
     * {@code resultant.misuse}. As in C, an address that cannot be read or was freed or adopted before cannot be told
     * from a good one, and can crash the process.
     */
    public static NativeResult adopt(long address) {
        Loader.require();
        return new NativeResult(Native.adopt(address), null);
    }

    /** Gives up this result as an {@code rslt_result_t *}, which the receiver must free or adopt. */
    public long release() {
        markRead(Parts.ALL);
        return handle.take();
    }

    /** An independent copy. */
    public NativeResult copy() {
        return new NativeResult(handle.borrow(Native::copy), released(null));
    }

    // Chain

    /** As {@link Result#map}. */
    public NativeResult map(Function<@Nullable Object, ? extends @Nullable Object> f) {
        requireNonNull(f, "f");
        return step(
                Native.MAP,
                null,
                in -> new WireWriter().value(f.apply(valueIn(in))).finish());
    }

    /** As {@link Result#then}. */
    public NativeResult then(Function<@Nullable Object, NativeResult> f) {
        requireNonNull(f, "f");
        return continued(Native.THEN, in -> f.apply(valueIn(in)));
    }

    /** As {@link Result#mapError}. */
    public NativeResult mapError(Function<Object, ?> f) {
        requireNonNull(f, "f");
        return step(Native.MAP_ERROR, null, in -> errorOut(f.apply(requireNonNull(valueIn(in)))));
    }

    /** As {@link Result#mapProblems}. */
    public NativeResult mapProblems(Function<? super Problem<Object>, ? extends Problem<?>> f) {
        requireNonNull(f, "f");
        return step(Native.MAP_PROBLEMS, null, in -> {
            Problem<Object> old = new WireReader(in).problems(Severity.ERROR).get(0);
            return encoded(requireNonNull(f.apply(old), "f returned null"));
        });
    }

    /** As {@link Result#mapWarnings}. */
    public NativeResult mapWarnings(Function<? super Problem<String>, ? extends Problem<?>> f) {
        requireNonNull(f, "f");
        return step(Native.MAP_WARNINGS, null, in -> {
            Problem<String> old =
                    new WireReader(in).problems(Severity.WARNING).asWarnings().get(0);
            return encoded(requireNonNull(f.apply(old), "f returned null").asText(old.severity()));
        });
    }

    /** As {@link Result#recover}. */
    public NativeResult recover(Function<? super Problems<Object>, NativeResult> f) {
        requireNonNull(f, "f");
        return continued(Native.RECOVER, in -> f.apply(new WireReader(in).problems(Severity.ERROR)));
    }

    /** As {@link Result#ensure(Predicate, Object)}. */
    public NativeResult ensure(Predicate<@Nullable Object> test, Object error) {
        requireNonNull(test, "test");
        requireNonNull(error, "error");
        return continued(Native.VALIDATE, in -> test.test(valueIn(in)) ? ok() : problem(error));
    }

    /** As {@link Result#validate(List)}. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final NativeResult validate(Function<@Nullable Object, NativeResult>... checks) {
        List<Function<@Nullable Object, NativeResult>> all = Arrays.asList(requireNonNull(checks, "checks"));
        all.forEach(check -> requireNonNull(check, "check"));
        return continued(
                Native.VALIDATE, in -> gather(all, (check, index) -> check.apply(valueIn(in)), values -> null));
    }

    /** As {@link Result#onOk}. */
    public NativeResult onOk(Consumer<@Nullable Object> f) {
        requireNonNull(f, "f");
        return continued(Native.VALIDATE, in -> {
            f.accept(valueIn(in));
            return ok();
        });
    }

    /** As {@link Result#onErr}. */
    public NativeResult onErr(Consumer<? super Problems<Object>> f) {
        requireNonNull(f, "f");
        try (this) {
            exit().onErr(f);
            NativeResult next = moved();
            next.markRead(Parts.CHECK);
            return next;
        }
    }

    /** As {@link Result#at}. */
    public NativeResult at(Object... segments) {
        return step(
                Native.AT,
                new WireWriter().path(List.of(PathNode.checked(segments))).finish(),
                null);
    }

    /** As {@link Result#inSource}. */
    public NativeResult inSource(String name) {
        return step(
                Native.IN_SOURCE,
                new WireWriter().text(requireNonNull(name, "name")).finish(),
                null);
    }

    /** As {@link Result#locate(String, String)}. */
    public NativeResult locate(String name, String text) {
        return located(Locate.inText(name, text, null));
    }

    /** As {@link Result#locate(String, String, Format)}. */
    public NativeResult locate(String name, String text, Format format) {
        return located(Locate.as(name, text, format));
    }

    /** As {@link Result#locate(SourceFile)}. */
    public NativeResult locate(SourceFile file) {
        return located(Locate.inFile(file));
    }

    /** As {@link Result#locate(List)}. */
    public NativeResult locate(List<SourceFile> files) {
        return located(Locate.inFiles(files));
    }

    /** As {@link Result#warn(String)}. */
    public NativeResult warn(String warning) {
        return warn(Problem.of(requireNonNull(warning, "warning")));
    }

    /** As {@link Result#warn(Problem)}. */
    public NativeResult warn(Problem<?> warning) {
        return step(
                Native.WARN_OR_NOTE, encoded(requireNonNull(warning, "warning").asText(Severity.WARNING)), null);
    }

    /** As {@link Result#note(String)}. */
    public NativeResult note(String note) {
        return note(Problem.of(requireNonNull(note, "note")));
    }

    /** As {@link Result#note(Problem)}. */
    public NativeResult note(Problem<?> note) {
        return step(Native.WARN_OR_NOTE, encoded(requireNonNull(note, "note").asText(Severity.NOTE)), null);
    }

    /** As {@link Result#fail(Object)}. */
    public NativeResult fail(Object error) {
        return step(Native.FAIL, encoded(problemOf(error)), null);
    }

    /** As {@link Result#strict}, with each warning's text as its error. */
    public NativeResult strict() {
        return strict(text -> text);
    }

    /** As {@link Result#strict}. */
    public NativeResult strict(Function<? super String, ?> f) {
        requireNonNull(f, "f");
        return step(Native.STRICT, null, in -> errorOut(f.apply(String.valueOf(valueIn(in)))));
    }

    /** As {@link Result#lenient}. */
    public NativeResult lenient(@Nullable Object value) {
        return step(Native.LENIENT, new WireWriter().value(value).finish(), null);
    }

    /** As {@link Result#requireValue(Object)}. */
    public NativeResult requireValue(Object error) {
        requireNonNull(error, "error");
        return isAbsent() ? fail(error) : moved();
    }

    /** As {@link Result#orDefault}. */
    public NativeResult orDefault(Object value) {
        requireNonNull(value, "value");
        return isAbsent() ? map(absent -> value) : moved();
    }

    /** As {@link Result#mapPresent}. */
    public NativeResult mapPresent(Function<Object, ? extends @Nullable Object> f) {
        requireNonNull(f, "f");
        return isAbsent() ? moved() : map(f);
    }

    /** As {@link Result#thenPresent}. */
    public NativeResult thenPresent(Function<Object, NativeResult> f) {
        requireNonNull(f, "f");
        return isAbsent() ? moved() : then(f);
    }

    // Gather

    /** {@code f} of both values, or the problems of both. */
    public static NativeResult combine(
            NativeResult first,
            NativeResult second,
            BiFunction<@Nullable Object, @Nullable Object, ? extends @Nullable Object> f) {
        requireNonNull(f, "f");
        return combine(
                List.of(requireNonNull(first, "first"), requireNonNull(second, "second")),
                values -> f.apply(values.get(0), values.get(1)));
    }

    /** {@code f} of the values of any number of results, or all the problems. */
    public static NativeResult combine(
            Iterable<NativeResult> results, Function<? super List<@Nullable Object>, ? extends @Nullable Object> f) {
        return gather(requireNonNull(results, "results"), (result, index) -> result, requireNonNull(f, "f"));
    }

    /** As {@link Result#collect}. The list is JSON, so it cannot hold bytes. */
    public static NativeResult collect(Iterable<NativeResult> results) {
        return combine(results, values -> values);
    }

    /** As {@link Result#traverse(Iterable, Function)}. The list is JSON, so it cannot hold bytes. */
    public static <I extends @Nullable Object> NativeResult traverse(
            Iterable<I> items, Function<? super I, NativeResult> f) {
        requireNonNull(f, "f");
        return gather(
                requireNonNull(items, "items"),
                (item, index) ->
                        requireNonNull(f.apply(item), "f returned null").at(index),
                values -> values);
    }

    // Exit

    /** Whether this is a success. */
    public boolean isOk() {
        markRead(Parts.CHECK);
        return handle.borrow(address -> Native.count(address, false)) == 0;
    }

    /** Whether this is a failure. */
    public boolean isErr() {
        return !isOk();
    }

    /** A copy of the problems, to close. A success has none. */
    public NativeProblems problems() {
        markRead(Parts.PROBLEMS | Parts.CHECK);
        return sharedList(false);
    }

    /** A copy of the warnings and notes, to close. */
    public NativeProblems warnings() {
        markRead(Parts.WARNINGS);
        return sharedList(true);
    }

    private NativeProblems sharedList(boolean warnings) {
        return handle.borrow(address -> {
            SharedHandle list = sharedLists[warnings ? 1 : 0];
            if (list == null || !list.join()) {
                list = new SharedHandle(Native.copySide(address, warnings));
                sharedLists[warnings ? 1 : 0] = list;
            }
            return new NativeProblems(list, warnings);
        });
    }

    /** A copy on the Java heap, with every field. It has the exits that this class lacks. */
    public Result<@Nullable Object, Object> toResult() {
        return Tracking.receive(released(null), read(true));
    }

    /** As {@link Result#fold}. */
    public <R extends @Nullable Object> R fold(
            Function<@Nullable Object, ? extends R> onOk, Function<? super Problems<Object>, ? extends R> onErr) {
        return exit().fold(onOk, onErr);
    }

    /** As {@link Result#unwrap}. */
    @CanIgnoreReturnValue
    public @Nullable Object unwrap() {
        return exit().unwrap();
    }

    /** As {@link Result#unwrapOr}. */
    public @Nullable Object unwrapOr(@Nullable Object fallback) {
        return fold(value -> value, problems -> fallback);
    }

    /** Discards this result on purpose, and closes it. */
    public void ignore() {
        markRead(Parts.ALL);
        close();
    }

    /** As {@link Result#report()}. */
    public String report() {
        return report(ReportOptions.DEFAULT);
    }

    /** As {@link Result#report(SourceFile...)}. */
    public String report(SourceFile... files) {
        return report(ReportOptions.DEFAULT.withSources(Arrays.asList(requireNonNull(files, "files"))));
    }

    /** As {@link Result#report(ReportOptions)}. */
    public String report(ReportOptions options) {
        return format(Formats.report(options));
    }

    /** As {@link Result#toSarif(String)}. */
    public String toSarif(String tool) {
        return format(Formats.sarif(tool, null));
    }

    /** As {@link Result#toSarif(String, String)}. */
    public String toSarif(String tool, String version) {
        return format(Formats.sarif(tool, requireNonNull(version, "version")));
    }

    /** As {@link Result#toJson()}. */
    public String toJson() {
        return toJson(Dialect.STANDARD);
    }

    /** As {@link Result#toJson(Dialect)}. */
    public String toJson(Dialect dialect) {
        return format(Formats.json(dialect));
    }

    /** As {@link Result#toProblemDetails()}. */
    public String toProblemDetails() {
        return toProblemDetails(ProblemDetailsOptions.DEFAULT);
    }

    /** As {@link Result#toProblemDetails(ProblemDetailsOptions)}. */
    public String toProblemDetails(ProblemDetailsOptions options) {
        return format(Formats.problemDetails(options));
    }

    /** Frees the handle. Closing a closed or consumed result does nothing. */
    @Override
    public void close() {
        handle.close();
    }

    @Override
    public String toString() {
        return "NativeResult(" + handle.describe(address -> untracked().toString()) + ")";
    }

    static Problem<?> problemOf(Object error) {
        return error instanceof Problem<?> problem ? problem : Problem.of(error);
    }

    static byte[] encoded(Problem<?> problem) {
        return new WireWriter().problem(problem, false).finish();
    }

    private static @Nullable Object valueIn(byte[] stream) {
        return new WireReader(stream).value();
    }

    private static byte[] errorOut(@Nullable Object error) {
        return new WireWriter()
                .error(Problem.ofReturned(requireNonNull(error, "f returned null")), false)
                .finish();
    }

    private NativeResult step(int step, byte @Nullable [] arguments, @Nullable UnaryOperator<byte[]> callback) {
        return new NativeResult(Native.step(handle.take(), step, arguments, callback), releasedBy(step));
    }

    /** A step whose callback returns a result, which the core takes over. */
    private NativeResult continued(int step, Function<byte[], NativeResult> f) {
        List<NativeResult> returned = new ArrayList<>(1);
        long address = Native.step(handle.take(), step, null, in -> {
            NativeResult next = requireNonNull(f.apply(in), "f returned null");
            returned.add(next);
            return new WireWriter().number(next.handle.take()).finish();
        });
        Transfer transfer = releasedBy(step);
        return new NativeResult(
                address, returned.isEmpty() ? transfer : returned.get(0).released(transfer));
    }

    private static <I extends @Nullable Object> NativeResult gather(
            Iterable<I> items,
            BiFunction<I, Integer, NativeResult> make,
            Function<? super List<@Nullable Object>, ? extends @Nullable Object> f) {
        Loader.require();
        long[] addresses = new long[4];
        int count = 0;
        Transfer transfer = null;
        try {
            for (I item : items) {
                addresses = count < addresses.length ? addresses : Arrays.copyOf(addresses, 2 * count);
                NativeResult result = requireNonNull(make.apply(item, count), "one of the results is null");
                addresses[count] = result.handle.take();
                count++;
                transfer = result.released(transfer);
            }
            addresses = Arrays.copyOf(addresses, count);
        } catch (Throwable thrown) {
            Arrays.stream(addresses, 0, count).forEach(Native::free);
            throw thrown;
        }
        return new NativeResult(
                Native.combine(
                        addresses,
                        in -> new WireWriter()
                                .value(f.apply(new WireReader(in).list()))
                                .finish()),
                transfer);
    }

    private NativeResult located(Locate locate) {
        return new NativeResult(locate.applyTo(handle.take()), released(null));
    }

    private NativeResult moved() {
        return new NativeResult(handle.take(), released(null));
    }

    private boolean isAbsent() {
        return handle.borrow(Native::isAbsent);
    }

    private String format(LongFunction<String> format) {
        String text = handle.borrow(format);
        markRead(Parts.ALL);
        return text;
    }

    private Result<@Nullable Object, Object> read(boolean withValue) {
        return new WireReader(handle.borrow(address -> Native.read(address, withValue))).result();
    }

    /** Marks the problems as read, and returns an untracked copy. The warnings of this result stay unread. */
    private Result<@Nullable Object, Object> exit() {
        markRead(Parts.PROBLEMS | Parts.CHECK);
        return untracked();
    }

    private Result<@Nullable Object, Object> untracked() {
        Result<@Nullable Object, Object> copy = read(true);
        copy.ignore();
        return copy;
    }

    private void markRead(int parts) {
        if (trackedCopy != null) {
            Tracking.markRead(trackedCopy, parts);
        }
    }

    private @Nullable Transfer releasedBy(int step) {
        if (trackedCopy == null) {
            return null;
        }
        return switch (step) {
            case Native.RECOVER -> Tracking.release(Chain.withoutProblems(trackedCopy), null);
            case Native.STRICT -> Tracking.releaseAsProblems(trackedCopy);
            case Native.LENIENT -> Tracking.releaseAsWarnings(trackedCopy);
            default -> released(null);
        };
    }

    private @Nullable Transfer released(@Nullable Transfer transfer) {
        return trackedCopy == null ? transfer : Tracking.release(trackedCopy, transfer);
    }
}
