package dev.resultant.spring;

import dev.resultant.Problem;
import dev.resultant.internal.validation.ViolationProblems;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.MethodParameter;
import org.springframework.validation.ObjectError;
import org.springframework.web.method.HandlerMethod;

/** Holds every use of Bean Validation, which may not be on the class path. */
final class Violations {
    private Violations() {}

    /** Removes the errors that came from Bean Validation, and gives them as problems. */
    static List<Problem<String>> takeFrom(List<ObjectError> errors, JsonNames names, Wording wording) {
        Map<ConstraintViolation<?>, String> messages = new LinkedHashMap<>();
        errors.stream().filter(Violations::isViolation).forEach(error -> {
            ConstraintViolation<?> violation = error.unwrap(ConstraintViolation.class);
            messages.put(violation, wording.of(error, violation.getMessage()));
        });
        errors.removeIf(Violations::isViolation);
        return ViolationProblems.of(messages.keySet(), names, each -> messages.getOrDefault(each, each.getMessage()));
    }

    static boolean isViolation(ObjectError error) {
        return error.contains(ConstraintViolation.class);
    }

    /** What a controller marked {@code @Validated} throws for its arguments. Any other violation is the server's fault. */
    static List<Problem<String>> ofEndpoint(Exception exception, HandlerMethod endpoint, JsonNames names) {
        if (!(exception instanceof ConstraintViolationException invalid)) {
            return List.of();
        }
        List<Problem<String>> problems = new ArrayList<>();
        for (MethodParameter parameter : endpoint.getMethodParameters()) {
            boolean isBody = RequestProblems.isBody(parameter);
            ViolationProblems.inParameter(
                            invalid.getConstraintViolations(),
                            endpoint.getBeanType(),
                            endpoint.getMethod().getName(),
                            parameter.getParameterIndex(),
                            isBody ? names : null)
                    .forEach(problem -> problems.add(RequestProblems.placed(parameter, problem, true)));
        }
        return problems;
    }
}
