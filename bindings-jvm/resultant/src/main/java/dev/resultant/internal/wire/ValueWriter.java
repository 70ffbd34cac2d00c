package dev.resultant.internal.wire;

import static dev.resultant.internal.model.ModelAccess.MODEL;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.internal.model.ExceptionDetails;
import dev.resultant.internal.values.PlainForms;
import dev.resultant.internal.values.Property;
import dev.resultant.internal.values.ValueKind;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Walks a Java value into the stream. Each method returns false once it has ended the value with a refusal. */
final class ValueWriter {
    /** This limit only stops the walk of a cyclic value. The core's limit is lower, so users see the core's message. */
    private static final int DEEPEST = 300;

    private final WireWriter out;
    private final boolean inError;

    /** Once this is set, every enclosing problem is refused too, so that a cyclic error is walked only once. */
    private boolean tooDeep;

    /** Whether the value ended at a NaN or an infinity. */
    boolean endedAtNumber;

    ValueWriter(WireWriter out, boolean inError) {
        this.out = out;
        this.inError = inError;
    }

    /** Writes an error. An exception is refused, because the problem's message already has its text. */
    boolean writeError(Object error, int depth) {
        return error instanceof Throwable ? refuseType(error) : write(error, depth);
    }

    @CanIgnoreReturnValue
    boolean write(@Nullable Object value, int depth) {
        if (value instanceof String text) {
            out.tag(Wire.TEXT).text(text);
        } else if (value instanceof Number number) {
            return number(number, depth);
        } else if (value == null) {
            out.tag(Wire.NULL);
        } else {
            return byKind(value, depth);
        }
        return true;
    }

    private boolean byKind(Object value, int depth) {
        ValueKind kind = ValueKind.of(value);
        switch (kind) {
            case TEXT -> out.tag(Wire.TEXT).text(value.toString());
            case BOOLEAN -> out.flag((Boolean) value);
            case ENUM -> out.tag(Wire.TEXT).text(((Enum<?>) value).name());
            case BYTES -> {
                if (depth > 0) {
                    return refuse("bytes");
                }
                out.tag(Wire.BYTES).bytes((byte[]) value);
            }
            default -> {
                if (depth < DEEPEST) {
                    return composite(kind, value, depth);
                }
                tooDeep = true;
                return refuse("a value that holds itself or is nested this deep");
            }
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
            // A float is converted through its digits, or 0.1f would come out as 0.10000000149011612.
            double wide = number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
            if (depth > 0 && !Double.isFinite(wide)) {
                endedAtNumber = true;
                return refuse(number.toString());
            }
            out.tag(Wire.DOUBLE).number(Double.doubleToRawLongBits(wide));
        } else if (number instanceof BigInteger || number instanceof BigDecimal) {
            out.tag(Wire.DECIMAL).text(number.toString());
        } else if (number instanceof CharSequence) {
            out.tag(Wire.TEXT).text(number.toString());
        } else {
            return refuseType(number);
        }
        return true;
    }

    private boolean composite(ValueKind kind, Object value, int depth) {
        return switch (kind) {
            case PROBLEMS -> problems((Problems<?>) value, true, depth);
            case COLLECTION -> list((Collection<?>) value, depth + 1);
            case MAP -> map((Map<?, ?>) value, depth + 1);
            case ARRAY -> array(value, depth + 1);
            case RESULT -> result((Result<?, ?>) value, depth + 1);
            case PROBLEM -> problem((Problem<?>) value, true, depth + 1);
            case THROWABLE -> inError ? write(ExceptionDetails.display((Throwable) value), depth) : refuseType(value);
            default -> other(value, depth);
        };
    }

    private boolean other(Object value, int depth) {
        try {
            List<Property> properties = Property.of(value.getClass());
            if (properties != null) {
                return object(value, properties, depth + 1);
            }
            Object plain = PlainForms.of(value);
            // An Optional may hold another without end, so that counts as a level.
            return PlainForms.isUnknown(plain)
                    ? refuseType(value)
                    : write(plain, value instanceof Optional ? depth + 1 : depth);
        } catch (IllegalAccessException e) {
            return refuseClosed(value);
        }
    }

    private boolean list(Collection<?> items, int depth) {
        out.tag(Wire.LIST);
        for (Object item : items) {
            if (!write(item, depth)) {
                return false;
            }
        }
        return end();
    }

    private boolean array(Object items, int depth) {
        out.tag(Wire.LIST);
        for (int i = 0, length = Array.getLength(items); i < length; i++) {
            if (!write(items instanceof Object[] objects ? objects[i] : Array.get(items, i), depth)) {
                return false;
            }
        }
        return end();
    }

    private boolean map(Map<?, ?> members, int depth) {
        List<String> keys = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        for (Map.Entry<?, ?> member : members.entrySet()) {
            Object key = member.getKey();
            String text = key == null ? null : PlainForms.key(key);
            if (text == null) {
                return refuse(
                        key == null
                                ? "a null key"
                                : "a key of type " + key.getClass().getName());
            }
            keys.add(text);
            values.add(member.getValue());
        }
        out.tag(Wire.MAP);
        for (int i = 0; i < keys.size(); i++) {
            out.tag(Wire.KEY).text(keys.get(i));
            if (!write(values.get(i), depth)) {
                return false;
            }
        }
        return end();
    }

    private boolean object(Object object, List<Property> properties, int depth) throws IllegalAccessException {
        out.tag(Wire.MAP);
        for (int i = 0; i < properties.size(); i++) {
            Property property = properties.get(i);
            out.key(property.utf8Name());
            if (!write(property.read(object), depth)) {
                return false;
            }
        }
        return end();
    }

    private boolean result(Result<?, ?> result, int depth) {
        Problems<?> problems = MODEL.peekProblems(result);
        out.tag(Wire.MAP).tag(Wire.KEY).text(problems.isEmpty() ? "value" : "problems");
        if (!(problems.isEmpty() ? write(MODEL.peekValue(result), depth) : problems(problems, false, depth))) {
            return false;
        }
        Problems<String> warnings = MODEL.peekWarnings(result);
        if (!warnings.isEmpty()) {
            out.tag(Wire.KEY).text("warnings");
            if (!problems(warnings, false, depth)) {
                return false;
            }
        }
        result.ignore();
        return end();
    }

    private boolean problems(Problems<?> problems, boolean alone, int depth) {
        out.tag(Wire.LIST);
        for (Problem<?> problem : problems) {
            if (!problem(problem, alone, depth + 2)) {
                return false;
            }
        }
        return end();
    }

    /** {@code alone} is false for a problem in a result's own lists. */
    private boolean problem(Problem<?> problem, boolean alone, int depth) {
        ValueWriter error = inError ? this : new ValueWriter(out, true);
        out.tag(Wire.PROBLEM).flag(alone && problem.severity() == Severity.WARNING);
        out.problem(problem, true, error, depth);
        // A problem that is the whole value has ended it, and the core would not read a refusal after it.
        return !tooDeep || (depth > 1 && refuse("an error that holds itself or is nested this deep"));
    }

    private boolean end() {
        out.tag(Wire.END);
        return true;
    }

    private boolean refuseClosed(Object value) {
        return refuse("a component of " + value.getClass().getName()
                + " unless its module opens that package to dev.resultant");
    }

    private boolean refuseType(Object value) {
        return refuse("a value of type " + value.getClass().getName());
    }

    private boolean refuse(String what) {
        out.tag(Wire.REFUSED).text(what);
        return false;
    }
}
