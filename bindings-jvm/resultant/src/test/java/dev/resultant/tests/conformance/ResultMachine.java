package dev.resultant.tests.conformance;

import dev.resultant.Build;
import dev.resultant.Collector;
import dev.resultant.Dialect;
import dev.resultant.Err;
import dev.resultant.Eventual;
import dev.resultant.Lazy;
import dev.resultant.Partition;
import dev.resultant.Problem;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs the cases on {@link Result} and {@link Lazy}. */
public class ResultMachine extends Machine {
    private Collector<Object> collector;

    @Override
    protected String step(String word, String argument) {
        // Of a step's operands, the lowest is the receiver.
        int above = switch (word) {
            case "then", "then_present", "recover" -> 1;
            case "validate" -> Integer.parseInt(argument);
            default -> 0;
        };
        boolean onLazy = stack.size() > above && stack.get(stack.size() - 1 - above) instanceof Lazy;
        Object made = onLazy ? chainLazy(word, argument) : chain(word, argument);
        made = made == null ? make(word, argument) : made;
        if (made == null) {
            return ask(word, argument);
        }
        stack.add(made instanceof Result<?, ?> result ? stored(result) : made);
        return null;
    }

    /** What the stack holds for a result. */
    protected Object stored(Result<?, ?> result) {
        return result;
    }

    /** The result for what the stack held. */
    protected Result<Object, Object> taken(Object stored) {
        return Result.widen((Result<?, ?>) stored);
    }

    private Object chain(String word, String argument) {
        return switch (word) {
            case "map" -> pop().map(value -> counted((Long) value + Long.parseLong(argument)));
            case "map_present" -> pop().mapPresent(value -> counted((Long) value + Long.parseLong(argument)));
            case "then", "then_present", "recover" -> {
                Result<Object, Object> next = pop();
                yield switch (word) {
                    case "then" -> pop().then(value -> counted(next));
                    case "then_present" -> pop().thenPresent(value -> counted(next));
                    default -> pop().recover(problems -> counted(next));
                };
            }
            case "recover_count" -> pop().recover(problems -> counted(Result.ok((long) problems.size())));
            case "map_error" -> pop().mapError(error -> counted(error + argument));
            case "ensure" ->
                argument == null ? pop().ensure(this::isPositive, draft) : pop().ensure(this::isPositive, argument);
            case "validate" -> {
                var checks = checks(argument);
                yield pop().validate(checks);
            }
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
            case "fail" -> argument == null ? pop().fail(draft) : pop().fail(argument);
            case "require_value" -> argument == null ? pop().requireValue(draft) : pop().requireValue(argument);
            case "strict" -> pop().strict(text -> text);
            case "lenient" -> pop().lenient(value(argument));
            case "or_default" -> pop().orDefault(value(argument));
            default -> null;
        };
    }

    private Object chainLazy(String word, String argument) {
        return switch (word) {
            case "map" -> lazy().map(value -> counted((Long) value + Long.parseLong(argument)));
            case "map_present" -> lazy().mapPresent(value -> counted((Long) value + Long.parseLong(argument)));
            case "then", "then_present", "recover" -> {
                Eventual<Object, Object> next = eventual(popAny());
                yield switch (word) {
                    case "then" -> lazy().then(value -> counted(next));
                    case "then_present" -> lazy().thenPresent(value -> counted(next));
                    default -> lazy().recover(problems -> counted(next));
                };
            }
            case "recover_count" -> lazy().recover(problems -> counted(Result.ok((long) problems.size())));
            case "map_error" -> lazy().mapError(error -> counted(error + argument));
            case "ensure" ->
                argument == null ? lazy().ensure(this::isPositive, draft) : lazy().ensure(this::isPositive, argument);
            case "validate" -> {
                var checks = checks(argument);
                yield lazy().validate(checks);
            }
            case "map_problems" -> lazy().mapProblems(old -> replaced(old, argument));
            case "map_warnings" -> lazy().mapWarnings(old -> replaced(old, argument));
            case "on_ok" -> lazy().onOk(value -> count());
            case "on_err" -> lazy().onErr(problems -> count());
            case "at" -> lazy().at(argument);
            case "at_index" -> lazy().at(Long.parseLong(argument));
            case "in_source" -> lazy().inSource(argument);
            case "locate" -> {
                Located in = located(argument);
                yield in.format() == null
                        ? lazy().locate(in.name(), in.text())
                        : lazy().locate(in.name(), in.text(), in.format());
            }
            case "locate_file" -> lazy().locate(file());
            case "locate_files" -> lazy().locate(files());
            case "warn" -> argument == null ? lazy().warn(draft) : lazy().warn(argument);
            case "note" -> argument == null ? lazy().note(draft) : lazy().note(argument);
            case "fail" -> argument == null ? lazy().fail(draft) : lazy().fail(argument);
            case "require_value" -> argument == null ? lazy().requireValue(draft) : lazy().requireValue(argument);
            case "strict" -> lazy().strict(text -> text);
            case "lenient" -> lazy().lenient(value(argument));
            case "or_default" -> lazy().orDefault(value(argument));
            default -> null;
        };
    }

    private Object make(String word, String argument) {
        List<String> words = words(argument);
        return switch (word) {
            case "ok" -> argument == null ? Result.ok() : Result.ok(value(argument));
            case "problem" -> argument == null ? Result.problem(draft) : Result.problem(argument);
            case "from_problems" ->
                Result.fromProblems(words.stream().map(Problem::of).toList());
            case "parse" -> file().parse();
            case "check" -> {
                Result<Object, Object> answer = pop();
                yield file().check(data -> counted(answer));
            }
            case "from_json" -> Result.fromJson(argument);
            case "from_problem_details" -> Result.fromProblemDetails(argument).mapError(error -> error);
            case "round_trip" -> Result.fromJson(pop().toJson());
            case "round_trip_dialect" -> Result.fromJson(pop().toJson(Dialect.SUCCESS_FAILURE));
            case "catching" -> Result.catching(() -> attempt(argument));
            case "using" ->
                Result.<AutoCloseable, Object, Object>using(resource(argument), open -> counted(pop()), e -> e);
            case "combine" -> combine(pop(Integer.parseInt(argument)));
            case "collect" -> Result.collect(pop(Integer.parseInt(argument)));
            case "traverse" -> Result.traverse(pop(Integer.parseInt(argument)), this::counted);
            case "traverse_until_problem" ->
                Result.traverseUntilProblem(pop(Integer.parseInt(argument)), this::counted);
            case "traverse_map" -> Result.traverse(keyed(words, pop(words.size())), this::counted);
            case "traverse_map_until_problem" ->
                Result.traverseUntilProblem(keyed(words, pop(words.size())), this::counted);
            case "build" -> build(keyed(words, pop(words.size())));
            case "finish" -> collector.finish(value(argument));
            case "finish_with" -> collector.finishWith(() -> counted(value(argument)));
            case "binding" -> binding(words, pop(words.size()));
            case "lazy" -> {
                Result<Object, Object> result = pop();
                yield Result.lazy(() -> counted(result));
            }
            case "get" -> ((Lazy<?, ?>) stack.get(stack.size() - 1)).get();
            default -> null;
        };
    }

    private String ask(String word, String argument) {
        switch (word) {
            case "collector" -> collector = new Collector<>();
            case "add" -> either(argument, collector::add, collector::add);
            case "add_warning" -> either(argument, collector::warn, collector::warn);
            case "add_note" -> either(argument, collector::note, collector::note);
            case "ignore" -> pop().ignore();
            default -> {
                return answer(word, argument);
            }
        }
        return null;
    }

    private String answer(String word, String argument) {
        return switch (word) {
            case "to_json" -> top().toJson();
            case "to_json_dialect" -> top().toJson(Dialect.SUCCESS_FAILURE);
            case "to_problem_details" -> top().toProblemDetails(details(argument));
            case "to_problem_details_with" -> top().toProblemDetails(moreDetails(argument));
            case "report" -> top().report(options(argument));
            case "problems" -> joined("\n", top().problems());
            case "warnings" -> joined("\n", top().warnings());
            case "report_files" -> top().report(files().toArray(SourceFile[]::new));
            case "to_sarif" ->
                words(argument).size() == 1
                        ? top().toSarif(argument)
                        : top().toSarif(words(argument).get(0), words(argument).get(1));
            case "headings" -> headings(file().headings());
            case "source_of" ->
                span(file().sourceOf(top().problems().get(0).path().toArray()));
            case "spans" -> spans(top().problems(), top().warnings());
            case "codes" -> codes(top().problems());
            case "error" -> String.valueOf(((Err<?, ?>) top()).error());
            case "is_ok" -> agreed(top().isOk(), top().isErr());
            case "fold" -> top().fold(value -> "ok " + value, problems -> "err " + problems.size());
            case "branch" -> Result.branch(top().map(Boolean.class::cast), () -> "yes", () -> "no", problems -> "err");
            case "unwrap_or" -> String.valueOf(top().unwrapOr(value(argument)));
            case "unwrap_or_else" -> String.valueOf(top().unwrapOrElse(List::size));
            case "unwrap" -> valueOrText(top()::unwrap);
            case "take" -> String.valueOf(collector.take(pop()));
            case "collector_is_ok" -> String.valueOf(collector.isOk());
            case "partition" -> {
                Partition<Object, Object> parts = Result.partition(pop(Integer.parseInt(argument)));
                yield joined(",", parts.values()) + "\n" + messages(parts.problems()) + "\n"
                        + messages(parts.warnings());
            }
            default -> throw new AssertionError("unknown step " + word);
        };
    }

    protected final List<SourceFile> files() {
        return fileSteps.stream()
                .map(step -> file(step).withOmitEmpty(step.omitEmpty()))
                .toList();
    }

    protected final SourceFile file() {
        return files().get(fileSteps.size() - 1);
    }

    private static SourceFile file(FileStep step) {
        if (step.text() == null) {
            Path path = Path.of(step.name());
            return step.format() == null ? SourceFile.read(path) : SourceFile.read(path, step.format());
        }
        return step.format() == null
                ? SourceFile.of(step.name(), step.text())
                : SourceFile.of(step.name(), step.text(), step.format());
    }

    protected final ReportOptions options(String argument) {
        return ReportOptions.DEFAULT
                .withSources(texts)
                .withColor(words(argument).contains("color"))
                .withSort(words(argument).contains("sort"))
                .withLimit(limit(argument));
    }

    protected final boolean isPositive(Object value) {
        return counted((Long) value > 0);
    }

    private void either(String argument, Consumer<Problem<Object>> whole, Consumer<String> text) {
        if (argument == null) {
            whole.accept(draft);
        } else {
            text.accept(argument);
        }
    }

    private List<Function<Object, Result<Object, Object>>> checks(String count) {
        return pop(Integer.parseInt(count)).stream()
                .<Function<Object, Result<Object, Object>>>map(result -> value -> counted(result))
                .toList();
    }

    private static Result<Object, Object> combine(List<Result<Object, Object>> r) {
        return switch (r.size()) {
            case 2 -> Result.combine(r.get(0), r.get(1), Arrays::asList);
            case 3 -> Result.combine(r.get(0), r.get(1), r.get(2), Arrays::asList);
            case 4 -> Result.combine(r.get(0), r.get(1), r.get(2), r.get(3), Arrays::asList);
            case 5 -> Result.combine(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), Arrays::asList);
            case 6 -> Result.combine(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), Arrays::asList);
            case 7 ->
                Result.combine(r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6), Arrays::asList);
            case 8 ->
                Result.combine(
                        r.get(0), r.get(1), r.get(2), r.get(3), r.get(4), r.get(5), r.get(6), r.get(7), Arrays::asList);
            case 9 ->
                Result.combine(
                        r.get(0),
                        r.get(1),
                        r.get(2),
                        r.get(3),
                        r.get(4),
                        r.get(5),
                        r.get(6),
                        r.get(7),
                        r.get(8),
                        Arrays::asList);
            case 10 ->
                Result.combine(
                        r.get(0),
                        r.get(1),
                        r.get(2),
                        r.get(3),
                        r.get(4),
                        r.get(5),
                        r.get(6),
                        r.get(7),
                        r.get(8),
                        r.get(9),
                        Arrays::asList);
            default -> throw new AssertionError("combine of " + r.size());
        };
    }

    private static Result<Map<String, Object>, Object> build(Map<String, Result<Object, Object>> named) {
        Build.Start<Map<String, Object>> start = Result.build(new LinkedHashMap<>());
        Build<Map<String, Object>, Object> build = null;
        for (var part : named.entrySet()) {
            BiConsumer<Map<String, Object>, Object> setter = (map, value) -> map.put(part.getKey(), value);
            build = build == null
                    ? start.with(part.getKey(), part.getValue(), setter)
                    : build.with(part.getKey(), part.getValue(), setter);
        }
        return build == null ? start.finish() : build.finish();
    }

    private Result<Object, Object> binding(List<String> verbs, List<Result<Object, Object>> results) {
        return Result.binding(block -> {
            for (int i = 0; i < verbs.size(); i++) {
                if (counted(verbs.get(i)).equals("bind")) {
                    block.bind(results.get(i));
                } else {
                    block.take(results.get(i));
                }
            }
            return "done";
        });
    }

    private Result<Object, Object> top() {
        return taken(stack.get(stack.size() - 1));
    }

    private Result<Object, Object> pop() {
        return taken(popAny());
    }

    private List<Result<Object, Object>> pop(int count) {
        return popAny(count).stream().map(this::taken).toList();
    }

    private Lazy<Object, Object> lazy() {
        return (Lazy<Object, Object>) eventual(popAny());
    }

    @SuppressWarnings("unchecked")
    private static Eventual<Object, Object> eventual(Object stored) {
        return (Eventual<Object, Object>) stored;
    }
}
