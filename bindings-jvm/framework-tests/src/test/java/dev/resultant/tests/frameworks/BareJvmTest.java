package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Result;
import dev.resultant.tests.support.Jvm;
import io.micronaut.context.ApplicationContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BareJvmTest {
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws Exception {
            String json = "{\"failure\":\"a\"}";
            var two = new com.fasterxml.jackson.databind.ObjectMapper().findAndRegisterModules();
            System.out.println(two.writeValueAsString(two.readValue(json, Result.class)));
            var three = tools.jackson.databind.json.JsonMapper.builder()
                    .findAndAddModules()
                    .build();
            System.out.println(three.writeValueAsString(three.readValue(json, Result.class)));
            try (var application =
                    ApplicationContext.builder().deduceEnvironment(false).start()) {
                var serde = application.getBean(io.micronaut.serde.ObjectMapper.class);
                System.out.println(serde.writeValueAsString(serde.readValue(json, Result.class)));
            }
        }
    }

    @Test
    void mappingNeedsNoKotlinNoHttpServerAndNoNativeLibrary(@TempDir Path folder) throws Exception {
        Pattern optional = Pattern.compile("kotlin-stdlib|resultant-kotlin|micronaut-(http-server|http-netty|router)");
        String classes = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(optional.asPredicate().negate())
                .collect(Collectors.joining(File.pathSeparator));
        // With nowhere to unpack it, the native library cannot load.
        List<String> command =
                List.of("-Djava.io.tmpdir=" + folder.resolve("missing"), "-cp", classes, Program.class.getName());

        assertThat(Jvm.run(Jvm.java(command), Map.of()).lines().filter("{\"problems\":[{\"message\":\"a\"}]}"::equals))
                .hasSize(3);
    }
}
