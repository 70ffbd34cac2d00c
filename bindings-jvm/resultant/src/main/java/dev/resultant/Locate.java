package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.support.Unicode;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The arguments of one {@code locate}. The core finds the places; errors and values never leave Java. */
record Locate(String name, String text, @Nullable Format format) {
    Locate {
        requireNonNull(name, "name");
        requireNonNull(text, "text");
    }

    static Locate as(String name, String text, Format format) {
        return new Locate(name, text, requireNonNull(format, "format"));
    }

    /** Consumes a handle, and gives the located one. */
    long applyTo(long handle) {
        byte[] options;
        byte[] bytes;
        try {
            options = new WireWriter()
                    .text(name)
                    .optionalText(format == null ? null : format.name())
                    .finish();
            bytes = Unicode.utf8(text);
        } catch (Throwable thrown) {
            Native.free(handle);
            throw thrown;
        }
        return Native.locate(handle, options, bytes);
    }

    <T extends @Nullable Object, E> Result<T, E> applyTo(Result<T, E> from) {
        if (Chain.isClean(from)) {
            return from;
        }
        Problems<E> problems = Chain.peekProblems(from);
        Problems<String> warnings = Chain.peekWarnings(from);
        Iterator<Problem<Object>> located = placesOf(problems, warnings).iterator();
        Problems<E> placedProblems = problems.mapEach(problem -> problem.withPlaceOf(located.next(), name));
        Problems<String> placedWarnings = warnings.mapEach(warning -> warning.withPlaceOf(located.next(), name));
        Result<T, E> result = Chain.changed(from, placedProblems, placedWarnings);
        return located.hasNext() ? result.note(located.next()) : result;
    }

    /**
     * Returns a placeholder with the source of each problem and warning, followed by the core's note if it made one.
     */
    private Problems<Object> placesOf(Problems<?> problems, Problems<String> warnings) {
        // The placeholders are sent as the warnings of a success, so that they and the note come back as one list.
        WireWriter out = new WireWriter().count(0).value(null).count(problems.size() + warnings.size());
        problems.forEach(problem -> out.problem(problem.placeOnly(), false));
        warnings.forEach(warning -> out.problem(warning.placeOnly(), false));
        Loader.require();
        long handle = applyTo(Native.make(out.finish()));
        try {
            return new WireReader(Native.read(handle, false)).warningsOfSuccess();
        } finally {
            Native.free(handle);
        }
    }
}
