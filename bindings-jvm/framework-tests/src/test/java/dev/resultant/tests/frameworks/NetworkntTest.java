package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.resultant.Collector;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.SourceFile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** The recipe for a validator that prints its paths. */
class NetworkntTest {
    private static final ObjectMapper mapper = new JsonMapper();
    private static final Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema("""
            {"type": "object", "required": ["servers"], "properties": {
              "servers": {"items": {"required": ["host"], "properties": {"port": {"maximum": 65535}}}},
              "routes": {"additionalProperties": {"type": "string"}}}}""");

    static Result<Object, String> validate(Schema schema, Object data) {
        var found = new Collector<String>();
        for (var error : schema.validate(mapper.<JsonNode>valueToTree(data))) {
            Object[] path = Result.parsePath(error.getInstanceLocation().toString());
            found.add(
                    Problem.of(error.getMessage()).withCode(error.getKeyword()).at(path));
        }
        return found.finish(data);
    }

    @Test
    void eachErrorIsOnItsLine() {
        SourceFile file = SourceFile.of("app.yaml", """
                servers:
                  - host: a
                    port: 70000
                  - port: 80
                routes:
                  /a.b: 1
                  404: 2
                """);

        Result<Object, Object> checked = file.check(data -> validate(schema, data));

        assertThat(checked.problems())
                .extracting(problem -> problem.source().line() + " " + problem.code() + " " + problem.path())
                .containsExactlyInAnyOrder(
                        "3 maximum [servers, 0, port]",
                        "4 required [servers, 1]",
                        "6 type [routes, /a.b]",
                        "7 type [routes, 404]");
    }

    @Test
    void aGoodFileGivesItsDataAndAnErrorOfTheRootHasNoPath() {
        assertThat(SourceFile.of("a.yaml", "servers: []").check(data -> validate(schema, data)))
                .isEqualTo(Result.ok(Map.of("servers", List.of())));
        assertThat(SourceFile.of("a.yaml", "")
                        .check(data -> validate(schema, data))
                        .problems())
                .singleElement()
                .returns("type", Problem::code)
                .returns(List.of(), Problem::path);
    }
}
