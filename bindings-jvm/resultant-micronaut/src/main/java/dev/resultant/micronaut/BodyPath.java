package dev.resultant.micronaut;

import dev.resultant.internal.http.Exceptions;
import dev.resultant.internal.http.InvalidRequest;
import io.micronaut.core.type.Argument;
import io.micronaut.serde.exceptions.SerdeException;
import io.micronaut.serde.exceptions.path.CollectionItemReferencePath;
import io.micronaut.serde.exceptions.path.MapItemReferencePath;
import io.micronaut.serde.exceptions.path.PropertyReferencePath;
import io.micronaut.serde.exceptions.path.ReferencePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where in a body the mapper failed, in the JSON's own names. */
final class BodyPath {
    private BodyPath() {}

    static List<Object> of(Throwable thrown, Argument<?> body, JsonNames names) {
        for (Throwable cause : Exceptions.causes(thrown)) {
            if (Exceptions.extendsOneOf(cause, Set.of("io.micronaut.serde.exceptions.SerdeException"))) {
                try {
                    return Serialization.path(cause, body, names);
                } catch (LinkageError olderThanPaths) {
                    return List.of();
                }
            }
        }
        return InvalidRequest.path(thrown);
    }

    /** Holds every use of Micronaut Serialization, which may not be on the class path. */
    private static final class Serialization {
        /** Some deserializers, such as that of arrays, add no step. The path ends where its types show such a gap. */
        static List<Object> path(Throwable thrown, Argument<?> body, JsonNames names) {
            List<ReferencePath> steps = ((SerdeException) thrown).getPath();
            List<Object> path = new ArrayList<>();
            Argument<?> reached = body;
            for (int i = steps.size() - 1; i >= 0; i--) {
                reached = reached.getType() == Optional.class ? parameter(reached, 0) : reached;
                ReferencePath step = steps.get(i);
                if (step instanceof PropertyReferencePath property
                        && reached.getType() != Object.class
                        && reached.getType().isAssignableFrom(property.type())) {
                    String own = property.property().getName();
                    // A key that the type does not declare is named as it was sent.
                    boolean isSent =
                            i == 0 && String.valueOf(thrown.getMessage()).startsWith("Unknown property");
                    String name = isSent ? own : names.apply(property.type(), own);
                    if (!name.isEmpty()) {
                        path.add(name);
                    }
                    reached = property.property();
                } else if (step instanceof CollectionItemReferencePath item
                        && Iterable.class.isAssignableFrom(reached.getType())) {
                    path.add(item.index());
                    reached = parameter(item.collectionArgument(), 0);
                } else if (step instanceof MapItemReferencePath item && Map.class.isAssignableFrom(reached.getType())) {
                    path.add(item.key());
                    reached = parameter(item.mapArgument(), 1);
                } else {
                    break;
                }
            }
            return path;
        }

        private static Argument<?> parameter(Argument<?> type, int index) {
            Argument<?>[] parameters = type.getTypeParameters();
            return index < parameters.length ? parameters[index] : Argument.OBJECT_ARGUMENT;
        }
    }
}
