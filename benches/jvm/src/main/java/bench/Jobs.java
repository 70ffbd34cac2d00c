package bench;

import dev.resultant.Problem;
import dev.resultant.Result;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/** Whole jobs against Jackson, which is given plain records that have the members of the document already. */
final class Jobs {
    private static final int ROWS = 20_000;
    private static final JsonMapper JACKSON = JsonMapper.builder().build();

    public record Row(String name, int port, List<String> tags, double weight) {}

    public record Success(List<Row> value) {}

    public record Entry(String message, String code, List<Object> path) {}

    public record Failure(List<Entry> problems) {}

    public record Detail(String detail, String pointer, String code) {}

    public record Body(String type, String title, int status, String detail, List<Detail> errors) {}

    private Jobs() {}

    static void tabulate(Table table) {
        List<Row> rows = IntStream.range(0, ROWS)
                .mapToObj(
                        i -> new Row("server-" + i, 1024 + i, List.of("web", "zone-" + i % 7), i * 37 % 10_000 / 100.0))
                .toList();
        Result<List<Row>, String> success = Result.ok(rows);
        Success plainSuccess = new Success(rows);
        Result<Object, String> failure = failure(ROWS);
        Failure plainFailure = plain(failure);
        Result<Object, String> three = failure(3);
        Body plainThree = body(three);
        String value = success.toJson();
        String problems = failure.toJson();

        requireEqual("toJson of problems", problems, JACKSON.writeValueAsString(plainFailure));
        requireEqual("toJson of records", value, JACKSON.writeValueAsString(plainSuccess));
        requireEqual(
                "fromJson of problems",
                plain(Result.fromJson(problems)),
                JACKSON.convertValue(maps(problems), Failure.class));
        // Jackson reads a small number as an Integer and Resultant as a Long, so the two are compared as text.
        requireEqual(
                "fromJson of a value",
                String.valueOf(Result.fromJson(value).unwrap()),
                String.valueOf(maps(value).get("value")));
        requireEqual("problem details", three.toProblemDetails(), JACKSON.writeValueAsString(plainThree));

        String toMaps = Peers.JACKSON + ", to maps";
        add(
                table,
                "toJson of 20,000 problems",
                Peers.JACKSON,
                Turns.ofLarge(failure::toJson, () -> JACKSON.writeValueAsString(plainFailure)));
        add(
                table,
                "toJson of 20,000 records",
                Peers.JACKSON,
                Turns.ofLarge(success::toJson, () -> JACKSON.writeValueAsString(plainSuccess)));
        add(
                table,
                "fromJson of 20,000 problems",
                toMaps,
                Turns.ofLarge(() -> Result.fromJson(problems), () -> maps(problems)));
        add(
                table,
                "fromJson of a value of 20,000 rows",
                toMaps,
                Turns.ofLarge(() -> Result.fromJson(value), () -> maps(value)));
        add(
                table,
                "problem details of three problems",
                Peers.JACKSON,
                Turns.ofSmall(three::toProblemDetails, () -> JACKSON.writeValueAsString(plainThree)));
    }

    private static void add(Table table, String work, String peer, Turns turns) {
        table.add("Java", work, peer, "time", "<=2", turns.ours(), turns.theirs());
    }

    private static Result<Object, String> failure(int count) {
        return Result.fromProblems(IntStream.range(0, count)
                .mapToObj(i -> Problem.of("must be between 1 and 65535, not " + (70_000 + i))
                        .withCode("port.range")
                        .at(i, "port"))
                .toList());
    }

    private static Failure plain(Result<?, ?> failure) {
        return new Failure(failure.problems().stream()
                .map(problem -> new Entry(problem.message(), problem.code(), problem.path()))
                .toList());
    }

    private static Body body(Result<?, ?> failure) {
        List<Detail> errors = failure.problems().stream()
                .map(problem ->
                        new Detail(problem.message(), "#/" + problem.path().get(0) + "/port", problem.code()))
                .toList();
        return new Body("about:blank", "Unprocessable Content", 422, errors.size() + " problems", errors);
    }

    private static Map<?, ?> maps(String json) {
        return JACKSON.readValue(json, Map.class);
    }

    private static void requireEqual(String job, Object ours, Object theirs) {
        if (!ours.equals(theirs)) {
            throw new IllegalStateException("Resultant and Jackson differ in " + job);
        }
    }
}
