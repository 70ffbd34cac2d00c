package dev.resultant.internal.stored;

import static dev.resultant.internal.model.ModelAccess.MODEL;

import dev.resultant.Problem;

/** Gives a problem the message that was stored with it. */
public final class StoredMessages {
    private StoredMessages() {}

    /** As {@link Problem#withMessage}, but problem details still hide a message that lists the error's fields. */
    public static <E> Problem<E> restore(Problem<E> problem, String message) {
        return MODEL.withStoredMessage(problem, message);
    }
}
