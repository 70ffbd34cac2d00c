package dev.resultant.micronaut;

import dev.resultant.internal.codec.Data;
import io.micronaut.json.tree.JsonNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An error as a tree. */
record BufferedError(JsonNode node, Settings settings) implements Data<IOException> {
    @Override
    public @Nullable String text() {
        return node.isString() ? node.getStringValue() : null;
    }

    @Override
    public @Nullable Object tree() {
        return node.getValue();
    }

    @Override
    public String json() throws IOException {
        return settings.json(node);
    }
}
