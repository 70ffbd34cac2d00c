package dev.resultant.spring;

import java.lang.reflect.Method;
import java.util.List;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KType;
import kotlin.reflect.KTypeProjection;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Finds {@code T} in a {@code Result<T, Nothing>}, which Kotlin infers for {@code ok(value)} and compiles to a raw type.
 * It holds every use of kotlin-reflect, which may not be on the class path.
 */
final class KotlinReturnType {
    private KotlinReturnType() {}

    /** The value's type in the result that {@code method} returns, alone or inside wrappers such as an entity. */
    static ResolvableType valueOf(Method method) {
        KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
        KType type = function == null ? null : function.getReturnType();
        while (type != null && !ValueType.isResult(rawClass(type))) {
            type = firstArgument(type);
        }
        return inJava(type == null ? null : firstArgument(type));
    }

    private static @Nullable KType firstArgument(KType type) {
        List<KTypeProjection> arguments = type.getArguments();
        return arguments.isEmpty() ? null : arguments.get(0).getType();
    }

    private static ResolvableType inJava(@Nullable KType type) {
        Class<?> raw = rawClass(type);
        if (type == null
                || raw.getTypeParameters().length != type.getArguments().size()) {
            return ResolvableType.forClass(raw);
        }
        return ResolvableType.forClassWithGenerics(
                raw,
                type.getArguments().stream()
                        .map(argument -> inJava(argument.getType()))
                        .toArray(ResolvableType[]::new));
    }

    private static Class<?> rawClass(@Nullable KType type) {
        return type != null && type.getClassifier() instanceof KClass<?> known
                ? JvmClassMappingKt.getJavaObjectType(known)
                : Object.class;
    }
}
