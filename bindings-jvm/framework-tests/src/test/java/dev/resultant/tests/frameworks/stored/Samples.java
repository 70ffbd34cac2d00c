package dev.resultant.tests.frameworks.stored;

import static dev.resultant.kotlin.ConvertKt.toKotlin;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import dev.resultant.Err;
import dev.resultant.Ok;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Source;
import io.micronaut.serde.annotation.Serdeable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kotlin.Unit;

/** What the frozen files hold. Their type ids name these classes, so add to them, and change or move nothing. */
final class Samples {
    private Samples() {}

    @Serdeable
    record Limit(BigDecimal max, String unit) {}

    @Serdeable
    enum Level {
        LOW,
        HIGH
    }

    @Serdeable
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Cat.class, name = "cat"),
        @JsonSubTypes.Type(value = Dog.class, name = "dog")
    })
    sealed interface Pet {}

    @Serdeable
    record Cat(int lives) implements Pet {}

    @Serdeable
    record Dog(String name) implements Pet {}

    private static final Limit LIMIT = new Limit(new BigDecimal("0.10000000000000000001"), "kg");
    private static final Limit SHORT_LIMIT = new Limit(new BigDecimal("2.5"), "kg");

    private static <E> Problem<E> withEveryField(E error) {
        return Problem.of(error)
                .withMessage("is too \"heavy\"\n\ud83d\udc18")
                .withCode("weight")
                .withHelp("split it")
                .withSource(new Source("shop.toml", 1, 2, 3, 4))
                .withCauses(List.of("wet", "rain"))
                .at("parcels", 0, "7", 1L << 40);
    }

    private static <T, E> Result<T, E> warned(T value) {
        return Result.<T, E>ok(value).warn("old").note(withEveryField("shy"));
    }

    /** No type ids. */
    @Serdeable
    record Plain(
            Result<Limit, String> success,
            Result<Long, Limit> failure,
            Result<Long, Level> single,
            Result<String, String> absent,
            Result<Boolean, String> no,
            Result<Void, String> nothing,
            Result<Result<Long, Level>, String> nested,
            List<Result<Long, String>> list,
            Map<String, Result<Long, String>> map,
            Ok<Long, String> ok,
            Err<Long, Level> err,
            Problem<Limit> problem,
            Problems<Level> problems,
            dev.resultant.kotlin.Result<Limit, String> kotlinSuccess,
            dev.resultant.kotlin.Result<Long, Limit> kotlinFailure,
            dev.resultant.kotlin.Result<Unit, String> unit) {}

    static Plain plain() {
        Result<Long, Limit> failure = Result.<Long, Limit>problem(withEveryField(SHORT_LIMIT))
                .fail(SHORT_LIMIT)
                .warn("late");
        Problems<Level> levels = Problems.copyOf(List.of(Problem.of(Level.LOW), withEveryField(Level.HIGH)));
        return new Plain(
                warned(LIMIT),
                failure,
                Result.problem(Level.HIGH),
                Result.ok(null),
                Result.ok(false),
                Result.ok(),
                Result.ok(Result.problem(Level.LOW)),
                List.of(Result.ok(Long.MAX_VALUE), Result.problem("bad")),
                Map.of("a", Result.ok(1L)),
                new Ok<>(2L, Problems.of()),
                new Err<>(levels, Problems.of()),
                withEveryField(SHORT_LIMIT),
                levels,
                toKotlin(warned(LIMIT)),
                toKotlin(failure),
                toKotlin(Result.ok(Unit.INSTANCE)));
    }

    /** The classes of the values and the errors ask for type ids. */
    @Serdeable
    record IdsOfClasses(
            Result<Pet, String> success,
            Result<List<Pet>, String> list,
            Result<Long, Pet> single,
            Result<Long, Pet> failure,
            dev.resultant.kotlin.Result<Pet, Pet> kotlinSuccess,
            dev.resultant.kotlin.Result<Pet, Pet> kotlinFailure) {}

    static IdsOfClasses idsOfClasses() {
        return new IdsOfClasses(
                warned(new Cat(9)),
                Result.ok(List.of(new Dog("Rex"), new Cat(1))),
                Result.problem(new Dog("Rex")),
                Result.<Long, Pet>problem(Samples.<Pet>withEveryField(new Cat(0)))
                        .fail(new Dog("Rex")),
                toKotlin(Result.ok(new Dog("Rex"))),
                toKotlin(Result.problem(new Cat(0))));
    }

    /** The properties ask for type ids. */
    record IdsOfProperties(
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Limit, String> byClass,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Long, String> number,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Limit, String> absent,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Limit, Limit> failure,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Pet, String> classHasOneToo,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Result<Result<Limit, String>, String> nested,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) List<Result<Limit, String>> list,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Ok<Limit, String> ok,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Err<Limit, String> err,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) dev.resultant.kotlin.Result<Limit, String> kotlin,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) dev.resultant.kotlin.Err<String> kotlinErr,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) List<Ok<Limit, String>> oks,
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Problem<Limit> problem,
            @JsonTypeInfo(use = JsonTypeInfo.Id.NONE) Result<Cat, String> none,

            @JsonTypeInfo(use = JsonTypeInfo.Id.MINIMAL_CLASS)
            Result<Limit, String> byMinimalClass,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type") @JsonSubTypes(@JsonSubTypes.Type(Limit.class))
            Result<Limit, String> byName,

            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, include = As.WRAPPER_ARRAY)
            Result<Limit, String> inArray,

            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, include = As.WRAPPER_OBJECT)
            Result<Limit, String> inObject,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.WRAPPER_OBJECT)
            @JsonSubTypes(@JsonSubTypes.Type(Limit.class))
            Result<Limit, String> namedInObject,

            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS, include = As.EXTERNAL_PROPERTY, property = "besideType")
            Result<Limit, String> beside,

            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) @JsonFormat(pattern = "dd.MM.yyyy")
            Result<LocalDate, String> formatted) {}

    static IdsOfProperties idsOfProperties() {
        Result<Limit, String> success = warned(LIMIT);
        Result<Limit, String> bare = Result.ok(LIMIT);
        Problems<String> bad = Problems.copyOf(List.of(Problem.of("bad")));
        return new IdsOfProperties(
                success,
                Result.ok(7L),
                Result.ok(null),
                Result.problem(withEveryField(LIMIT)),
                Result.ok(new Cat(9)),
                Result.ok(bare),
                List.of(bare, Result.problem("bad")),
                new Ok<>(LIMIT, Problems.of()),
                new Err<>(bad, Problems.of()),
                toKotlin(bare),
                new dev.resultant.kotlin.Err<>(bad, Problems.of()),
                List.of(new Ok<>(LIMIT, Problems.of())),
                withEveryField(LIMIT),
                Result.ok(new Cat(9)),
                bare,
                bare,
                success,
                success,
                bare,
                bare,
                Result.ok(LocalDate.of(2024, 2, 29)));
    }

    /** The mapper asks for type ids. */
    record IdsOfTheMapper(Object success, Object failure, Object kotlin, Result<Object, Object> declared) {}

    static IdsOfTheMapper idsOfTheMapper() {
        return new IdsOfTheMapper(
                warned(LIMIT),
                Result.problem(withEveryField(LIMIT)).fail(SHORT_LIMIT),
                toKotlin(Result.ok(LIMIT)),
                Result.ok(new ArrayList<>(List.of(LIMIT, Result.problem("bad")))));
    }
}
