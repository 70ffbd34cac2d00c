package dev.resultant.tests.frameworks.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.resultant.tests.support.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads what each release wrote: as it is, and with its keys in another order, as a database may give it back. */
class FrozenTest {
    private static final List<String> RELEASES = List.of("0.1", "0.2");
    private static final JsonMapper TREES = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    @TestFactory
    List<DynamicTest> everyFileIsReadWhole() {
        List<DynamicTest> tests = new ArrayList<>();
        for (String release : RELEASES) {
            Path folder = Repository.path("bindings-jvm/framework-tests/src/test/resources/frozen/" + release);
            for (Serializer serializer : Serializer.values()) {
                for (Object sample : serializer.samples()) {
                    Path file = serializer.file(folder, sample);
                    tests.add(dynamicTest(file.toString(), () -> assertHolds(file, serializer, sample)));
                }
            }
        }
        return tests;
    }

    private static void assertHolds(Path file, Serializer serializer, Object sample) throws IOException {
        List<String> lines = Files.readAllLines(file);

        assertThat(lines).hasSize(2);
        for (String json : lines) {
            JsonNode tree = TREES.readTree(json);
            reverseKeys(tree);
            String reversed = TREES.writeValueAsString(tree);

            assertThat(serializer.read(json, sample)).as("%s", json).isEqualTo(sample);
            assertThat(serializer.read(reversed, sample)).as("%s", reversed).isEqualTo(sample);
        }
    }

    private static void reverseKeys(JsonNode node) {
        node.forEach(FrozenTest::reverseKeys);
        if (node instanceof ObjectNode object) {
            List<String> keys = new ArrayList<>(object.propertyNames());
            Collections.reverse(keys);
            keys.forEach(key -> object.set(key, object.remove(key)));
        }
    }
}
