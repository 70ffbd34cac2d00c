package dev.resultant;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks a Java value into the stream. Each method returns false once it has ended the value with a refusal. */
final class ValueWriter {
    /** Only ends the walk of a value that holds itself. The core's limit is lower, so the core's words are reported. */
    private static final int DEEPEST = 300;

    private static final ClassValue<List<Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> record) {
            List<Method> accessors = Arrays.stream(record.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
            accessors.forEach(Method::trySetAccessible);
            return accessors;
        }
    };

    private final WireWriter out;

    ValueWriter(WireWriter out) {
        this.out = out;
    }

    @CanIgnoreReturnValue
    boolean write(@Nullable Object value, int depth) {
        if (value == null) {
            out.tag(Wire.NULL);
        } else if (value instanceof CharSequence || value instanceof Character) {
            out.tag(Wire.TEXT).text(value.toString());
        } else if (value instanceof Boolean flag) {
            out.flag(flag);
        } else if (value instanceof Number number) {
            return number(number, depth);
        } else if (value instanceof Enum<?> constant) {
            out.tag(Wire.TEXT).text(constant.name());
        } else if (value instanceof byte[] bytes) {
            if (depth > 0) {
                return refuse("bytes");
            }
            out.tag(Wire.BYTES).bytes(bytes);
        } else {
            return depth < DEEPEST ? composite(value, depth + 1) : refuse("a value that is nested this deep");
        }
        return true;
    }

    private boolean number(Number number, int depth) {
        if (number instanceof Long
                || number instanceof Integer
                || number instanceof Short
                || number instanceof Byte
                || number instanceof AtomicInteger
                || number instanceof AtomicLong) {
            out.tag(Wire.LONG).number(number.longValue());
        } else if (number instanceof Double || number instanceof Float) {
            // A float goes by its digits, or 0.1f would come out as 0.10000000149011612.
            double wide = number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
            if (depth > 0 && !Double.isFinite(wide)) {
                return refuse(number.toString());
            }
            out.tag(Wire.DOUBLE).number(Double.doubleToRawLongBits(wide));
        } else if (number instanceof BigInteger || number instanceof BigDecimal) {
            out.tag(Wire.DECIMAL).text(number.toString());
        } else {
            return refuseType(number);
        }
        return true;
    }

    private boolean composite(Object value, int depth) {
        if (value instanceof Collection<?> items) {
            return list(items, depth);
        }
        if (value instanceof Map<?, ?> members) {
            return map(members, depth);
        }
        if (value.getClass().isArray()) {
            return list(
                    IntStream.range(0, Array.getLength(value))
                            .mapToObj(i -> Array.get(value, i))
                            .toList(),
                    depth);
        }
        if (value instanceof Record && !(value instanceof Result)) {
            return record(value, depth);
        }
        // Kotlin's "nothing", named because this module does not depend on Kotlin.
        return value.getClass().getName().equals("kotlin.Unit") ? write(null, depth) : refuseType(value);
    }

    private boolean list(Collection<?> items, int depth) {
        out.tag(Wire.LIST);
        for (Object item : items) {
            if (!write(item, depth)) {
                return false;
            }
        }
        out.tag(Wire.END);
        return true;
    }

    private boolean map(Map<?, ?> members, int depth) {
        for (Object key : members.keySet()) {
            if (!(key instanceof CharSequence
                    || key instanceof Character
                    || key instanceof Number
                    || key instanceof Boolean
                    || key instanceof Enum)) {
                return refuse(
                        key == null
                                ? "a null key"
                                : "a key of type " + key.getClass().getName());
            }
        }
        out.tag(Wire.MAP);
        for (Map.Entry<?, ?> member : members.entrySet()) {
            out.tag(Wire.KEY)
                    .text(
                            member.getKey() instanceof Enum<?> key
                                    ? key.name()
                                    : member.getKey().toString());
            if (!write(member.getValue(), depth)) {
                return false;
            }
        }
        out.tag(Wire.END);
        return true;
    }

    private boolean record(Object record, int depth) {
        out.tag(Wire.MAP);
        for (Method accessor : ACCESSORS.get(record.getClass())) {
            out.tag(Wire.KEY).text(accessor.getName());
            try {
                if (!write(accessor.invoke(record), depth)) {
                    return false;
                }
            } catch (IllegalAccessException e) {
                return refuse("a component of " + record.getClass().getName()
                        + " unless its module opens that package to dev.resultant");
            } catch (InvocationTargetException e) {
                throw Throwables.unchanged(e.getTargetException());
            }
        }
        out.tag(Wire.END);
        return true;
    }

    private boolean refuseType(Object value) {
        return refuse("a value of type " + value.getClass().getName());
    }

    private boolean refuse(String what) {
        out.tag(Wire.REFUSED).text(what);
        return false;
    }
}
