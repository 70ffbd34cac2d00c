package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** An exception is read from its message, which one about a file takes for the file's name. */
class StoredFileFailureTest {
    private static final ObjectMapper mapper =
            JsonMapper.builder().findAndAddModules().build();

    private static Result<String, NoSuchFileException> read(String json) {
        return mapper.readValue(json, new TypeReference<>() {});
    }

    @Test
    void itKeepsItsMessage() {
        String json = mapper.writeValueAsString(Result.problem(new NoSuchFileException("a.csv")));

        assertThat(read(json)).hasToString("Err([a.csv: error[ENOENT]: no such file])");
        assertThat(read(json.replace("no such file", "a.csv: NoSuchFileException")))
                .hasToString("Err([a.csv: error[ENOENT]: a.csv: NoSuchFileException])");
    }
}
