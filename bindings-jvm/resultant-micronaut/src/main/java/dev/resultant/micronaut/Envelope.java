package dev.resultant.micronaut;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that has exactly the shape of a result, in either dialect.
 *
 * @param members those that hold its value or its problems
 */
record Envelope(Set<String> members, boolean isFailure) {
    private static final String START = "\\{\\s*\"(value|success|problems|failure|warnings)\"";
    private static final Pattern OBJECT = Pattern.compile("\\s*" + START);
    private static final Pattern ARRAY = Pattern.compile("\\s*\\[\\s*(]|" + START + ")");
    private static final int LOOKED_AT = 256;

    /** The shape of the body, or null if it is not a result's. */
    static @Nullable Envelope of(HttpResponse<?> response) {
        return parsed(response, OBJECT, Argument.mapOf(String.class, Object.class))
                .map(Envelope::ofData)
                .orElse(null);
    }

    /** The shape of each item, if the body is an array that holds only results. */
    static Optional<List<Envelope>> ofItems(HttpResponse<?> response) {
        return parsed(response, ARRAY, Argument.listOf(Object.class)).flatMap(items -> {
            List<Envelope> found = new ArrayList<>();
            for (Object item : items) {
                Envelope envelope = ofData(item);
                if (envelope == null) {
                    return Optional.empty();
                }
                found.add(envelope);
            }
            return Optional.of(found);
        });
    }

    /** The first key rules out most bodies, so that they are parsed only once. */
    private static <T> Optional<T> parsed(HttpResponse<?> response, Pattern start, Argument<T> type) {
        try {
            byte[] body = response.getBody(byte[].class).orElse(new byte[0]);
            String head = new String(body, 0, Math.min(body.length, LOOKED_AT), UTF_8);
            return start.matcher(head).lookingAt() ? response.getBody(type) : Optional.empty();
        } catch (RuntimeException notJson) {
            return Optional.empty();
        }
    }

    private static @Nullable Envelope ofData(@Nullable Object data) {
        if (!(data instanceof Map<?, ?> object)
                || (object.get("warnings") != null && !isObjects(object.get("warnings")))) {
            return null;
        }
        Set<String> keys = new HashSet<>();
        Set<String> set = new HashSet<>();
        object.forEach((key, member) -> {
            if (!"warnings".equals(key)) {
                keys.add(key.toString());
                if (member != null) {
                    set.add(key.toString());
                }
            }
        });
        if (!Set.of("value", "success", "problems", "failure").containsAll(keys)) {
            return null;
        }
        if (set.contains("problems") || set.contains("failure")) {
            boolean listsProblems =
                    object.get("problems") instanceof List<?> list && !list.isEmpty() && isObjects(list);
            boolean fits = !set.contains("value") && (listsProblems || !set.contains("problems"));
            return fits ? new Envelope(set, true) : null;
        }
        keys.retainAll(Set.of("value", "success"));
        return keys.isEmpty() || set.size() > 1 ? null : new Envelope(keys, false);
    }

    private static boolean isObjects(@Nullable Object data) {
        return data instanceof List<?> items && items.stream().allMatch(Map.class::isInstance);
    }
}
