package dev.resultant.spring;

import dev.resultant.internal.codec.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/** An endpoint's return type with the value's type in place of the result's. Its annotations stay the same. */
final class ValueType extends MethodParameter {
    private final MethodParameter endpoint;
    private final ResolvableType declared;
    private final @Nullable Object value;

    ValueType(MethodParameter endpoint, ResolvableType declared, @Nullable Object value) {
        super(endpoint);
        this.endpoint = endpoint;
        this.declared = declared;
        this.value = value;
    }

    static boolean isResult(Class<?> type) {
        Shape shape = Shape.of(type);
        return shape != null && shape != Shape.PROBLEM && shape != Shape.PROBLEMS;
    }

    /**
     * The {@code T} of a result type, or of an {@code Optional} of one, with its variables and wildcards resolved; or else
     * {@code Object}. {@code endpoint} is the method that returns it, if that is known.
     */
    static ResolvableType inside(ResolvableType holder, @Nullable Method endpoint) {
        ResolvableType result = holder.toClass() == Optional.class ? holder.getGeneric(0) : holder;
        Shape shape = Shape.of(result.resolve(Object.class));
        ResolvableType value =
                resolved(shape != null && shape.hasValue() ? result.getGeneric(0) : ResolvableType.NONE, 0);
        boolean mayBeErased = value.toClass() == Object.class && (shape == null || shape.hasValue());
        return mayBeErased
                        && endpoint != null
                        && KotlinDetector.isKotlinReflectPresent()
                        && KotlinDetector.isKotlinType(endpoint.getDeclaringClass())
                ? KotlinReturnType.valueOf(endpoint)
                : value;
    }

    /** The depth limit stops the recursion on a bound that names itself, such as {@code T extends Comparable<T>}. */
    static ResolvableType resolved(ResolvableType type, int depth) {
        Class<?> raw = type.resolve(Object.class);
        ResolvableType[] arguments = type.getGenerics();
        if (arguments.length == 0 || arguments.length != raw.getTypeParameters().length || depth > 16) {
            return ResolvableType.forClass(raw);
        }
        return ResolvableType.forClassWithGenerics(
                raw,
                Arrays.stream(arguments).map(each -> resolved(each, depth + 1)).toArray(ResolvableType[]::new));
    }

    @Override
    public Class<?> getParameterType() {
        return value != null ? value.getClass() : declared.toClass();
    }

    @Override
    public Type getGenericParameterType() {
        return declared.toClass() == Object.class ? getParameterType() : declared.getType();
    }

    @Override
    public Annotation[] getMethodAnnotations() {
        return endpoint.getMethodAnnotations();
    }

    @Override
    public <A extends Annotation> @Nullable A getMethodAnnotation(Class<A> annotation) {
        return endpoint.getMethodAnnotation(annotation);
    }

    @Override
    public <A extends Annotation> boolean hasMethodAnnotation(Class<A> annotation) {
        return endpoint.hasMethodAnnotation(annotation);
    }

    @Override
    public Class<?> getContainingClass() {
        return endpoint.getContainingClass();
    }

    @Override
    public ValueType clone() {
        return new ValueType(endpoint, declared, value);
    }
}
