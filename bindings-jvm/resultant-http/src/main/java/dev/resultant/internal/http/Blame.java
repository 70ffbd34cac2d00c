package dev.resultant.internal.http;

import dev.resultant.Problem;
import dev.resultant.ProblemException;
import dev.resultant.Problems;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Whose fault a failure is. Only an exception that was given no message counts, and the codes of the library's own bugs:
 * any other problem was written for the client.
 */
public final class Blame {
    /** The first exception of each class that is an outage or a bug, and the first of each other class. */
    private final Map<Class<?>, Throwable> faults = new LinkedHashMap<>();

    private final Map<Class<?>, Throwable> others = new LinkedHashMap<>();
    private boolean hasBugCode;

    private final Deque<Problems<?>> pending = new ArrayDeque<>();
    private final Set<Throwable> opened = Collections.newSetFromMap(new IdentityHashMap<>());

    private Blame() {}

    public static Blame of(Problems<?> problems) {
        Blame blame = new Blame();
        for (Problems<?> next = problems; next != null; next = blame.pending.poll()) {
            next.forEach(blame::add);
        }
        return blame;
    }

    /**
     * Whether a handler that is declared for {@code type} takes every exception. Such a handler says nothing about one of
     * them, so a parser's exception stays the client's mistake.
     */
    public static boolean isCatchAll(Class<?> type) {
        return type.isAssignableFrom(RuntimeException.class);
    }

    /**
     * The exceptions to offer to the framework, in order. The first that has a status or a handler there is answered as if
     * it was thrown. An outage or a bug is never hidden behind another exception's answer.
     */
    public List<Throwable> offers() {
        if (hasBugCode || faults.size() > 1) {
            return List.of();
        }
        return new ArrayList<>((faults.isEmpty() ? others : faults).values());
    }

    boolean isServers() {
        return hasBugCode || !faults.isEmpty();
    }

    @Nullable
    Throwable firstFault() {
        return faults.values().stream().findFirst().orElse(null);
    }

    private void add(Problem<?> problem) {
        hasBugCode |= ServerFaults.isBugCode(problem.code());
        Object error = problem.error() instanceof Problem<?> returned ? returned.error() : problem.error();
        // After lenient and strict, the error is a text, and the exception is its original.
        Object source = error instanceof Throwable ? error : problem.original();
        if (source instanceof Throwable thrown && problem.message().equals(text(thrown))) {
            add(unwrapped(thrown));
        }
    }

    private void add(Throwable thrown) {
        if (thrown instanceof ProblemException caught) {
            open(caught);
        } else {
            (isFault(thrown) ? faults : others).putIfAbsent(thrown.getClass(), thrown);
        }
    }

    private void open(ProblemException caught) {
        if (opened.add(caught)) {
            pending.add(caught.problems());
        }
    }

    /** A cause counts if the message quotes it, as a wrapper's message often does. */
    private boolean isFault(Throwable thrown) {
        String message = text(thrown);
        boolean isInMapper = false;
        for (Throwable cause : Exceptions.causes(thrown)) {
            if (message.contains(String.valueOf(cause.getMessage())) || message.contains(text(cause))) {
                if (cause instanceof ProblemException caught) {
                    open(caught);
                    return false;
                }
                if (ServerFaults.isOutage(cause) || (!isInMapper && ServerFaults.isBug(cause))) {
                    return true;
                }
            }
            isInMapper |= ServerFaults.isMappers(cause);
        }
        return false;
    }

    /** The exception without the wrappers of a future. */
    public static Throwable unwrapped(Throwable thrown) {
        return Exceptions.causes(thrown).stream()
                .filter(cause -> !(cause instanceof CompletionException || cause instanceof ExecutionException))
                .findFirst()
                .orElse(thrown);
    }

    private static String text(Throwable thrown) {
        return Problem.of(thrown).message();
    }
}
