package dev.resultant.internal.codec;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the core reads, and throws the framework's mapping error where the core gives {@code resultant.decode}.
 * One reader reads one object.
 *
 * @param <D> how the framework holds an error back
 * @param <X> what it throws
 */
public final class ResultReader<D extends Data<X>, X extends Exception> {
    private static final Set<String> MEMBERS = Set.of("value", "success", "problems", "failure", "warnings");
    /** The members that other formats use for an error message. */
    private static final Set<String> FOREIGN_ERROR_MEMBERS = Set.of("error", "errors", "message");

    private static final Set<String> EMPTY = Set.of("\"\"", "[]", "{}");
    private static final Object FALSE = new Object();

    private final Input<D, X> in;
    private final Class<?> valueType;
    private final Class<?> errorType;

    /** The members that are there and not null. */
    private final Set<String> set = new HashSet<>();

    private @Nullable Object value;
    private boolean successIsFalse;
    private final List<Map.Entry<String, D>> complaints = new ArrayList<>();
    private @Nullable ProblemReader<D, X> failure;
    private final List<Problem<Object>> problems = new ArrayList<>();
    private final List<ProblemReader<D, X>> warnings = new ArrayList<>();

    public ResultReader(Input<D, X> in, Class<?> valueType, Class<?> errorType) {
        this.in = in;
        this.valueType = valueType;
        this.errorType = errorType;
    }

    /** Whether a result's object has a member of this name, in either dialect. */
    public static boolean isMember(String name) {
        return MEMBERS.contains(name);
    }

    /** Reads an object of this {@code shape}. */
    public Object read(Shape shape) throws X {
        return switch (shape) {
            case PROBLEM -> loneProblem();
            case PROBLEMS -> {
                in.items(() -> problems.add(loneProblem()));
                yield Problems.copyOf(problems);
            }
            default -> shape.adapt(result(shape));
        };
    }

    @SuppressWarnings("unchecked") // The cast is safe, because the declared error type is checked to accept a text.
    private Problem<Object> loneProblem() throws X {
        ProblemReader<D, X> problem = new ProblemReader<>(in, errorType).read(true);
        if (problem.isError()) {
            return problem.toError();
        }
        if (!errorType.isAssignableFrom(String.class)) {
            throw in.mismatch("a warning's error is its text, and not a " + errorType.getName());
        }
        Result<?, Object> carrier = problem.addTo(Result.ok());
        carrier.ignore();
        return (Problem<Object>) (Problem<?>) carrier.warnings().get(0);
    }

    private Result<@Nullable Object, Object> result(Shape shape) throws X {
        Set<String> met = Members.read(in, MEMBERS, this::member, this::unknownMember);
        if (!set.contains("problems")
                && failure == null
                && (successIsFalse || isNull("value", met) || isNull("success", met))) {
            refuseForeignFailure();
        }
        refuseBoth("value", "problems");
        refuseBoth("value", "failure");
        if (failure == null) {
            refuseBoth("success", "problems");
            refuseBoth("value", "success");
        } else if (problems.isEmpty()) {
            problems.add(failure.toError());
        }
        if (problems.isEmpty() && set.contains("problems")) {
            throw in.mismatch("not a result: `problems` is empty, and a failure has at least one");
        }
        if (problems.isEmpty() && !met.contains("value") && !met.contains("success")) {
            throw in.mismatch("not a result: it has neither `value` nor `problems`");
        }
        if (problems.isEmpty() && (shape == Shape.ERR || shape == Shape.KOTLIN_ERR)) {
            throw in.mismatch("expected a failure, found a success");
        }
        if (!problems.isEmpty() && (shape == Shape.OK || shape == Shape.KOTLIN_OK)) {
            throw in.mismatch("expected a success, found a failure");
        }
        Result<@Nullable Object, Object> result = problems.isEmpty() ? success() : Result.fromProblems(problems);
        for (ProblemReader<D, X> warning : warnings) {
            result = warning.addTo(result);
        }
        return result;
    }

    private void member(String name) throws X {
        set.add(name);
        switch (name) {
            case "problems" ->
                in.items(() -> problems.add(
                        new ProblemReader<>(in, errorType).read(true).toError()));
            case "failure" -> failure = new ProblemReader<>(in, errorType).readFailure();
            case "warnings" -> in.items(() -> warnings.add(new ProblemReader<>(in, errorType).read(false)));
            default -> {
                if (Shape.isNothing(valueType)) {
                    successIsFalse = name.equals("success") && in.data().json().equals("false");
                    if (!successIsFalse) {
                        throw notNull(name);
                    }
                } else if (name.equals("value")) {
                    value = in.value();
                } else {
                    value = in.value(FALSE);
                    successIsFalse = FALSE.equals(value);
                }
            }
        }
    }

    private void unknownMember(String name) throws X {
        if (!FOREIGN_ERROR_MEMBERS.contains(name)) {
            in.skip();
        } else if (!in.skipNull()) {
            complaints.add(Map.entry(name, in.data()));
        }
    }

    private boolean isNull(String name, Set<String> met) {
        return met.contains(name) && !set.contains(name);
    }

    /** Refuses another service's failure, such as {@code {"success":false,"error":"card declined"}}. */
    private void refuseForeignFailure() throws X {
        List<String> quoted = new ArrayList<>();
        for (Map.Entry<String, D> complaint : complaints) {
            String json = complaint.getValue().json();
            if (!EMPTY.contains(json)) {
                quoted.add("`" + complaint.getKey() + "`: " + json);
            }
        }
        if (!quoted.isEmpty()) {
            throw in.mismatch("not a result: it is a failure in another format, with " + String.join(" and ", quoted));
        }
    }

    private X notNull(String name) {
        return in.mismatch("expected null in `" + name + "`, for a " + valueType.getName());
    }

    @SuppressWarnings("NullAway") // NullAway does not see that the value's type is nullable.
    private Result<@Nullable Object, Object> success() throws X {
        if (Shape.isNothing(valueType)) {
            if (successIsFalse) {
                throw notNull("success");
            }
            return Result.ok(valueType == Void.class ? null : KotlinTypes.unit());
        }
        if (successIsFalse) {
            return Result.ok(in.falseValue());
        }
        return Result.ok(set.contains("value") || set.contains("success") ? value : in.nullValue());
    }

    private void refuseBoth(String one, String other) throws X {
        if (set.contains(one) && set.contains(other)) {
            throw in.mismatch("not a result: it has both `" + one + "` and `" + other + "`");
        }
    }
}
