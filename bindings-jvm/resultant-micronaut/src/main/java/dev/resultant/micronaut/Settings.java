package dev.resultant.micronaut;

import dev.resultant.Dialect;
import io.micronaut.context.BeanContext;
import io.micronaut.context.annotation.Requires;
import io.micronaut.context.annotation.Value;
import io.micronaut.json.JsonMapper;
import io.micronaut.json.tree.JsonNode;
import io.micronaut.serde.Serde;
import jakarta.inject.Singleton;
import java.io.IOException;

/** What the serdes take from the application. */
@Singleton
@Requires(classes = Serde.class)
final class Settings {
    private final Dialect dialect;
    // The mapper is looked up late, since it depends on the serdes.
    private final BeanContext beans;

    Settings(@Value("${resultant.json.dialect:STANDARD}") Dialect dialect, BeanContext beans) {
        this.dialect = dialect;
        this.beans = beans;
    }

    Dialect dialect() {
        return dialect;
    }

    String json(JsonNode node) throws IOException {
        return beans.getBean(JsonMapper.class).writeValueAsString(node);
    }
}
