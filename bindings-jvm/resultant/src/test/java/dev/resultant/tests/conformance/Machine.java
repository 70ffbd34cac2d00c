package dev.resultant.tests.conformance;

import dev.resultant.Format;
import dev.resultant.Monitor;
import dev.resultant.Problem;
import dev.resultant.ProblemDetailsOptions;
import dev.resultant.ProblemException;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of the cases' stack machine that is the same for every face of the JVM library. */
public abstract class Machine implements AutoCloseable {
    protected final List<Object> stack = new ArrayList<>();
    protected final Map<String, String> texts = new HashMap<>();
    protected final List<FileStep> fileSteps = new ArrayList<>();
    protected Problem<Object> draft;
    private Watch watch;
    private int calls;

    /** Runs one step, and gives its answer, or null if it is no question. */
    public final String run(String line) {
        String[] parts = line.split(" ", 2);
        // The empty key and the empty document have nothing after the word.
        String argument = parts.length > 1 ? parts[1] : line.equals("at") || line.equals("from_json") ? "" : null;
        switch (parts[0]) {
            case "draft" -> draft = Problem.of(value(argument));
            case "message" -> draft = draft.withMessage(argument);
            case "code" -> draft = draft.withCode(argument);
            case "help" -> draft = draft.withHelp(argument);
            case "cause" ->
                draft = draft.withCauses(Stream.concat(draft.causes().stream(), Stream.of(argument))
                        .toList());
            case "source" -> draft = draft.withSource(source(argument.split(" ", 5)));
            case "text" -> texts.put(words(argument).get(0), argument.replaceFirst("\\S+ ?", ""));
            case "file" -> fileSteps.add(fileStep(words(argument)));
            case "watch" -> watch = argument == null ? Monitor.watch() : Monitor.watchAll();
            case "pop" -> popAny();
            case "debug" -> texts.put("debug", stack.get(stack.size() - 1).toString());
            case "calls" -> {
                return String.valueOf(calls);
            }
            case "lost" -> {
                return lost();
            }
            default -> {
                return step(parts[0], argument);
            }
        }
        return null;
    }

    protected abstract String step(String word, String argument);

    @Override
    public void close() {
        if (watch != null) {
            watch.close();
        }
    }

    /** Counts a call of a callback, which returns {@code answer}. */
    protected final <T> T counted(T answer) {
        count();
        return answer;
    }

    protected final void count() {
        calls++;
    }

    protected final Object popAny() {
        return stack.remove(stack.size() - 1);
    }

    protected final List<Object> popAny(int count) {
        List<Object> top = stack.subList(stack.size() - count, stack.size());
        List<Object> popped = new ArrayList<>(top);
        top.clear();
        return popped;
    }

    protected final AutoCloseable resource(String failure) {
        return () -> {
            count();
            if (failure != null) {
                throw new Exception(failure);
            }
        };
    }

    protected final Object attempt(String argument) throws Exception {
        count();
        List<String> words = words(argument);
        if (words.isEmpty()) {
            return 1L;
        }
        throw new Exception(words.get(0), words.size() > 1 ? new Exception(words.get(1)) : null);
    }

    protected static Object value(String text) {
        if (text == null || text.equals("null")) {
            return null;
        }
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return text.matches("-?\\d+") ? (Object) Long.valueOf(text) : text;
    }

    protected static List<String> words(String argument) {
        return argument == null ? List.of() : List.of(argument.split(" ", -1));
    }

    protected static <T> Map<String, T> keyed(List<String> keys, List<T> values) {
        Map<String, T> map = new LinkedHashMap<>();
        IntStream.range(0, keys.size()).forEach(i -> map.put(keys.get(i), values.get(i)));
        return map;
    }

    protected static String joined(String separator, List<?> items) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }

    protected static String messages(List<? extends Problem<?>> problems) {
        return joined(",", problems.stream().map(Problem::message).toList());
    }

    protected static String codes(List<? extends Problem<?>> problems) {
        return joined(",", problems.stream().map(Problem::code).toList());
    }

    protected static String spans(List<? extends Problem<?>> problems, List<? extends Problem<?>> warnings) {
        return Stream.<Problem<?>>concat(problems.stream(), warnings.stream())
                .map(problem -> Objects.requireNonNullElse(problem.source(), Source.of("")))
                .map(Machine::span)
                .collect(Collectors.joining("\n"));
    }

    protected static String span(Source at) {
        if (at == null) {
            return "null";
        }
        return "%s %s:%s-%s:%s"
                .formatted(Objects.toString(at.name(), ""), at.line(), at.column(), at.endLine(), at.endColumn())
                .replace("null", "0");
    }

    protected static String headings(List<String> headings) {
        return headings == null ? "null" : String.join(",", headings);
    }

    /** The arguments of a `file` step. The text and the format are null if the step has none. */
    public record FileStep(String name, String text, Format format, boolean omitEmpty) {}

    private FileStep fileStep(List<String> words) {
        Format format = words.stream()
                .skip(1)
                .filter(word -> !word.equals("omit_empty"))
                .map(word -> Format.valueOf(word.toUpperCase(Locale.ROOT)))
                .findAny()
                .orElse(null);
        return new FileStep(words.get(0), texts.get(words.get(0)), format, words.contains("omit_empty"));
    }

    /** The arguments of a `locate` step. The format is null if the step names none. */
    public record Located(String name, String text, Format format) {}

    protected final Located located(String argument) {
        List<String> words = words(argument);
        Format format = words.size() > 1 ? Format.valueOf(words.get(1).toUpperCase(Locale.ROOT)) : null;
        return new Located(words.get(0), texts.get(words.get(0)), format);
    }

    protected final Problem<?> replaced(Problem<?> old, String argument) {
        String text = words(argument).get(1);
        return counted(
                switch (words(argument).get(0)) {
                    case "code" -> old.withCode(text);
                    case "message" -> old.withMessage(old.message() + text);
                    default -> Problem.of(text);
                });
    }

    protected static String agreed(boolean isOk, boolean isErr) {
        return isOk == isErr ? "both " + isOk : String.valueOf(isOk);
    }

    protected static String valueOrText(Supplier<Object> unwrap) {
        try {
            return String.valueOf(unwrap.get());
        } catch (ProblemException e) {
            return e.getMessage();
        }
    }

    protected static int limit(String argument) {
        return words(argument).stream()
                .filter(word -> word.matches("\\d+"))
                .mapToInt(Integer::parseInt)
                .findAny()
                .orElse(Integer.MAX_VALUE);
    }

    protected static ProblemDetailsOptions details(String argument) {
        List<String> words = words(argument);
        ProblemDetailsOptions options = ProblemDetailsOptions.DEFAULT;
        options = words.size() > 0 ? options.withStatus(Integer.parseInt(words.get(0))) : options;
        options = words.size() > 1 ? options.withType(words.get(1)) : options;
        options = words.size() > 2 ? options.withTitle(words.get(2)) : options;
        return words.size() > 3 ? options.withDetail(words.get(3)) : options;
    }

    @SuppressWarnings("unchecked")
    protected static ProblemDetailsOptions moreDetails(String argument) {
        List<String> words = words(argument);
        return ProblemDetailsOptions.DEFAULT
                .withLimit(Integer.parseInt(words.get(0)))
                .withInstance(words.get(1))
                .withExtensions((Map<String, ?>)
                        Result.fromJson("{\"value\":" + words.get(2) + "}").unwrap());
    }

    private static Source source(String[] parts) {
        Integer[] at = Stream.of(parts)
                .limit(4)
                .map(n -> n.equals("0") ? null : Integer.valueOf(n))
                .toArray(Integer[]::new);
        return new Source(parts.length > 4 ? parts[4] : null, at[0], at[1], at[2], at[3]);
    }

    private String lost() {
        watch.close();
        List<String> losses = watch.unobserved().stream()
                .map(loss -> messages(Stream.<Problem<?>>concat(loss.problems().stream(), loss.warnings().stream())
                        .toList()))
                .map(line -> line.isEmpty() ? "ok" : line)
                .sorted()
                .toList();
        return losses.isEmpty() ? "nothing" : joined("\n", losses);
    }
}
