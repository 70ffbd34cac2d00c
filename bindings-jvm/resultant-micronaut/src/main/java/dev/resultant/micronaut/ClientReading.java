package dev.resultant.micronaut;

import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.internal.codec.Shape;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.client.exceptions.HttpClientResponseException;
import io.micronaut.json.tree.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a response as the result that a client's method declares. The response's body is still bytes. */
final class ClientReading {
    private final Shape shape;
    private final Argument<?> declared;
    private final Argument<?> value;
    private final Argument<?> error;
    private final JsonNames names;

    ClientReading(Shape shape, Argument<?> declared, JsonNames names) {
        List<Argument<?>> types = List.of(declared.getTypeParameters());
        this.shape = shape;
        this.declared = declared;
        this.value = shape.valueType(types, Argument.OBJECT_ARGUMENT);
        this.error = shape.errorType(types, Argument.OBJECT_ARGUMENT);
        this.names = names;
    }

    Object one(HttpResponse<?> response) {
        Envelope envelope = Envelope.of(response);
        if (response.code() >= 400) {
            return envelope != null && envelope.isFailure()
                    ? asResult(response)
                    : refused(new HttpClientResponseException(response.reason(), response));
        }
        if (envelope == null) {
            return asValue(response);
        }
        if (envelope.members().stream().anyMatch(member -> names.declares(value.getType(), member))) {
            return either(() -> shape.success(required(response, value), value.getType()), () -> asResult(response));
        }
        // A body such as {"success":true} is no result of a map, so it is the map itself.
        return !envelope.isFailure() && takesAnyObject()
                ? either(() -> asResult(response), () -> asValue(response))
                : asResult(response);
    }

    /** For a publisher of many items: each result of an array of results, or else the one result. */
    List<?> many(HttpResponse<?> response) {
        Optional<List<Envelope>> items = response.code() < 400 ? Envelope.ofItems(response) : Optional.empty();
        boolean isValue = items.isEmpty() || (takesAnArray() && mayBeValue(items.get()));
        return isValue ? List.of(one(response)) : required(response, Argument.listOf(declared));
    }

    /** An error that is not problem details is the client's usual exception. */
    Object refused(HttpClientResponseException refusal) {
        Result<Object, String> failure = Result.fromProblemDetails(
                refusal.getResponse().getBody(String.class).orElse(""));
        if ("resultant.decode".equals(failure.problems().get(0).code())) {
            throw refusal;
        }
        Result<Object, String> marked = Outage.marked(failure, refusal.getResponse());
        if (!error.getType().isAssignableFrom(String.class)) {
            throw new ProblemException(marked.problems());
        }
        return shape.adapt(marked);
    }

    private boolean mayBeValue(List<Envelope> items) {
        Class<?> item = value.isArray()
                ? value.getType().getComponentType()
                : value.getFirstTypeVariable().orElse(Argument.OBJECT_ARGUMENT).getType();
        boolean holdsResults = Shape.of(item) != null;
        return holdsResults
                || items.stream().allMatch(each -> each.members().stream().anyMatch(key -> names.declares(item, key)));
    }

    private boolean takesAnArray() {
        Class<?> type = value.getType();
        return type.isArray() || Iterable.class.isAssignableFrom(type) || type == Object.class;
    }

    private boolean takesAnyObject() {
        Class<?> type = value.getType();
        return Shape.isNothing(type)
                || Map.class.isAssignableFrom(type)
                || type == String.class
                || type == byte[].class
                || type.getSimpleName().equals(JsonNode.class.getSimpleName());
    }

    private Object asValue(HttpResponse<?> response) {
        return shape.success(
                Shape.isNothing(value.getType())
                        ? null
                        : decoded(response, value).orElse(null),
                value.getType());
    }

    private Object asResult(HttpResponse<?> response) {
        return required(response, declared);
    }

    /** Micronaut's client for the JDK gives no body, and no exception, for one that it cannot decode. */
    private static <T> T required(HttpResponse<?> response, Argument<T> type) {
        return decoded(response, type)
                .orElseThrow(() -> new HttpClientResponseException("Error decoding HTTP response body", response));
    }

    /** Throws what Micronaut's client throws for a body that it cannot decode. */
    private static <T> Optional<T> decoded(HttpResponse<?> response, Argument<T> type) {
        try {
            return response.getBody(type);
        } catch (RuntimeException thrown) {
            throw new HttpClientResponseException(
                    "Error decoding HTTP response body: " + thrown.getMessage(), thrown, response);
        }
    }

    private static Object either(Supplier<Object> first, Supplier<Object> second) {
        try {
            return first.get();
        } catch (HttpClientResponseException unfit) {
            try {
                return second.get();
            } catch (HttpClientResponseException alsoUnfit) {
                unfit.addSuppressed(alsoUnfit);
                throw unfit;
            }
        }
    }
}
