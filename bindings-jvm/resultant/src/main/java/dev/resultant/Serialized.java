package dev.resultant;

import dev.resultant.internal.model.Details;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Java serialization writes in place of {@link Problem} and {@link Problems}. Stored streams name these records
 * and their components, so neither may change: a new form gets a new record beside them.
 */
final class Serialized {
    private Serialized() {}

    @SuppressWarnings("serial") // The lists are ArrayLists; the error is the user's.
    record ProblemV1(
            Object error,
            @Nullable String message,
            Severity severity,
            @Nullable String code,
            @Nullable String help,
            List<Object> path,
            @Nullable Source source,
            List<String> causes)
            implements Serializable {

        static ProblemV1 of(Problem<?> problem) {
            return new ProblemV1(
                    problem.error(),
                    problem.givenMessage(),
                    problem.severity(),
                    problem.code(),
                    problem.help(),
                    new ArrayList<>(problem.path()),
                    problem.source(),
                    new ArrayList<>(problem.causes()));
        }

        @Serial
        private Object readResolve() {
            var details = new Details(message, code, help, source, List.copyOf(causes));
            Problem<?> problem = new Problem<>(error, Severity.ERROR, null, details).at(path.toArray());
            return severity == Severity.ERROR ? problem : problem.asText(severity);
        }
    }

    @SuppressWarnings("serial") // The list is an ArrayList.
    record ProblemsV1(List<Problem<?>> items) implements Serializable {
        @Serial
        private Object readResolve() {
            return Problems.<Object>copyOf(items);
        }
    }
}
