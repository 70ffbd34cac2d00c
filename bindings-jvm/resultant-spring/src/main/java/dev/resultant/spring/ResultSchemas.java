package dev.resultant.spring;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JavaType;
import dev.resultant.internal.codec.Shape;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.lang.reflect.Type;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema of a result: that of its value as a whole body, and the JSON format anywhere inside one. */
final class ResultSchemas implements ModelConverter {
    /** The simple names of the wrappers that Spring MVC removes from a return value. */
    private static final Set<String> WRAPPERS = Set.of(
            "ResponseEntity",
            "HttpEntity",
            "Optional",
            "CompletableFuture",
            "CompletionStage",
            "Callable",
            "DeferredResult",
            "WebAsyncTask",
            "Mono");

    /** Set while the parts of a body are resolved. Swagger tells a converter nothing of what is around a type. */
    private static final ThreadLocal<Boolean> INSIDE_BODY = new ThreadLocal<>();

    /** Whether an endpoint with this return type answers with a result. */
    static boolean isResult(Type returned) {
        JavaType type = Json.mapper().constructType(returned);
        while (isWrapper(type)) {
            type = type.containedTypeOrUnknown(0);
        }
        return ValueType.isResult(type.getRawClass());
    }

    private static boolean isWrapper(JavaType type) {
        return WRAPPERS.contains(type.getRawClass().getSimpleName());
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType asked, ModelConverterContext context, Iterator<ModelConverter> rest) {
        boolean isInside = INSIDE_BODY.get() != null;
        JavaType type = Json.mapper().constructType(requireNonNullElse(asked.getType(), Object.class));
        while (!isInside && isResult(type) && isWrapper(type)) {
            type = type.containedTypeOrUnknown(0);
        }
        Shape shape = ValueType.isResult(type.getRawClass()) ? Shape.of(type.getRawClass()) : null;
        if (shape != null && !isInside) {
            return part(
                    shape.valueType(
                            type.getBindings().getTypeParameters(),
                            Json.mapper().constructType(Void.class)),
                    asked,
                    context);
        }
        INSIDE_BODY.set(true);
        try {
            if (shape != null) {
                return format(shape, type.getBindings().getTypeParameters(), asked, context);
            }
            return rest.hasNext() ? rest.next().resolve(asked, context, rest) : null;
        } finally {
            if (!isInside) {
                INSIDE_BODY.remove();
            }
        }
    }

    private static Schema<?> format(
            Shape shape, List<JavaType> arguments, AnnotatedType asked, ModelConverterContext context) {
        JavaType any = Json.mapper().constructType(Object.class);
        Schema<?> value = part(shape.valueType(arguments, any), asked, context);
        Schema<?> error = part(shape.errorType(arguments, any), asked, context);
        return new ObjectSchema()
                .addProperty("value", requireNonNullElse(value, new Schema<>()))
                .addProperty(
                        "problems",
                        new ArraySchema()
                                .items(problem().addProperty("error", requireNonNullElse(error, new Schema<>()))))
                .addProperty(
                        "warnings", new ArraySchema().items(problem().addProperty("severity", new StringSchema())));
    }

    private static Schema<?> problem() {
        return new ObjectSchema()
                .addProperty("message", new StringSchema())
                .addProperty("code", new StringSchema())
                .addProperty("help", new StringSchema())
                .addProperty("path", new ArraySchema().items(new Schema<>()))
                .addProperty("source", new ObjectSchema())
                .addProperty("causes", new ArraySchema().items(new StringSchema()));
    }

    private static @Nullable Schema<?> part(JavaType type, AnnotatedType whole, ModelConverterContext context) {
        if (Shape.isNothing(type.getRawClass()) || type.isThrowable()) {
            return null;
        }
        Schema<?> schema = context.resolve(new AnnotatedType(type)
                .jsonViewAnnotation(whole.getJsonViewAnnotation())
                .resolveAsRef(true));
        boolean isComponent = schema != null
                && schema.getName() != null
                && context.getDefinedModels().containsKey(schema.getName());
        return schema != null && isComponent
                ? new Schema<>().$ref(Components.COMPONENTS_SCHEMAS_REF + schema.getName())
                : schema;
    }
}
