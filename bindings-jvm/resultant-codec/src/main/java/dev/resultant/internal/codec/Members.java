package dev.resultant.internal.codec;

import java.util.HashSet;
import java.util.Set;

/** The rule for every object of the format: unknown members are skipped, null is absent, and none comes twice. */
final class Members {
    private Members() {}

    /** Calls {@code each} for the {@code known} members that are not null, and returns all known ones that it met. */
    static <X extends Exception> Set<String> read(Input<?, X> in, Set<String> known, Input.Member<X> each) throws X {
        return read(in, known, each, name -> in.skip());
    }

    /** The same, where {@code unknown} consumes each of the other members. */
    static <X extends Exception> Set<String> read(
            Input<?, X> in, Set<String> known, Input.Member<X> each, Input.Member<X> unknown) throws X {
        Set<String> met = new HashSet<>();
        in.members(name -> {
            if (!known.contains(name)) {
                unknown.read(name);
            } else if (!met.add(name)) {
                throw in.mismatch("`" + name + "` is there twice");
            } else if (!in.skipNull()) {
                each.read(name);
            }
        });
        return met;
    }
}
