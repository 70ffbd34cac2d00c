package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import dev.resultant.jackson3.Documents;
import dev.resultant.validation.BeanValidation;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Tests {@code Documents.convert} on the data of a {@link SourceFile}, and the hints that it shares with {@code read}. */
class ConvertTest {
    private static final ObjectMapper mapper = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .changeDefaultPropertyInclusion(usual -> usual.withContentInclusion(JsonInclude.Include.NON_NULL))
            .build();
    private static final com.fasterxml.jackson.databind.ObjectMapper TWO =
            new com.fasterxml.jackson.databind.ObjectMapper()
                    .registerModule(new com.fasterxml.jackson.datatype.jsr310.JavaTimeModule())
                    .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    enum Mode {
        @JsonProperty("read-only")
        READ_ONLY,
        PRIMARY
    }

    record Server(@NotBlank String host, @Max(65535) Integer port, Mode mode) {}

    record Config(List<@Valid Server> servers) {}

    record Scalars(Instant at, LocalDate day, BigInteger big, double ratio, Object any) {}

    enum Way {
        READ_2,
        READ_3,
        CONVERT_2,
        CONVERT_3;

        <T> Result<T, ?> map(SourceFile file, Class<T> type) {
            return switch (this) {
                case READ_2 -> dev.resultant.jackson2.Documents.read(TWO, file.name(), file.text(), type);
                case READ_3 -> Documents.read(mapper, file.name(), file.text(), type);
                case CONVERT_2 -> file.<T>check(data -> dev.resultant.jackson2.Documents.convert(TWO, data, type));
                case CONVERT_3 -> file.<T>check(data -> Documents.convert(mapper, data, type));
            };
        }

        @Nullable
        String help(String json, Class<?> type) {
            var problems = map(SourceFile.of("a.json", json), type).problems();
            assertThat(problems).hasSize(1);
            return problems.get(0).help();
        }
    }

    private static List<String> places(Result<?, ?> result) {
        return result.problems().stream()
                .map(problem -> problem.source().line() + " " + problem.path())
                .toList();
    }

    @Test
    void jackson3GivesEveryBadFieldOnItsLineAndJackson2TheFirst() {
        SourceFile file = SourceFile.of("app.yaml", """
                servers:
                  - host: a
                    port: http
                  - hots: b
                    port: [80]
                    mode: none
                  - port: 99999999999
                """);

        assertThat(places(Way.CONVERT_3.map(file, Config.class)))
                .containsExactlyInAnyOrder(
                        "3 [servers, 0, port]",
                        "4 [servers, 1, hots]",
                        "5 [servers, 1, port]",
                        "6 [servers, 1, mode]",
                        "7 [servers, 2, port]");
        assertThat(places(Way.CONVERT_2.map(file, Config.class))).containsExactly("3 [servers, 0, port]");
    }

    @Test
    void beanValidationGoesOnFromTheRecord() {
        SourceFile file = SourceFile.of("app.toml", "[[servers]]\nhost = ''\nport = 70000\n");
        try (var validators = Validation.buildDefaultValidatorFactory()) {
            BeanValidation validation = BeanValidation.of(validators.getValidator());

            Result<Config, Object> checked = file.check(
                    data -> Documents.convert(mapper, data, Config.class).then(validation::validate));

            assertThat(places(checked)).containsExactly("2 [servers, 0, host]", "3 [servers, 0, port]");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CONVERT_2", "CONVERT_3"})
    void everyScalarOfAFileIsMapped(Way way) {
        SourceFile toml = SourceFile.of(
                "a.toml", "at = 2027-01-31T08:00:00+01:00\nday = 2027-01-31\nbig = 9000000000\nratio = inf\nany = 1");
        SourceFile csv = SourceFile.of("a.csv", "host,port,mode\na,80,read-only\n");

        assertThat(way.map(toml, Scalars.class).unwrap())
                .isEqualTo(new Scalars(
                        Instant.parse("2027-01-31T07:00:00Z"),
                        LocalDate.of(2027, 1, 31),
                        BigInteger.valueOf(9_000_000_000L),
                        Double.POSITIVE_INFINITY,
                        1));
        assertThat(way.map(csv, Server[].class).unwrap()).containsExactly(new Server("a", 80, Mode.READ_ONLY));
    }

    @ParameterizedTest
    @EnumSource(names = {"CONVERT_2", "CONVERT_3"})
    void aNullIsKeptWhateverTheMapperWrites(Way way) {
        assertThat((Object) way.map(SourceFile.of("a.yaml", "a:"), Map.class).unwrap())
                .isEqualTo(Collections.singletonMap("a", null));
        assertThat(way.map(SourceFile.of("a.yaml", ""), Config.class).unwrap()).isNull();
    }

    @Test
    void withNoFileAProblemHasItsPathAndNoSource() {
        Object data = Map.of("a", List.of(1L, "x"));
        var three = Documents.convert(mapper, data, new TypeReference<Map<String, List<Integer>>>() {});
        var two = dev.resultant.jackson2.Documents.convert(
                TWO, data, new com.fasterxml.jackson.core.type.TypeReference<Map<String, List<Integer>>>() {});

        for (var result : List.of(two, three)) {
            assertThat(result.problems())
                    .singleElement()
                    .returns(List.of("a", 1), Problem::path)
                    .returns(null, Problem::source);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTypeThatCannotBeMappedIsABug(Way way) {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        way.map(SourceFile.of("a.json", "{}"), Runnable.class).ignore());
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownKeyGetsANearKeyThatIsAbsent(Way way) {
        assertThat(way.help("{\"servers\": [{\"host\": \"a\"}, {\"hots\": \"b\"}]}", Config.class))
                .isEqualTo("did you mean `host`?");
        assertThat(way.help("{\"servers\": [{\"hots\": \"a\", \"host\": \"b\"}]}", Config.class))
                .isNull();
        assertThat(way.help("{\"colour\": 1}", Server.class)).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownValueOfAnEnumGetsANearOneAsTheMapperSpellsIt(Way way) {
        assertThat(way.help("{\"mode\": \"readonly\"}", Server.class)).isEqualTo("did you mean `read-only`?");
        assertThat(way.help("{\"mode\": \"primray\"}", Server.class)).isEqualTo("did you mean `PRIMARY`?");
        assertThat(way.help("{\"mode\": \"none\"}", Server.class)).isNull();
        assertThat(way.help("{\"port\": \"primray\"}", Server.class)).isNull();
    }
}
