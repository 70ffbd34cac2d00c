package dev.resultant;

import dev.resultant.internal.monitor.Tracking;
import dev.resultant.internal.monitor.Transfer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accumulates the problems and warnings of many results. It is not thread-safe. */
final class Gathering<E> {
    private final ProblemBuffer<E> problems = new ProblemBuffer<>();
    private final ProblemBuffer<String> warnings = new ProblemBuffer<>();
    private @Nullable Transfer transfer;

    /** Copies short lists and joins long ones, so that gathering a large result again and again stays linear. */
    private static final class ProblemBuffer<X> {
        private static final int LONGEST_COPY = 16;

        /** This limit keeps the pending list small, so that growing it never copies much. */
        private static final int MOST_PENDING = 4096;

        private Problems<X> joined = Problems.of();
        private @Nullable List<Problem<X>> pending;

        void add(Problems<X> more) {
            if (more.size() > LONGEST_COPY) {
                joined = all().plus(more);
                return;
            }
            for (int i = 0; i < more.size(); i++) {
                add(more.get(i));
            }
        }

        void add(Problem<X> problem) {
            if (pending == null) {
                pending = new ArrayList<>();
            }
            pending.add(problem);
            if (pending.size() == MOST_PENDING) {
                joined = all();
            }
        }

        void addAt(Problems<X> more, Object segment) {
            for (int i = 0; i < more.size(); i++) {
                add(more.get(i).underOne(segment));
            }
        }

        int size() {
            return joined.size() + (pending == null ? 0 : pending.size());
        }

        Problems<X> all() {
            if (pending != null) {
                joined = joined.plus(Problems.ofSameKind(pending));
                pending.clear();
            }
            return joined;
        }
    }

    void take(Result<?, ? extends E> result) {
        problems.add(Chain.peekProblems(Result.<@Nullable Object, E>widen(result)));
        warnings.add(Chain.peekWarnings(result));
        transfer = Tracking.release(result, transfer);
    }

    void takeAt(Result<?, ? extends E> result, Object segment) {
        problems.addAt(Chain.peekProblems(Result.<@Nullable Object, E>widen(result)), segment);
        warnings.addAt(Chain.peekWarnings(result), segment);
        transfer = Tracking.release(result, transfer);
    }

    boolean isOk() {
        return problems.size() == 0;
    }

    /** What was gathered so far, with {@code value} if all is well. */
    <T extends @Nullable Object> Result<T, E> finish(T value) {
        return isOk() ? Tracking.receive(transfer, new Ok<>(value, warnings.all())) : failure();
    }

    <T extends @Nullable Object> Result<T, E> failure() {
        return Tracking.receive(transfer, new Err<>(problems.all(), warnings.all()));
    }
}
