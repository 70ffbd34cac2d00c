package dev.resultant.internal.codec;

import dev.resultant.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The types that are mapped. They are matched by name, since the Kotlin ones need not be on the class path. */
public enum Shape {
    RESULT("dev.resultant.Result", 0, 1),
    OK("dev.resultant.Ok", 0, 1),
    ERR("dev.resultant.Err", 0, 1),
    KOTLIN_RESULT("dev.resultant.kotlin.Result", 0, 1),
    KOTLIN_OK("dev.resultant.kotlin.Ok", 0, -1),
    KOTLIN_ERR("dev.resultant.kotlin.Err", -1, 0),
    PROBLEM("dev.resultant.Problem", -1, 0),
    PROBLEMS("dev.resultant.Problems", -1, 0);

    private static final Map<String, Shape> BY_NAME =
            Arrays.stream(values()).collect(Collectors.toMap(shape -> shape.className, Function.identity()));

    private final String className;
    private final int valueParameter;
    private final int errorParameter;

    Shape(String className, int valueParameter, int errorParameter) {
        this.className = className;
        this.valueParameter = valueParameter;
        this.errorParameter = errorParameter;
    }

    /** The shape of {@code type}, or null if it is none of ours. */
    public static @Nullable Shape of(Class<?> type) {
        return BY_NAME.get(type.getName());
    }

    /** {@code object} as a Java result, or null if it is a result of neither language. */
    public static @Nullable Result<?, ?> asResult(@Nullable Object object) {
        if (object instanceof Result<?, ?> result) {
            return result;
        }
        if (object == null) {
            return null;
        }
        Shape shape = of(object.getClass());
        return shape != null && shape.isKotlin() ? KotlinTypes.toJava(object) : null;
    }

    /** Whether {@code type} is Java's or Kotlin's "nothing", which JSON holds as null. */
    public static boolean isNothing(Class<?> type) {
        return type == Void.class || type.getName().equals("kotlin.Unit");
    }

    /** The one of a type's {@code parameters} that is the value's type, or {@code unknown}. */
    public <A> A valueType(List<A> parameters, A unknown) {
        return valueParameter >= 0 && valueParameter < parameters.size() ? parameters.get(valueParameter) : unknown;
    }

    /** The one of a type's {@code parameters} that is the errors' type, or {@code unknown}. */
    public <A> A errorType(List<A> parameters, A unknown) {
        return errorParameter >= 0 && errorParameter < parameters.size() ? parameters.get(errorParameter) : unknown;
    }

    /** The type by which to name {@code object}, of this shape, in a type id. */
    public Class<?> family(Object object) {
        return isKotlin() ? KotlinTypes.result() : object instanceof Result ? Result.class : object.getClass();
    }

    /** {@code result} in this shape's language. */
    public Object adapt(Result<?, ?> result) {
        return isKotlin() ? KotlinTypes.toKotlin(result) : result;
    }

    /** A success in this shape's language, whose value is {@code Unit} if that is the declared type. */
    @SuppressWarnings("NullAway") // NullAway does not see that the value's type is nullable.
    public Object success(@Nullable Object value, Class<?> declared) {
        return adapt(Result.ok(isNothing(declared) && declared != Void.class ? KotlinTypes.unit() : value));
    }

    /** Whether this is a result that can be a success. */
    public boolean hasValue() {
        return valueParameter >= 0;
    }

    /** Whether this is {@code Ok} or {@code Err}. The type id of either names {@code Result}, which is no subtype of it. */
    public boolean isOneCase() {
        return this == OK || this == ERR || this == KOTLIN_OK || this == KOTLIN_ERR;
    }

    /** Whether this is one of the Kotlin module's types. */
    public boolean isKotlin() {
        return this == KOTLIN_RESULT || this == KOTLIN_OK || this == KOTLIN_ERR;
    }
}
