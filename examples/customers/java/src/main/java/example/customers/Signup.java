package example.customers;

import static example.customers.Fault.INVALID;

import dev.resultant.Result;
import io.micronaut.json.tree.JsonNode;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A request for a new customer that passed every check. */
record Signup(String name, String email, int age) {
    private static final Pattern EMAIL = Pattern.compile("[^@ ]+@[^@ ]+\\.[^@ ]+");

    /** From the tree, since binding a record would stop at the first field of a wrong type. */
    static Result<Signup, Fault> check(JsonNode body) {
        return Result.combine(
                field(body, "name", Signup::name),
                field(body, "email", Signup::email),
                field(body, "age", Signup::age),
                Signup::new);
    }

    private static <T> Result<T, Fault> field(JsonNode body, String key, Function<JsonNode, Result<T, Fault>> check) {
        return Result.<JsonNode, Fault>ok(body.get(key))
                .ensure(node -> node != null && !node.isNull(), INVALID.because("field.missing", "is missing"))
                .then(check)
                .at(key);
    }

    private static Result<String, Fault> name(JsonNode node) {
        return text(node)
                .map(String::strip)
                .ensure(
                        name -> !name.isEmpty() && length(name) <= 100,
                        INVALID.because("name.length", "must have 1 to 100 characters"));
    }

    private static Result<String, Fault> email(JsonNode node) {
        return text(node)
                .ensure(
                        email -> length(email) <= 254 && EMAIL.matcher(email).matches(),
                        INVALID.because("email.format", "must be an email address"));
    }

    private static Result<Integer, Fault> age(JsonNode node) {
        return Result.<JsonNode, Fault>ok(node)
                .ensure(Signup::isInteger, INVALID.because("field.type", "must be an integer"))
                .map(JsonNode::getDoubleValue)
                .ensure(age -> age >= 18 && age <= 130, INVALID.because("age.range", "must be between 18 and 130"))
                .map(Double::intValue);
    }

    private static Result<String, Fault> text(JsonNode node) {
        return node.isString()
                ? Result.ok(node.getStringValue())
                : Result.problem(INVALID.because("field.type", "must be a string"));
    }

    private static boolean isInteger(JsonNode node) {
        Object value = node.getValue();
        return value instanceof Integer || value instanceof Long || value instanceof BigInteger;
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }
}
