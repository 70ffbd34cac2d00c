package dev.resultant.jackson3;

import dev.resultant.internal.codec.Hints;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Says which members a document has. It reads the document as a tree when it is first asked. */
final class Document {
    private final Supplier<@Nullable JsonNode> readTree;
    private @Nullable JsonNode tree;

    Document(Supplier<@Nullable JsonNode> readTree) {
        this.readTree = readTree;
    }

    boolean has(List<Object> path) {
        return !nodeAt(path).isMissingNode();
    }

    /** The help for the unknown key that {@code path} ends in. */
    String hintForKey(List<Object> path, String key, @Nullable Collection<?> known) {
        return Hints.forKey(key, known, nodeAt(path.subList(0, Math.max(0, path.size() - 1)))::has);
    }

    private JsonNode nodeAt(List<Object> path) {
        if (tree == null) {
            tree = treeOrMissing();
        }
        JsonNode node = tree;
        for (Object step : path) {
            node = step instanceof Integer index ? node.path(index) : node.path((String) step);
        }
        return node;
    }

    private JsonNode treeOrMissing() {
        try {
            JsonNode read = readTree.get();
            return read == null ? MissingNode.getInstance() : read;
        } catch (JacksonException laterSyntaxError) {
            return MissingNode.getInstance();
        }
    }
}
