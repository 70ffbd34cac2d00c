package dev.resultant.tests.conformance;

import dev.resultant.Dialect;
import dev.resultant.NativeProblems;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs the cases on {@link NativeResult}. For a step that only {@link Result} has, it converts there and back. */
public final class NativeMachine extends ResultMachine {
    private final List<NativeResult> made = new ArrayList<>();

    @Override
    protected String step(String word, String argument) {
        if (word.equals("ignore")) {
            pop().ignore();
            return null;
        }
        NativeResult result = make(word, argument);
        if (result == null) {
            return answer(word, argument);
        }
        made.add(result);
        stack.add(result);
        return null;
    }

    @Override
    protected Object stored(Result<?, ?> result) {
        made.add(NativeResult.from(result));
        return made.get(made.size() - 1);
    }

    @Override
    protected Result<Object, Object> taken(Object stored) {
        return ((NativeResult) stored).toResult();
    }

    @Override
    public void close() {
        made.forEach(NativeResult::close);
        super.close();
    }

    private NativeResult make(String word, String argument) {
        Object error = argument == null ? draft : argument;
        return switch (word) {
            case "ok" -> argument == null ? NativeResult.ok() : NativeResult.ok(value(argument));
            case "problem" -> NativeResult.problem(error);
            case "from_problems" -> {
                NativeProblems problems = NativeProblems.create();
                words(argument).forEach(problems::add);
                yield NativeResult.fromProblems(problems);
            }
            case "from_json" -> NativeResult.fromJson(argument);
            case "from_problem_details" -> NativeResult.fromProblemDetails(argument);
            case "round_trip" -> NativeResult.fromJson(pop().toJson());
            case "round_trip_dialect" -> NativeResult.fromJson(pop().toJson(Dialect.SUCCESS_FAILURE));
            case "map" -> pop().map(value -> counted((Long) value + Long.parseLong(argument)));
            case "map_present" -> pop().mapPresent(value -> counted((Long) value + Long.parseLong(argument)));
            case "then", "then_present", "recover" -> {
                NativeResult next = pop();
                yield switch (word) {
                    case "then" -> pop().then(value -> counted(next));
                    case "then_present" -> pop().thenPresent(value -> counted(next));
                    default -> pop().recover(problems -> counted(next));
                };
            }
            case "recover_count" -> pop().recover(problems -> counted(NativeResult.ok(problems.size())));
            case "map_error" -> pop().mapError(from -> counted(from + argument));
            case "ensure" -> pop().ensure(this::isPositive, error);
            case "validate" -> validate(pop(argument));
            case "map_problems" -> pop().mapProblems(old -> replaced(old, argument));
            case "map_warnings" -> pop().mapWarnings(old -> replaced(old, argument));
            case "on_ok" -> pop().onOk(value -> count());
            case "on_err" -> pop().onErr(problems -> count());
            case "at" -> pop().at(argument);
            case "at_index" -> pop().at(Long.parseLong(argument));
            case "in_source" -> pop().inSource(argument);
            case "locate" -> {
                Located in = located(argument);
                yield in.format() == null
                        ? pop().locate(in.name(), in.text())
                        : pop().locate(in.name(), in.text(), in.format());
            }
            case "at_path" -> pop().at(Result.parsePath(argument));
            case "locate_file" -> pop().locate(file());
            case "locate_files" -> pop().locate(files());
            case "warn" -> argument == null ? pop().warn(draft) : pop().warn(argument);
            case "note" -> argument == null ? pop().note(draft) : pop().note(argument);
            case "fail" -> pop().fail(error);
            case "require_value" -> pop().requireValue(error);
            case "strict" -> pop().strict();
            case "lenient" -> pop().lenient(value(argument));
            case "or_default" -> pop().orDefault(value(argument));
            case "combine" -> {
                List<NativeResult> all = pop(argument);
                yield all.size() == 2
                        ? NativeResult.combine(all.get(0), all.get(1), (a, b) -> new Object[] {a, b})
                        : NativeResult.combine(all, values -> values);
            }
            case "collect" -> NativeResult.collect(pop(argument));
            case "traverse" -> NativeResult.traverse(pop(argument), this::counted);
            default -> null;
        };
    }

    private String answer(String word, String argument) {
        return switch (word) {
            case "to_json" -> top().toJson();
            case "to_json_dialect" -> top().toJson(Dialect.SUCCESS_FAILURE);
            case "to_problem_details" -> top().toProblemDetails(details(argument));
            case "to_problem_details_with" -> top().toProblemDetails(moreDetails(argument));
            case "report" -> top().report(options(argument));
            case "problems" -> joined("\n", each(top().problems()));
            case "warnings" -> joined("\n", each(top().warnings()));
            case "report_files" -> top().report(files().toArray(SourceFile[]::new));
            case "to_sarif" ->
                words(argument).size() == 1
                        ? top().toSarif(argument)
                        : top().toSarif(words(argument).get(0), words(argument).get(1));
            case "headings" -> headings(file().headings());
            case "source_of" ->
                span(file().sourceOf(each(top().problems()).get(0).path().toArray()));
            case "spans" -> spans(each(top().problems()), each(top().warnings()));
            case "codes" -> codes(each(top().problems()));
            case "error" -> String.valueOf(each(top().problems()).get(0).error());
            case "is_ok" -> agreed(top().isOk(), top().isErr());
            case "fold" -> top().fold(value -> "ok " + value, problems -> "err " + problems.size());
            case "unwrap_or" -> String.valueOf(top().unwrapOr(value(argument)));
            case "unwrap" -> valueOrText(top()::unwrap);
            default -> super.step(word, argument);
        };
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private NativeResult validate(List<NativeResult> results) {
        return pop().validate(results.stream()
                .<Function<Object, NativeResult>>map(result -> value -> counted(result))
                .toArray(Function[]::new));
    }

    private static List<Problem<Object>> each(NativeProblems problems) {
        try (problems) {
            return IntStream.range(0, problems.size()).mapToObj(problems::get).toList();
        }
    }

    private NativeResult top() {
        return (NativeResult) stack.get(stack.size() - 1);
    }

    private NativeResult pop() {
        return (NativeResult) popAny();
    }

    private List<NativeResult> pop(String count) {
        return popAny(Integer.parseInt(count)).stream()
                .map(NativeResult.class::cast)
                .toList();
    }
}
