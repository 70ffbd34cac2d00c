package dev.resultant.internal.codec;

import dev.resultant.Result;
import dev.resultant.kotlin.ConvertKt;
import kotlin.Unit;

/** Holds every use of a Kotlin class. It is called only for a Kotlin type, so Kotlin need not be on the class path. */
final class KotlinTypes {
    private KotlinTypes() {}

    static Result<?, ?> toJava(Object result) {
        return ConvertKt.toJava((dev.resultant.kotlin.Result<?, ?>) result);
    }

    static Object toKotlin(Result<?, ?> result) {
        return ConvertKt.toKotlin(result);
    }

    static Class<?> result() {
        return dev.resultant.kotlin.Result.class;
    }

    static Object unit() {
        return Unit.INSTANCE;
    }
}
