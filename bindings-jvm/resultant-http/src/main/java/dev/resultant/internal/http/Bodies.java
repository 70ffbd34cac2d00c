package dev.resultant.internal.http;

import dev.resultant.Ok;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the result that is a whole body. */
public final class Bodies {
    private Bodies() {}

    /** The result of either language that {@code body} is, or holds as an {@code Optional}; or null. */
    public static @Nullable Result<?, ?> asResult(@Nullable Object body) {
        return Shape.asResult(body instanceof Optional<?> optional ? optional.orElse(null) : body);
    }

    /** The value of a success, with null for Kotlin's {@code Unit}. */
    public static @Nullable Object valueOf(Ok<?, ?> success) {
        Object value = success.value();
        return value == null || Shape.isNothing(value.getClass()) ? null : value;
    }
}
