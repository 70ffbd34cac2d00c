package dev.resultant.tests.frameworks;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.jackson3.Documents;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

class DocumentsTest {
    private static final ObjectMapper mapper = new JsonMapper();
    private static final ObjectMapper STRICT = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();
    private static final com.fasterxml.jackson.databind.ObjectMapper TWO =
            new com.fasterxml.jackson.databind.ObjectMapper();

    private static final String BAD = """
            {"servers": [
              {"port": "http", "day": "MONDAY"},
              {"hots": {"a": 1}, "port": [80], "day": "someday"}
            ], "name": "shop"}""";

    record Server(int port, DayOfWeek day) {
        Server {
            requireNonNull(day);
        }
    }

    record Config(List<Server> servers, String name) {}

    private static List<String> places(Result<?, String> result) {
        assertThat(result.warnings()).isEmpty();
        return result.problems().stream()
                .map(problem -> problem.source().line() + ":" + problem.source().column() + " " + problem.path())
                .toList();
    }

    private static <T> Result<T, String> readByTwo(String text, Class<T> type) {
        return dev.resultant.jackson2.Documents.read(TWO, "app.json", text, type);
    }

    @Test
    void jackson3GivesEveryBadFieldAndJackson2TheFirst() {
        String text = BAD;
        Result<Config, String> config = Documents.read(mapper, "app.json", text, Config.class);

        assertThat(places(config))
                .containsExactly("2:4 [servers, 0, port]", "3:22 [servers, 1, port]", "3:36 [servers, 1, day]");
        assertThat(config.problems().get(0).toString())
                .startsWith("app.json:2:4: ")
                .contains("\"http\"");
        assertThat(places(readByTwo(BAD, Config.class))).containsExactly("2:4 [servers, 0, port]");
    }

    @Test
    void anUnknownPropertyIsAProblemOnlyIfTheMapperSaysSo() {
        String text = "{\"hots\": 1, \"port\": 80, \"day\": \"MONDAY\", \"x\": []}";

        assertThat(Documents.read(mapper, "f", text, Server.class))
                .isEqualTo(Result.ok(new Server(80, DayOfWeek.MONDAY)));
        assertThat(places(Documents.read(STRICT, "f", text, Server.class))).containsExactly("1:2 [hots]", "1:42 [x]");
        assertThat(places(Documents.read(STRICT, "f", BAD, Config.class)))
                .contains("3:4 [servers, 1, hots]")
                .hasSize(4);
        assertThat(places(readByTwo(text, Server.class))).containsExactly("1:2 [hots]");
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes(@JsonSubTypes.Type(value = Box.class, name = "box"))
    interface Shape {}

    record Box(int size) implements Shape {}

    @Test
    void aBufferedFieldIsNotBlamedOnTheOneThatTheParserIsAt() {
        String text = "[{\"size\": \"big\", \"type\": \"box\"}]";

        assertThat(places(Documents.read(mapper, "f", text, new TypeReference<List<Shape>>() {})))
                .containsExactly("1:3 [0, size]");
    }

    @Test
    void whatStopsJacksonComesAfterWhatItReadPast() {
        var maps = new TypeReference<Map<String, Byte>>() {};

        assertThat(places(Documents.read(mapper, "f", "{\"1\": \"x\", \"2\": 99999999999, \"3\": \"y\"}", maps)))
                .containsExactly("1:2 [1]", "1:12 [2]");
        assertThat(places(Documents.read(mapper, "f", "[{\"port\": 1}]", Server[].class)))
                .containsExactly("1:2 [0]");
        assertThat(places(readByTwo("{\"port\": 99999999999}", Server.class))).containsExactly("1:2 [port]");
    }

    @Test
    void aSyntaxErrorHasItsLineAndIsNoInputOrOutputError() {
        String text = "{\"servers\": [\n  {\"port\" 1}]}";
        Source place = Source.of("app.json", 2, 11);

        assertThat(Documents.read(mapper, "app.json", text, Config.class).problems())
                .singleElement()
                .returns(place, Problem::source)
                .returns(List.of(), Problem::path);
        assertThat(readByTwo(text, Config.class).problems().get(0).source()).isEqualTo(place);
        for (var caught :
                List.of(Result.catching(() -> TWO.readTree(text)), Result.catching(() -> mapper.readTree(text)))) {
            assertThat(caught.inSource("app.json").problems().get(0))
                    .returns(null, Problem::code)
                    .returns(place, Problem::source);
        }
        assertThat(Result.catching(() -> TWO.readValue("[]", Config.class))
                        .problems()
                        .get(0)
                        .code())
                .isNull();
    }

    @Test
    void aTypeThatCannotBeMappedIsABug() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Documents.read(mapper, "f", "{}", Runnable.class).ignore());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> readByTwo("{}", Runnable.class).ignore());
    }
}
