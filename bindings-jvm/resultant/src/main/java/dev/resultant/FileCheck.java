package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.Native;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Implements {@link SourceFile#parse} and {@link SourceFile#check}. The core reads; errors and values stay in Java. */
final class FileCheck {
    private FileCheck() {}

    @SuppressWarnings("NullAway") // NullAway does not see that the value's type is nullable.
    static Result<@Nullable Object, Object> parse(SourceFile file) {
        return read(file, false, Result::ok);
    }

    static <T extends @Nullable Object> Result<T, Object> check(
            SourceFile file, Function<? super @Nullable Object, ? extends Result<? extends T, ?>> f) {
        return read(file, true, data -> {
            Result<T, Object> checked = Result.widen(requireNonNull(f.apply(data), "f returned null"));
            return withColumnsFolded(file, checked).locate(file);
        });
    }

    /** What reading reports, and then what {@code f} does, if there is data for it. */
    @SuppressWarnings("NullAway") // The value is null only if it is the data, or if there is a problem.
    private static <T extends @Nullable Object> Result<T, Object> read(
            SourceFile file, boolean despiteProblems, Function<@Nullable Object, Result<T, Object>> f) {
        var stream = new WireReader(file.handle.borrow(address -> Native.readFile(address, despiteProblems)));
        Collector<Object> found = new Collector<>();
        stream.problems(Severity.ERROR).forEach(found::add);
        for (Problem<Object> warning : stream.problems(Severity.WARNING)) {
            if (warning.severity() == Severity.NOTE) {
                found.note(warning);
            } else {
                found.warn(warning);
            }
        }
        if (!stream.flag()) {
            return found.finish(null);
        }
        Object data;
        try {
            data = stream.value();
        } catch (ProblemException tooLarge) {
            found.add(Problem.<Object>of(tooLarge.problems().get(0).message())
                    .withCode("resultant.limit")
                    .inSource(file.name()));
            return found.finish(null);
        }
        return found.finish(found.take(f.apply(data)));
    }

    private static <T extends @Nullable Object> Result<T, Object> withColumnsFolded(
            SourceFile file, Result<T, Object> checked) {
        if (Chain.isClean(checked) || !file.isTable()) {
            return checked;
        }
        Problems<Object> problems = folded(file, Chain.peekProblems(checked));
        Problems<String> warnings = folded(file, Chain.peekWarnings(checked));
        checked.ignore();
        return problems.isEmpty() ? new Ok<>(Chain.peekValue(checked), warnings) : new Err<>(problems, warnings);
    }

    private static <E> Problems<E> folded(SourceFile file, Problems<E> all) {
        WireWriter out = new WireWriter().count(all.size());
        all.forEach(problem -> out.problem(problem.asText(Severity.WARNING), false));
        var stream = new WireReader(file.handle.borrow(address -> Native.foldColumns(address, out.finish())));
        return stream.problems(Severity.WARNING).mapEach(kept -> {
            Problem<E> original = all.get(((Long) kept.error()).intValue());
            return kept.path().size() == original.path().size() ? original : original.movedAs(kept);
        });
    }
}
