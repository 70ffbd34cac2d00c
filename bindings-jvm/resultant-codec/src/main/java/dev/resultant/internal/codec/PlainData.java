package dev.resultant.internal.codec;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prepares the data of a file for a mapper. */
public final class PlainData {
    private PlainData() {}

    /** A copy with the scalars that a JSON parser gives: a small number is an {@code int}, and a date or a time a text. */
    public static @Nullable Object asJson(@Nullable Object data) {
        if (data instanceof Map<?, ?> members) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            members.forEach((key, value) -> copy.put(String.valueOf(key), asJson(value)));
            return copy;
        }
        if (data instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>(items.size());
            items.forEach(item -> copy.add(asJson(item)));
            return copy;
        }
        if (data instanceof Long number && number.longValue() == number.intValue()) {
            return number.intValue();
        }
        return data instanceof Temporal time ? textOf(time) : data;
    }

    /** {@code toString} leaves out seconds that are zero, and an {@code Instant} cannot be read without them. */
    private static String textOf(Temporal time) {
        if (time instanceof OffsetDateTime || time instanceof LocalDateTime) {
            return DateTimeFormatter.ISO_DATE_TIME.format(time);
        }
        return time instanceof LocalTime ? DateTimeFormatter.ISO_TIME.format(time) : time.toString();
    }
}
