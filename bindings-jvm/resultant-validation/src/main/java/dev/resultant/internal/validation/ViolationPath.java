package dev.resultant.internal.validation;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.kotlin.ConvertKt;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the nodes of one violation's path.
 *
 * <p>A node names a property but not the bean that has it. Where properties are to be renamed, the objects on the path are
 * followed too.
 */
final class ViolationPath {
    private static final String MAP_KEY = "<map key>";

    private final ConstraintViolation<?> violation;
    private final @Nullable BiFunction<Class<?>, String, String> names;
    private final List<Object> segments = new ArrayList<>();

    /** How many segments are certain. An item of a set has no index, and nothing inside a map's key has a place. */
    private int certain = Integer.MAX_VALUE;

    private boolean isKey;

    /** The object that the path has reached, or null if it is not known. */
    private @Nullable Object reached;

    ViolationPath(ConstraintViolation<?> violation, @Nullable BiFunction<Class<?>, String, String> names) {
        this.violation = violation;
        this.names = names;
        this.reached = violation.getRootBean();
    }

    Problem<String> problem(String message) {
        for (Iterator<Path.Node> nodes = violation.getPropertyPath().iterator(); nodes.hasNext(); ) {
            Path.Node node = nodes.next();
            enterContainer(node);
            switch (node.getKind()) {
                case PROPERTY -> enterProperty(node.getName(), !nodes.hasNext());
                case PARAMETER -> {
                    segments.add(node.getName());
                    Object[] arguments = violation.getExecutableParameters();
                    int index = node.as(Path.ParameterNode.class).getParameterIndex();
                    reached = arguments == null ? null : arguments[index];
                }
                case RETURN_VALUE -> reached = violation.getExecutableReturnValue();
                default -> {}
            }
        }
        int placed = Math.min(certain, segments.size());
        String inside = segments.subList(placed, segments.size()).stream()
                .map(segment -> segment + ": ")
                .collect(Collectors.joining());
        String code = violation
                .getConstraintDescriptor()
                .getAnnotation()
                .annotationType()
                .getSimpleName();
        return Problem.of((isKey ? "invalid key: " : "") + inside + message)
                .withCode(code)
                .at(segments.subList(0, placed).toArray());
    }

    /** A node says where its owner is in the container that came before it. */
    private void enterContainer(Path.Node node) {
        Class<?> container = containerOf(node);
        if (container != null && isResult(container)) {
            segments.add("value"); // as in the result's JSON
            reached = reached == null ? null : valueOfResult(reached);
        } else if (node.getIndex() != null) {
            segments.add(node.getIndex());
            reached = itemOf(reached, node.getIndex());
        } else if (node.isInIterable() && container != null && Map.class.isAssignableFrom(container)) {
            segments.add(segmentOf(node.getKey()));
            if (MAP_KEY.equals(node.getName()) || (container == Map.class && isInKey(node))) {
                isKey = true;
                certain = Math.min(certain, segments.size());
                reached = node.getKey();
            } else {
                reached = reached instanceof Map<?, ?> map ? map.get(node.getKey()) : null;
            }
        } else if (node.isInIterable()) {
            certain = Math.min(certain, segments.size());
            reached = null;
        } else if (reached instanceof Optional<?> optional) {
            reached = optional.orElse(null);
        }
    }

    private void enterProperty(String name, boolean isLast) {
        Object bean = reached == null && isLast ? violation.getLeafBean() : reached;
        if (names == null || bean == null) {
            segments.add(name);
            return;
        }
        String renamed = names.apply(bean.getClass(), name);
        if (!renamed.isEmpty()) {
            segments.add(renamed);
        }
        reached = isLast ? null : BeanProperties.value(bean, name);
    }

    private static @Nullable Class<?> containerOf(Path.Node node) {
        return switch (node.getKind()) {
            case PROPERTY -> node.as(Path.PropertyNode.class).getContainerClass();
            case BEAN -> node.as(Path.BeanNode.class).getContainerClass();
            case CONTAINER_ELEMENT -> node.as(Path.ContainerElementNode.class).getContainerClass();
            default -> null;
        };
    }

    /** Whether the node is in a bean that is a map's key: the first of the map's two type arguments. */
    private static boolean isInKey(Path.Node node) {
        Integer argument = node.getKind() == ElementKind.PROPERTY
                ? node.as(Path.PropertyNode.class).getTypeArgumentIndex()
                : node.getKind() == ElementKind.BEAN
                        ? node.as(Path.BeanNode.class).getTypeArgumentIndex()
                        : null;
        return argument != null && argument == 0;
    }

    private static boolean isResult(Class<?> type) {
        return Result.class.isAssignableFrom(type) || type.getPackageName().equals("dev.resultant.kotlin");
    }

    private static @Nullable Object valueOfResult(Object result) {
        List<@Nullable Object> value = new ArrayList<>(1);
        Result<?, ?> inJava = result instanceof Result<?, ?> same ? same : KotlinResults.toJava(result);
        showValue(inJava, value::add);
        return value.isEmpty() ? null : value.get(0);
    }

    private static @Nullable Object itemOf(@Nullable Object container, int index) {
        if (container instanceof List<?> list && index < list.size()) {
            return list.get(index);
        }
        return container instanceof Object[] array && index < array.length ? array[index] : null;
    }

    /** A map's key as JSON writes it. A whole number from 0 stays one. */
    private static Object segmentOf(@Nullable Object key) {
        boolean isWhole = key instanceof Integer || key instanceof Long || key instanceof Short || key instanceof Byte;
        if (isWhole && key instanceof Number number && number.longValue() >= 0) {
            return number;
        }
        return key instanceof Enum<?> constant ? constant.name() : String.valueOf(key);
    }

    /** This marks nothing as read for the monitor. */
    @CanIgnoreReturnValue
    private static Result<?, ?> showValue(Result<?, ?> result, Consumer<@Nullable Object> f) {
        return result.onOk(f);
    }

    /** This is a separate class, so that it is loaded only for a Kotlin result. */
    private static final class KotlinResults {
        static Result<?, ?> toJava(Object result) {
            return ConvertKt.toJava((dev.resultant.kotlin.Result<?, ?>) result);
        }
    }
}
