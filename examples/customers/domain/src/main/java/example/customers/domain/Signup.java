package example.customers.domain;

import static example.customers.domain.Fault.INVALID;

import dev.resultant.Result;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A request for a new customer that passed every check. */
public record Signup(String name, String email, int age) {
    private static final Pattern EMAIL = Pattern.compile("[^@ ]+@[^@ ]+\\.[^@ ]+");

    /**
     * Checks a body that was parsed to maps and scalars, or null if it is not JSON. Binding a record would stop at the first
     * field of a wrong type.
     */
    public static Result<Signup, Fault> check(Object json) {
        if (!(json instanceof Map<?, ?> body)) {
            return Result.problem(Fault.MALFORMED.because("body.malformed", "the body must be a JSON object"));
        }
        return Result.combine(
                field(body, "name", Signup::name),
                field(body, "email", Signup::email),
                field(body, "age", Signup::age),
                Signup::new);
    }

    private static <T> Result<T, Fault> field(Map<?, ?> body, String key, Function<Object, Result<T, Fault>> check) {
        return Result.<Object, Fault>ok(body.get(key))
                .ensure(value -> value != null, INVALID.because("field.missing", "is missing"))
                .then(check)
                .at(key);
    }

    private static Result<String, Fault> name(Object value) {
        return text(value)
                .map(String::strip)
                .ensure(
                        name -> !name.isEmpty() && length(name) <= 100,
                        INVALID.because("name.length", "must have 1 to 100 characters"));
    }

    private static Result<String, Fault> email(Object value) {
        return text(value)
                .ensure(
                        email -> length(email) <= 254 && EMAIL.matcher(email).matches(),
                        INVALID.because("email.format", "must be an email address"));
    }

    private static Result<Integer, Fault> age(Object value) {
        return Result.<Object, Fault>ok(value)
                .ensure(Signup::isInteger, INVALID.because("field.type", "must be an integer"))
                .map(number -> ((Number) number).doubleValue())
                .ensure(age -> age >= 18 && age <= 130, INVALID.because("age.range", "must be between 18 and 130"))
                .map(Double::intValue);
    }

    private static Result<String, Fault> text(Object value) {
        return value instanceof String text
                ? Result.ok(text)
                : Result.problem(INVALID.because("field.type", "must be a string"));
    }

    private static boolean isInteger(Object value) {
        return value instanceof Integer || value instanceof Long || value instanceof BigInteger;
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
