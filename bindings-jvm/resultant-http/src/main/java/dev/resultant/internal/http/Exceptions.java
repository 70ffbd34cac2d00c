package dev.resultant.internal.http;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Recognises exceptions by the names of their classes, since the libraries that declare them may be absent. */
public final class Exceptions {
    private Exceptions() {}

    /** The exception and then its causes, which may form a loop. */
    public static List<Throwable> causes(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(100)
                .toList();
    }

    /** Whether the class of {@code thrown}, or one that it extends, has one of these simple or qualified names. */
    public static boolean extendsOneOf(Throwable thrown, Set<String> names) {
        return Stream.<Class<?>>iterate(thrown.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> names.contains(type.getSimpleName()) || names.contains(type.getName()));
    }
}
