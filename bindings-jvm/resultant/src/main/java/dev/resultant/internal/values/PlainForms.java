package dev.resultant.internal.values;

import dev.resultant.NativeResult;
import dev.resultant.internal.support.Reflection;
import dev.resultant.internal.support.Throwables;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Converts common types, such as dates, to the form that Jackson or kotlinx.serialization writes for them. */
public final class PlainForms {
    private static final Object UNKNOWN = new Object();

    /**
     * These are written as their text. For a path, Jackson writes an absolute URI, which would show the working
     * directory.
     */
    private static final List<Class<?>> AS_TEXT = List.of(
            Instant.class,
            LocalDate.class,
            YearMonth.class,
            MonthDay.class,
            Duration.class,
            Period.class,
            ZoneId.class,
            UUID.class,
            URI.class,
            URL.class,
            Path.class,
            File.class);

    private PlainForms() {}

    @SuppressWarnings("ReferenceEquality")
    public static boolean isUnknown(@Nullable Object form) {
        return form == UNKNOWN;
    }

    /**
     * Converts {@code value} one step towards JSON. For a type with no such form, {@link #isUnknown} is true of the
     * answer.
     */
    public static @Nullable Object of(Object value) throws IllegalAccessException {
        for (Class<?> type : AS_TEXT) {
            if (type.isInstance(value)) {
                return value.toString();
            }
        }
        DateTimeFormatter format = withSeconds(value);
        if (format != null) {
            return format.format((TemporalAccessor) value);
        }
        if (value instanceof Year year) {
            return year.getValue();
        }
        if (value instanceof NativeResult handle) {
            return handle.toResult();
        }
        if (value instanceof Optional<?> optional) {
            return optional.orElse(null);
        }
        if (value instanceof OptionalInt optional) {
            return optional.isPresent() ? optional.getAsInt() : null;
        }
        if (value instanceof OptionalLong optional) {
            return optional.isPresent() ? optional.getAsLong() : null;
        }
        if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : null;
        }
        return ofKotlin(value);
    }

    /** The text of a map's key, or null if its plain form is not a scalar. */
    public static @Nullable String key(Object key) {
        if (key instanceof Enum<?> constant) {
            return constant.name();
        }
        if (key instanceof CharSequence
                || key instanceof Character
                || key instanceof Number
                || key instanceof Boolean) {
            return key.toString();
        }
        try {
            Object plain = key instanceof Optional ? null : of(key);
            return plain == null || isUnknown(plain) ? null : key(plain);
        } catch (IllegalAccessException closed) {
            return null;
        }
    }

    /** These leave out zero seconds in their own {@code toString}, which RFC 3339 does not allow. */
    private static @Nullable DateTimeFormatter withSeconds(Object value) {
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        }
        if (value instanceof LocalDateTime) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME;
        }
        if (value instanceof OffsetTime) {
            return DateTimeFormatter.ISO_OFFSET_TIME;
        }
        return value instanceof LocalTime ? DateTimeFormatter.ISO_LOCAL_TIME : null;
    }

    /** Kotlin's types are matched by name, because this module does not depend on Kotlin. */
    private static @Nullable Object ofKotlin(Object value) throws IllegalAccessException {
        Class<?> type = value.getClass();
        return switch (type.getName()) {
            case "kotlin.Unit" -> null;
            case "kotlin.Result" -> UNKNOWN;
            case "kotlin.UByte", "kotlin.UShort", "kotlin.UInt" -> Long.valueOf(value.toString());
            case "kotlin.ULong" -> {
                BigInteger number = new BigInteger(value.toString());
                yield number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
            }
            case "kotlin.uuid.Uuid", "kotlin.time.Instant" -> value.toString();
            case "kotlin.time.Duration" ->
                callStatic(
                        type,
                        type.getName(),
                        "toIsoString-impl",
                        long.class,
                        Reflection.get(type, value, "unbox-impl"));
            case "dev.resultant.kotlin.Ok", "dev.resultant.kotlin.Err" ->
                callStatic(type, "dev.resultant.kotlin.ConvertKt", "toJava", type.getInterfaces()[0], value);
            default -> {
                Property wrapped = KotlinClasses.wrapped(type);
                yield wrapped == null ? UNKNOWN : wrapped.read(value);
            }
        };
    }

    private static Object callStatic(
            Class<?> neighbour, String owner, String method, Class<?> parameter, @Nullable Object argument) {
        try {
            return Class.forName(owner, true, neighbour.getClassLoader())
                    .getMethod(method, parameter)
                    .invoke(null, argument);
        } catch (InvocationTargetException e) {
            throw Throwables.rethrow(e.getTargetException());
        } catch (ReflectiveOperationException changed) {
            return UNKNOWN;
        }
    }
}
