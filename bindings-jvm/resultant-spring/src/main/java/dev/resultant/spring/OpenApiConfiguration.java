package dev.resultant.spring;

import dev.resultant.internal.http.Answer;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Has springdoc describe what is sent: the value of a success, and problem details. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springdoc.core.customizers.GlobalOperationCustomizer")
final class OpenApiConfiguration {
    private static final String NAME = "ProblemDetails";

    @Bean
    ModelConverter resultantSchemas() {
        return new ResultSchemas();
    }

    @Bean
    GlobalOperationCustomizer resultantResponses() {
        return (operation, endpoint) -> {
            boolean takesInput = operation.getRequestBody() != null || operation.getParameters() != null;
            if (takesInput || ResultSchemas.isResult(endpoint.getReturnType().getGenericParameterType())) {
                MediaType body = new MediaType().schema(new Schema<>().$ref(Components.COMPONENTS_SCHEMAS_REF + NAME));
                operation
                        .getResponses()
                        .putIfAbsent(
                                "422",
                                new ApiResponse()
                                        .description("Problem details")
                                        .content(new Content().addMediaType(Answer.MEDIA_TYPE, body)));
            }
            return operation;
        };
    }

    @Bean
    GlobalOpenApiCustomizer resultantComponents() {
        return document -> {
            Schema<?> entry = new ObjectSchema()
                    .addProperty("detail", new StringSchema())
                    .addProperty("pointer", new StringSchema())
                    .addProperty("code", new StringSchema());
            entry.setRequired(List.of("detail", "pointer"));
            Schema<?> details = new ObjectSchema()
                    .addProperty("type", new StringSchema())
                    .addProperty("title", new StringSchema())
                    .addProperty("status", new IntegerSchema())
                    .addProperty("detail", new StringSchema())
                    .addProperty("errors", new ArraySchema().items(entry));
            details.setRequired(List.of("type", "title", "status", "detail", "errors"));
            if (document.getComponents() == null
                    || document.getComponents().getSchemas() == null
                    || !document.getComponents().getSchemas().containsKey(NAME)) {
                document.schema(NAME, details);
            }
        };
    }
}
