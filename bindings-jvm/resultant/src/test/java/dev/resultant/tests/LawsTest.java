package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Dialect;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Severity;
import dev.resultant.Source;
import dev.resultant.tests.conformance.Machine;
import dev.resultant.tests.conformance.NativeMachine;
import dev.resultant.tests.conformance.ResultMachine;
import dev.resultant.tests.support.Streams;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

@PropertyDefaults(tries = 200)
class LawsTest {
    private static final String SEED = "20";

    @Property(seed = SEED)
    void thenIsAssociativeAndOkIsItsIdentity(
            @ForAll("results") Result<Object, String> a,
            @ForAll("results") Result<Object, String> b,
            @ForAll("results") Result<Object, String> c) {
        Function<Object, Result<Object, String>> f = x -> b.map(y -> x + "," + y);
        Function<Object, Result<Object, String>> g = x -> c.map(y -> x + ";" + y);

        assertThat(a.then(f).then(g)).isEqualTo(a.then(x -> f.apply(x).then(g)));
        assertThat(a.then(Result::ok)).isEqualTo(a);
        assertThat(Result.<Object, String>ok(1).then(f)).isEqualTo(f.apply(1));
    }

    @Property(seed = SEED)
    void warningsPassThroughEveryStep(@ForAll("results") Result<Object, String> result) {
        List<UnaryOperator<Result<Object, String>>> steps = List.of(
                r -> r.map(value -> 1),
                r -> r.then(value -> Result.problem("p")),
                r -> r.mapError(error -> error + "!"),
                r -> r.recover(problems -> Result.ok(1)),
                r -> r.ensure(value -> false, "p"),
                r -> r.validate(value -> Result.problem("p")),
                r -> r.fail("p"),
                r -> r.lenient(1),
                r -> r.requireValue("p"),
                r -> r.orDefault(1),
                r -> r.thenPresent(value -> Result.problem("p")),
                r -> Result.binding(block -> block.bind(r)),
                r -> Result.lazy(() -> r).get());
        for (var step : steps) {
            assertThat(step.apply(result).warnings().stream()
                            .limit(result.warnings().size()))
                    .containsExactlyElementsOf(result.warnings());
        }
    }

    @Property(seed = SEED)
    void nestedGatheringIsOneFlatListInOrder(@ForAll("groups") List<List<Result<Object, String>>> groups) {
        Result<?, String> nested =
                Result.collect(groups.stream().map(Result::collect).toList());

        List<Result<Object, String>> all = groups.stream().flatMap(List::stream).toList();
        assertThat(nested.problems())
                .isEqualTo(all.stream().flatMap(r -> r.problems().stream()).toList());
        assertThat(nested.warnings())
                .isEqualTo(all.stream().flatMap(r -> r.warnings().stream()).toList());
    }

    @Property(seed = SEED)
    void aBugInACallbackPropagatesUnchanged(@ForAll("results") Result<Object, String> result) {
        RuntimeException bug = new RuntimeException();
        Function<Object, Result<Object, String>> buggy = value -> {
            throw bug;
        };
        assertThatThrownBy(() -> result.then(buggy).recover(buggy).ignore()).isSameAs(bug);
        assertThatThrownBy(() -> result.validate(buggy).mapError(buggy).ignore())
                .isSameAs(bug);
    }

    @Property(seed = SEED)
    void stepsLeaveTheirReceiverAsItWas(@ForAll("results") Result<Object, String> result) throws Exception {
        Object before = Streams.read(Streams.write(result));

        assertThat(result.fail("p")).isNotEqualTo(before);
        assertThat(result.warn("w").at("k")).isNotEqualTo(before);
        assertThat(result).isEqualTo(before).hasSameHashCodeAs(before);
    }

    @Property(seed = SEED)
    void jsonAndHandlesKeepEveryField(@ForAll("results") Result<Object, String> result, @ForAll Dialect dialect) {
        assertThat(Result.fromJson(result.toJson(dialect))).isEqualTo(result);
        try (NativeResult handle = NativeResult.adopt(NativeResult.from(result).release())) {
            assertThat(handle.toResult()).isEqualTo(result);
        }
    }

    @Property(seed = SEED, tries = 1000)
    void theOneLineFormIsTheCores(@ForAll("hostileProblems") Problem<String> given, @ForAll Severity severity) {
        // A report gives each line of a message a line of its own. Every other field keeps its line feeds here.
        Problem<String> problem = given.message().contains("\n")
                ? given.withMessage(given.message().replace("\n", ""))
                : given;
        Result<?, ?> result = switch (severity) {
            case ERROR -> Result.problem(problem);
            case WARNING -> Result.ok().warn(problem);
            case NOTE -> Result.ok().note(problem);
        };
        Problem<?> added =
                result.isOk() ? result.warnings().get(0) : result.problems().get(0);

        assertThat(result.report()).startsWith(added + "\n");
    }

    @Property(seed = SEED, tries = 500)
    void resultAndNativeResultAgreeOnRandomPrograms(@ForAll("programs") List<String> program) {
        assertThat(answers(new NativeMachine(), program)).isEqualTo(answers(new ResultMachine(), program));
    }

    private static List<String> answers(Machine machine, List<String> program) {
        try (machine) {
            // Enough to pop from, whatever the program does.
            Stream.generate(() -> "ok 1").limit(100).forEach(machine::run);
            List<String> answers = new ArrayList<>();
            for (String step : program) {
                step.lines().forEach(machine::run);
                Stream.of("to_json", "problems", "warnings", "calls")
                        .map(machine::run)
                        .forEach(answers::add);
            }
            return answers;
        }
    }

    @Provide
    Arbitrary<List<String>> programs() {
        // Every value is a number between steps, as `map` and `ensure` need.
        return Arbitraries.of(
                        "ok 0",
                        "ok 2",
                        "problem a",
                        "from_problems b c",
                        "draft 7\nproblem",
                        "draft d\nmessage m\ncode c\nhelp h\ncause x\nsource 1 2 0 0\nproblem",
                        "map 1",
                        "map_present 1",
                        "then",
                        "then_present",
                        "recover",
                        "recover_count",
                        "map_error !",
                        "ensure e",
                        "validate 2",
                        "on_ok",
                        "on_err",
                        "at k",
                        "at a.b",
                        "at_index 3",
                        "in_source f",
                        "warn w",
                        "note n",
                        "draft 8\nwarn",
                        "fail f",
                        "draft true\nfail",
                        "strict",
                        "lenient 5",
                        "lenient null\nrequire_value r",
                        "lenient null\nor_default 4",
                        "combine 2\nok 1\nthen",
                        "collect 3\nok 1\nthen",
                        "traverse 2\nok 1\nthen",
                        "round_trip")
                .list()
                .ofMaxSize(25);
    }

    @Provide
    Arbitrary<List<List<Result<Object, String>>>> groups() {
        return results().list().ofMaxSize(12).list().ofMaxSize(4);
    }

    @Provide
    Arbitrary<Result<Object, String>> results() {
        Arbitrary<Problem<String>> problems = problems(texts(""));
        return Combinators.combine(
                        values(),
                        problems.list().ofMaxSize(3),
                        problems.list().ofMaxSize(2),
                        problems.list().ofMaxSize(1))
                .as((value, errors, warnings, notes) -> {
                    Result<Object, String> result = errors.size() < 2
                            ? Result.ok(value)
                            : Result.fromProblems(errors.subList(1, errors.size()));
                    for (Problem<String> warning : warnings) {
                        result = result.warn(warning);
                    }
                    return notes.isEmpty() ? result : result.note(notes.get(0));
                });
    }

    @Provide
    Arbitrary<Problem<String>> hostileProblems() {
        return problems(texts("\ud800"));
    }

    private static Arbitrary<Object> values() {
        Arbitrary<Object> scalars = Arbitraries.oneOf(
                Arbitraries.longs().asGeneric(),
                Arbitraries.doubles().asGeneric(),
                texts("").asGeneric(),
                Arbitraries.<Object>of(
                        true, false, BigInteger.TEN.pow(30), new BigDecimal("0.12345678901234567890123")));
        return Arbitraries.<Object>oneOf(
                        scalars,
                        scalars.list().ofMaxSize(3),
                        Combinators.combine(texts(""), scalars).as(Map::of))
                .injectNull(0.1);
    }

    private static Arbitrary<Problem<String>> problems(Arbitrary<String> texts) {
        Arbitrary<Integer> position = Arbitraries.integers().between(1, 99).injectNull(0.3);
        Arbitrary<Source> sources = Combinators.combine(texts.injectNull(0.3), position, position, position, position)
                .as(Source::new);
        Arbitrary<Object> segments = Arbitraries.oneOf(
                texts.asGeneric(), Arbitraries.longs().greaterOrEqual(0).asGeneric());
        return Combinators.combine(
                        texts,
                        texts.injectNull(0.7),
                        texts,
                        texts,
                        segments.list().ofMaxSize(3),
                        sources,
                        texts.list().ofMaxSize(2))
                .as((error, message, code, help, path, source, causes) -> {
                    Problem<String> problem = Problem.of(error)
                            .withCode(code)
                            .withHelp(help)
                            .withSource(source)
                            .withCauses(causes)
                            .at(path.toArray());
                    return message == null ? problem : problem.withMessage(message);
                });
    }

    private static Arbitrary<String> texts(String extra) {
        return Arbitraries.of(
                        "a", "Z", "_", "-", "0", ".", " ", "\"", "\\", "\n", "\r", "\t", "\0", "\u001b", "\u007f",
                        "\u0085", "\u00a0", "é", "\u2027", "\u2028", "\u202e", "\u202f", "\u2066", "\u2069", "\u206a",
                        "😀", extra)
                .list()
                .ofMaxSize(4)
                .map(parts -> String.join("", parts));
    }
}
