package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.jni.FileHandle;
import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.support.Unicode;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One {@code locate}. The core finds the places; errors and values never leave Java.
 *
 * @param name that of the text, or null for files
 * @param onHandle consumes a handle, and gives the located one
 */
record Locate(@Nullable String name, LongUnaryOperator onHandle) {
    static Locate inText(String name, String text, @Nullable Format format) {
        requireNonNull(name, "name");
        requireNonNull(text, "text");
        return new Locate(name, handle -> {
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
        });
    }

    static Locate as(String name, String text, Format format) {
        return inText(name, text, requireNonNull(format, "format"));
    }

    static Locate inFile(SourceFile file) {
        return new Locate(requireNonNull(file, "file").name(), inFiles(List.of(file)).onHandle);
    }

    static Locate inFiles(List<SourceFile> files) {
        List<FileHandle> handles = requireNonNull(files, "files").stream()
                .map(file -> requireNonNull(file, "file").handle)
                .toList();
        return new Locate(null, handle -> FileHandle.borrowAll(handles, all -> Native.locateFiles(handle, all)));
    }

    /** Consumes a handle, and gives the located one. */
    long applyTo(long handle) {
        return onHandle.applyAsLong(handle);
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
        while (located.hasNext()) {
            result = result.note(located.next());
        }
        return result;
    }

    /**
     * Returns a placeholder with the source of each problem and warning, followed by the core's notes.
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
