package dev.resultant.tests.frameworks.stored;

import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import dev.resultant.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Each serializer, and the samples that it stores. Its program writes a release's frozen files, when that release's
 * classes are on the class path. A file has a line for each dialect.
 */
enum Serializer {
    JACKSON2("jackson2") {
        private com.fasterxml.jackson.databind.ObjectMapper mapper(Object sample) {
            var mapper = new com.fasterxml.jackson.databind.ObjectMapper().findAndRegisterModules();
            var allowed = com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder()
                    .allowIfSubType("dev.resultant.")
                    .allowIfSubType(ArrayList.class)
                    .build();
            var typing = com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping.OBJECT_AND_NON_CONCRETE;
            return sample instanceof Samples.IdsOfTheMapper
                    ? mapper.activateDefaultTyping(allowed, typing, As.PROPERTY)
                    : mapper;
        }

        @Override
        String write(Object sample, Dialect dialect) throws IOException {
            return mapper(sample).writer().withAttribute(Dialect.class, dialect).writeValueAsString(sample);
        }

        @Override
        Object read(String json, Object sample) throws IOException {
            return mapper(sample).readValue(json, sample.getClass());
        }
    },

    JACKSON3("jackson3") {
        private tools.jackson.databind.ObjectMapper mapper(Object sample) {
            var mapper = tools.jackson.databind.json.JsonMapper.builder().findAndAddModules();
            var allowed = tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder()
                    .allowIfSubType("dev.resultant.")
                    .allowIfSubType(ArrayList.class)
                    .build();
            if (sample instanceof Samples.IdsOfTheMapper) {
                mapper.activateDefaultTyping(
                        allowed, tools.jackson.databind.DefaultTyping.OBJECT_AND_NON_CONCRETE, As.PROPERTY);
            }
            return mapper.build();
        }

        @Override
        String write(Object sample, Dialect dialect) {
            return mapper(sample).writer().withAttribute(Dialect.class, dialect).writeValueAsString(sample);
        }

        @Override
        Object read(String json, Object sample) {
            return mapper(sample).readValue(json, sample.getClass());
        }
    },

    MICRONAUT("micronaut") {
        private io.micronaut.serde.ObjectMapper.CloseableObjectMapper mapper(Dialect dialect) {
            return io.micronaut.serde.ObjectMapper.create(
                    Map.of("resultant.json.dialect", dialect.name()), "dev.resultant.micronaut");
        }

        @Override
        String write(Object sample, Dialect dialect) throws IOException {
            try (var mapper = mapper(dialect)) {
                return mapper.writeValueAsString(sample);
            }
        }

        @Override
        Object read(String json, Object sample) throws IOException {
            try (var mapper = mapper(Dialect.STANDARD)) {
                return mapper.readValue(json, sample.getClass());
            }
        }

        @Override
        List<Object> samples() {
            return List.of(Samples.plain(), Samples.idsOfClasses());
        }
    };

    private final String folder;

    Serializer(String folder) {
        this.folder = folder;
    }

    abstract String write(Object sample, Dialect dialect) throws IOException;

    /** Reads {@code json} as the class of {@code sample}. */
    abstract Object read(String json, Object sample) throws IOException;

    List<Object> samples() {
        return List.of(Samples.plain(), Samples.idsOfClasses(), Samples.idsOfProperties(), Samples.idsOfTheMapper());
    }

    Path file(Path release, Object sample) {
        return release.resolve(folder).resolve(sample.getClass().getSimpleName() + ".jsonl");
    }

    /** Takes the folder for a new release's files. */
    public static void main(String[] args) throws IOException {
        for (Serializer serializer : values()) {
            for (Object sample : serializer.samples()) {
                Path file = serializer.file(Path.of(args[0]), sample);
                Files.createDirectories(file.getParent());
                String lines = serializer.write(sample, Dialect.STANDARD) + "\n"
                        + serializer.write(sample, Dialect.SUCCESS_FAILURE) + "\n";
                Files.writeString(file, lines, StandardOpenOption.CREATE_NEW);
            }
        }
    }
}
