package dev.resultant.micronaut;

import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.internal.http.Exceptions;
import dev.resultant.internal.http.InvalidRequest;
import dev.resultant.internal.validation.ViolationProblems;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import io.micronaut.core.bind.annotation.Bindable;
import io.micronaut.core.bind.exceptions.UnsatisfiedArgumentException;
import io.micronaut.core.convert.exceptions.ConversionErrorException;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.annotation.Body;
import io.micronaut.json.JsonSyntaxException;
import io.micronaut.web.router.MethodBasedRouteInfo;
import io.micronaut.web.router.RouteAttributes;
import io.micronaut.web.router.exceptions.UnsatisfiedRouteException;
import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts problem details in place of Micronaut's own answer to a request that it finds invalid. */
@Singleton
@Requires(beans = ProblemAnswers.class)
final class RequestProblems {
    private final ProblemAnswers answers;
    private final JsonNames names;
    private final boolean isOn;

    RequestProblems(
            ProblemAnswers answers, JsonNames names, @Value("${resultant.http.invalid-requests:true}") boolean isOn) {
        this.answers = answers;
        this.names = names;
        this.isOn = isOn;
    }

    /** A request that cannot be bound keeps Micronaut's 400, which clients of earlier releases rely on. */
    HttpResponse<?> answer(HttpRequest<?> request, HttpResponse<?> response) {
        Throwable thrown = RouteAttributes.getException(response).orElse(null);
        if (!isOn || thrown == null || response.code() != HttpStatus.BAD_REQUEST.getCode()) {
            return response;
        }
        if (Exceptions.extendsOneOf(thrown, Set.of("ConstraintViolationException"))
                && RouteAttributes.getRouteInfo(request).orElse(null) instanceof MethodBasedRouteInfo<?, ?> route) {
            Problems<String> problems = Problems.copyOf(Violations.of(thrown, route, names));
            return problems.isEmpty() ? response : answers.fill(request, response.toMutableResponse(), problems, false);
        }
        Problem<String> unbound = unbound(thrown);
        return unbound == null
                ? response
                : answers.fill(response.toMutableResponse(), Problems.copyOf(List.of(unbound)), HttpStatus.BAD_REQUEST);
    }

    private @Nullable Problem<String> unbound(Throwable thrown) {
        if (thrown instanceof JsonSyntaxException) {
            return InvalidRequest.NOT_JSON;
        }
        if (thrown instanceof ConversionErrorException wrong) {
            return isBody(wrong.getArgument()) ? inBody(wrong) : placed(wrong.getArgument(), InvalidRequest.MISTYPED);
        }
        Argument<?> missing = thrown instanceof UnsatisfiedRouteException route
                ? route.getArgument()
                : thrown instanceof UnsatisfiedArgumentException argument ? argument.getArgument() : null;
        return missing == null
                ? null
                : placed(
                        missing,
                        Problem.of(isBody(missing) ? "the body is missing" : "is missing")
                                .withCode("missing"));
    }

    /** Only the decoder's first line can be sent. The exceptions around it name the server's classes. */
    private Problem<String> inBody(ConversionErrorException wrong) {
        List<Throwable> causes = Exceptions.causes(wrong);
        if (causes.stream().anyMatch(InvalidRequest::isSyntaxError)) {
            return InvalidRequest.NOT_JSON;
        }
        Throwable innermost = causes.get(causes.size() - 1);
        String line = String.valueOf(innermost.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        Object[] path = BodyPath.of(wrong, wrong.getArgument(), names).toArray();
        if (line.startsWith("not a result") || (path.length == 0 && line.startsWith("Unexpected token"))) {
            return Problem.of(line).withCode("type").at(path);
        }
        if (path.length == 0) {
            return Problem.of("the body is not as expected").withCode("type");
        }
        boolean isUnknown = line.startsWith("Unknown property")
                || Exceptions.extendsOneOf(innermost, Set.of("UnrecognizedPropertyException"));
        return (isUnknown ? InvalidRequest.UNKNOWN : InvalidRequest.MISTYPED).at(path);
    }

    private static boolean isBody(Argument<?> argument) {
        return argument.getAnnotationMetadata().hasAnnotation(Body.class);
    }

    private static Problem<String> placed(Argument<?> argument, Problem<String> problem) {
        String name =
                argument.getAnnotationMetadata().stringValue(Bindable.class).orElse(argument.getName());
        return isBody(argument) ? problem : InvalidRequest.parameter("", name, problem);
    }

    /** Holds every use of Bean Validation, which may not be on the class path. */
    private static final class Violations {
        static List<Problem<String>> of(Throwable thrown, MethodBasedRouteInfo<?, ?> route, JsonNames names) {
            List<Problem<String>> problems = new ArrayList<>();
            Argument<?>[] arguments = route.getTargetMethod().getArguments();
            for (int i = 0; i < arguments.length && thrown instanceof ConstraintViolationException invalid; i++) {
                Argument<?> argument = arguments[i];
                ViolationProblems.inParameter(
                                invalid.getConstraintViolations(),
                                route.getDeclaringType(),
                                route.getTargetMethod().getMethodName(),
                                i,
                                isBody(argument) ? names : null)
                        .forEach(problem -> problems.add(placed(argument, problem)));
            }
            return problems;
        }
    }
}
