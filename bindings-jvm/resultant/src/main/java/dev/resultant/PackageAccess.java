package dev.resultant;

import dev.resultant.internal.model.Details;
import dev.resultant.internal.model.ModelAccess;
import dev.resultant.internal.model.PathNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Implements {@link ModelAccess} from inside this package. */
final class PackageAccess implements ModelAccess {
    @Override
    public @Nullable Object peekValue(Result<?, ?> success) {
        return Chain.peekValue(success);
    }

    @Override
    public Problems<?> peekProblems(Result<?, ?> result) {
        return Chain.peekProblems(result);
    }

    @Override
    public Problems<String> peekWarnings(Result<?, ?> result) {
        return Chain.peekWarnings(result);
    }

    @Override
    public <E> Problem<E> newProblem(E error, Severity severity, @Nullable PathNode path, Details details) {
        return new Problem<>(error, severity, path, details);
    }

    @Override
    public @Nullable PathNode pathNodes(Problem<?> problem) {
        return problem.pathNodes();
    }

    @Override
    public @Nullable String givenMessage(Problem<?> problem) {
        return problem.givenMessage();
    }

    @Override
    public boolean isKnownToBeGiven(Problem<?> problem) {
        return problem.isKnownToBeGiven();
    }

    @Override
    public <E> Problem<E> withStoredMessage(Problem<E> problem, String message) {
        return problem.withStoredMessage(message);
    }

    @Override
    public Object data(Problem<?> problem) {
        return problem.data();
    }

    @Override
    public Problem<String> asText(Problem<?> problem, Severity severity) {
        return problem.asText(severity);
    }

    @Override
    public <E> Problems<E> ofSameKind(List<Problem<E>> items) {
        return Problems.ofSameKind(items);
    }

    @Override
    public Problems<String> asWarnings(Problems<?> problems) {
        return problems.asWarnings();
    }
}
