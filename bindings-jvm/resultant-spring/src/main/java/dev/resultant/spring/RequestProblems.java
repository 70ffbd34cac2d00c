package dev.resultant.spring;

import static java.util.Objects.requireNonNullElse;

import dev.resultant.Problem;
import dev.resultant.internal.http.InvalidRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingRequestCookieException;
import org.springframework.web.bind.MissingRequestHeaderException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** What Spring MVC found wrong with a request. A pointer is into the body; any other part is named in the message. */
record RequestProblems(JsonNames names, Wording wording) {
    private static final boolean HAS_BEAN_VALIDATION =
            ClassUtils.isPresent("jakarta.validation.Validator", RequestProblems.class.getClassLoader());

    private static final Map<Class<? extends Annotation>, String> PARTS = Map.of(
            PathVariable.class,
            "path",
            RequestHeader.class,
            "header",
            CookieValue.class,
            "cookie",
            RequestPart.class,
            "multipart");

    /** Returns no problems if the exception is not about the request. */
    List<? extends Problem<?>> of(Exception exception, @Nullable Object handler) {
        if (exception instanceof MethodArgumentNotValidException invalid) {
            return of(invalid.getParameter(), invalid.getBindingResult(), invalid.getTarget(), List.of());
        }
        if (exception instanceof HandlerMethodValidationException invalid && !invalid.isForReturnValue()) {
            List<Problem<String>> problems = new ArrayList<>();
            invalid.getParameterValidationResults().forEach(result -> problems.addAll(of(result)));
            invalid.getCrossParameterValidationResults().forEach(error -> problems.add(problem(error)));
            return problems;
        }
        if (exception instanceof HttpMessageNotReadableException && !InvalidRequest.isServersFault(exception)) {
            return InvalidRequest.body(exception);
        }
        if (exception instanceof MethodArgumentTypeMismatchException wrong) {
            return List.of(InvalidRequest.parameter(
                    part(wrong.getParameter()), wrong.getName(), InvalidRequest.WRONG_TYPE, "type"));
        }
        if (exception instanceof MissingServletRequestParameterException missing) {
            return missing("query", missing.getParameterName());
        }
        if (exception instanceof MissingRequestHeaderException missing) {
            return missing("header", missing.getHeaderName());
        }
        if (exception instanceof MissingRequestCookieException missing) {
            return missing("cookie", missing.getCookieName());
        }
        return HAS_BEAN_VALIDATION && handler instanceof HandlerMethod endpoint
                ? Violations.ofEndpoint(exception, endpoint, names)
                : List.of();
    }

    private static List<Problem<String>> missing(String part, String name) {
        return List.of(InvalidRequest.parameter(part, name, "is missing", "missing"));
    }

    private List<Problem<String>> of(ParameterValidationResult result) {
        Object item = result.getContainerIndex() != null ? result.getContainerIndex() : result.getContainerKey();
        List<Object> outer = item == null ? List.of() : List.of(item instanceof Integer ? item : item.toString());
        MethodParameter parameter = result.getMethodParameter();
        if (result instanceof ParameterErrors errors) {
            return of(parameter, errors, result.getArgument(), outer);
        }
        return result.getResolvableErrors().stream()
                .map(error -> placed(parameter, problem(error).at(outer.toArray()), true))
                .toList();
    }

    private List<Problem<String>> of(
            MethodParameter parameter, Errors errors, @Nullable Object target, List<Object> outer) {
        boolean isBody = isBody(parameter);
        List<Problem<String>> problems = new ArrayList<>();
        List<ObjectError> others = new ArrayList<>(errors.getAllErrors());
        // The violations of a whole method have paths that start at the method, so those go by Spring's field names.
        if (HAS_BEAN_VALIDATION && isBody && !(errors instanceof ParameterErrors)) {
            problems.addAll(Violations.takeFrom(others, names, wording));
        }
        others.sort(Comparator.comparing(error -> error instanceof FieldError field ? field.getField() : ""));
        for (ObjectError error : others) {
            String field = error instanceof FieldError own ? own.getField() : "";
            problems.add(
                    problem(error).at((isBody ? inJson(field, target) : InvalidRequest.segments(field)).toArray()));
        }
        return problems.stream()
                .map(problem -> placed(
                        parameter, problem.at(outer.toArray()), problem.path().isEmpty()))
                .toList();
    }

    /** The path of a field such as {@code pets[1].name}, as far as it is certain. */
    private List<Object> inJson(String field, @Nullable Object target) {
        List<Object> path = new ArrayList<>();
        Object reached = target;
        for (Object step : InvalidRequest.segments(field)) {
            reached = reached instanceof Optional<?> optional ? optional.orElse(null) : reached;
            if (reached instanceof Map<?, ?> map) {
                path.add(step.toString());
                reached = map.entrySet().stream()
                        .filter(entry -> String.valueOf(entry.getKey()).equals(step.toString()))
                        .<Object>map(Map.Entry::getValue)
                        .filter(Objects::nonNull)
                        .findAny()
                        .orElse(null);
            } else if (step instanceof Integer index) {
                path.add(index);
                List<?> items = reached instanceof Object[] array
                        ? Arrays.asList(array)
                        : reached instanceof List<?> list ? list : List.of();
                reached = index < items.size() ? items.get(index) : null;
            } else if (reached == null || reached instanceof Iterable) {
                break;
            } else {
                String name = names.apply(reached.getClass(), step.toString());
                if (!name.isEmpty()) {
                    path.add(name);
                }
                var fields = PropertyAccessorFactory.forDirectFieldAccess(reached);
                reached = fields.isReadableProperty(step.toString()) ? fields.getPropertyValue(step.toString()) : null;
            }
        }
        return path;
    }

    /** {@code needsName} is false for a field of a form, which the client sends under the field's own name. */
    static Problem<String> placed(MethodParameter parameter, Problem<String> problem, boolean needsName) {
        return isBody(parameter)
                ? problem
                : InvalidRequest.parameter(part(parameter), needsName ? name(parameter) : "", problem);
    }

    private Problem<String> problem(MessageSourceResolvable error) {
        if (error instanceof FieldError field && field.isBindingFailure()) {
            return Problem.of(wording.of(error, InvalidRequest.WRONG_TYPE)).withCode("type");
        }
        // The last code is the least specific one, such as NotBlank.
        String[] codes = error.getCodes();
        String code = codes == null || codes.length == 0 ? "" : codes[codes.length - 1];
        String usual = requireNonNullElse(error.getDefaultMessage(), "is invalid");
        // Bean Validation has filled in its message already. An error that is not an object's is always a violation.
        boolean isPattern = error instanceof ObjectError own && !(HAS_BEAN_VALIDATION && Violations.isViolation(own));
        return Problem.of(isPattern ? wording.ofPattern(error, usual) : wording.of(error, usual))
                .withCode(code);
    }

    static boolean isBody(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class);
    }

    private static String part(MethodParameter parameter) {
        return PARTS.entrySet().stream()
                .filter(part -> parameter.hasParameterAnnotation(part.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse("query");
    }

    private static String name(MethodParameter parameter) {
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            boolean isBinding = annotation instanceof RequestParam || PARTS.containsKey(annotation.annotationType());
            String name = isBinding
                    ? MergedAnnotations.from(annotation)
                            .get(annotation.annotationType())
                            .getString("name")
                    : "";
            if (!name.isEmpty()) {
                return name;
            }
        }
        Method method = parameter.getMethod();
        return method == null ? "" : method.getParameters()[parameter.getParameterIndex()].getName();
    }
}
