package dev.resultant;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The problems and warnings of many results, on their way into one. Not for several threads. */
final class Gathering<E> {
    private final Pile<E> problems = new Pile<>();
    private final Pile<String> warnings = new Pile<>();
    private Duty.@Nullable Transfer duties;

    /** Copies short lists and joins long ones, so that gathering a large result again and again stays linear. */
    private static final class Pile<X> {
        private static final int LONGEST_COPY = 16;

        /** So that no array is grown by copying without end. */
        private static final int LONGEST_RUN = 4096;

        private Problems<X> joined = Problems.of();
        private @Nullable List<Problem<X>> loose;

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
            if (loose == null) {
                loose = new ArrayList<>();
            }
            loose.add(problem);
            if (loose.size() == LONGEST_RUN) {
                joined = all();
            }
        }

        void addAt(Problems<X> more, Object segment) {
            for (int i = 0; i < more.size(); i++) {
                add(more.get(i).underOne(segment));
            }
        }

        int size() {
            return joined.size() + (loose == null ? 0 : loose.size());
        }

        Problems<X> all() {
            if (loose != null) {
                joined = joined.plus(Problems.ofAlike(loose));
                loose.clear();
            }
            return joined;
        }
    }

    void take(Result<?, ? extends E> result) {
        problems.add(Chain.problemsOf(Result.<@Nullable Object, E>widen(result)));
        warnings.add(Chain.warningsOf(result));
        duties = Duty.release(result, duties);
    }

    void takeAt(Result<?, ? extends E> result, Object segment) {
        problems.addAt(Chain.problemsOf(Result.<@Nullable Object, E>widen(result)), segment);
        warnings.addAt(Chain.warningsOf(result), segment);
        duties = Duty.release(result, duties);
    }

    boolean isOk() {
        return problems.size() == 0;
    }

    /** What was gathered so far, with {@code value} if all is well. */
    <T extends @Nullable Object> Result<T, E> finish(T value) {
        return isOk() ? Duty.assume(duties, new Ok<>(value, warnings.all())) : failure();
    }

    <T extends @Nullable Object> Result<T, E> failure() {
        return Duty.assume(duties, new Err<>(problems.all(), warnings.all()));
    }
}
