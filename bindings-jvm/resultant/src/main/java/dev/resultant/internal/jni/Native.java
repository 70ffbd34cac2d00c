package dev.resultant.internal.jni;

import dev.resultant.ProblemException;
import dev.resultant.Problems;
import dev.resultant.Severity;
import dev.resultant.internal.wire.Wire;
import dev.resultant.internal.wire.WireReader;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The entry points of the native library. {@link Loader#require} comes before any that takes no handle.
 *
 * <p>A handle is the address of an {@code rslt_result_t} that this library made. {@code free}, {@code step}, {@code
 * locate}, {@code locateFiles}, {@code combine} and {@code panic} consume theirs, also when they throw; the rest borrow. Byte arrays hold the {@link Wire}
 * stream. The library finds this class, whatever a shading tool has renamed it to, and registers these methods itself.
 */
@SuppressWarnings("unused") // The library reads ABI and VERSION, and calls raise.
public final class Native {
    /** The version of these entry points and of the stream. The library refuses to load if its own differs. */
    static final int ABI = 0x52530006;

    /** The release's version. The library refuses to load if its own differs. */
    static final String VERSION = "0.2.0";

    public static final int MAP = 0;
    public static final int THEN = 1;
    public static final int MAP_ERROR = 2;
    public static final int RECOVER = 3;
    public static final int VALIDATE = 4;
    public static final int AT = 5;
    public static final int IN_SOURCE = 6;
    public static final int WARN_OR_NOTE = 7;
    public static final int FAIL = 8;
    public static final int STRICT = 9;
    public static final int LENIENT = 10;
    public static final int MAP_PROBLEMS = 11;
    public static final int MAP_WARNINGS = 12;

    private Native() {}

    /** The library looks for this method's name on the stack. */
    static void loadResultantLibrary(String name, boolean isPath) {
        if (isPath) {
            System.load(name);
        } else {
            System.loadLibrary(name);
        }
    }

    /** The library calls this to throw the problems that the core found, or a panic that it caught. */
    private static void raise(byte[] stream) {
        Problems<Object> problems = new WireReader(stream).problems(Severity.ERROR);
        if ("resultant.misuse".equals(problems.get(0).code())) {
            throw new IllegalArgumentException(problems.get(0).message());
        }
        throw new ProblemException(problems);
    }

    public static native long make(byte[] result);

    public static native long makeProblem(byte[] problem);

    public static native long fromJson(byte[] json, int maxBytes);

    public static native long fromProblemDetails(byte[] body);

    /** Returns the handle of the failure for a document of this length if it is too long, and otherwise 0. */
    public static native long tooLong(long length, int maxBytes);

    /** Consumes a handle that any copy of the core made. An address that is not a handle gives a failure. */
    public static native long adopt(long address);

    public static native long copy(long handle);

    /** A new handle with only the problems, or only the warnings. */
    public static native long copySide(long handle, boolean warnings);

    public static native void free(long handle);

    public static native long step(
            long handle, int step, byte @Nullable [] arguments, @Nullable UnaryOperator<byte[]> callback);

    public static native long locate(long handle, byte[] options, byte[] text);

    public static native long locateFiles(long handle, long[] files);

    // A file is the address of a SourceFile of the core. Only freeFile consumes it.

    public static native long newFile(byte[] options, byte[] bytes);

    public static native long fileWithOmitEmpty(long file, boolean omitEmpty);

    public static native void freeFile(long file);

    public static native byte[] fileText(long file);

    public static native boolean isTable(long file);

    public static native byte[] headings(long file);

    public static native byte[] sourceOf(long file, byte[] path);

    /** The problems, the warnings and the data. Unless {@code despiteProblems}, a failure has no data. */
    public static native byte[] readFile(long file, boolean despiteProblems);

    /** The problems that are kept, each with its position as its error. */
    public static native byte[] foldColumns(long file, byte[] problems);

    /** {@code callback} gets the values, if there are no problems. */
    public static native long combine(long[] handles, UnaryOperator<byte[]> callback);

    public static native int count(long handle, boolean warnings);

    /** Whether the result is a success of null. */
    public static native boolean isAbsent(long handle);

    public static native byte[] read(long handle, boolean withValue);

    /** A list of the one problem at {@code index}; an empty list if there is none. */
    public static native byte[] readProblem(long handle, boolean warnings, int index);

    public static native byte[] report(long handle, byte[] options);

    public static native byte[] toSarif(long handle, byte[] toolAndVersion);

    public static native byte[] parsePath(byte[] text);

    /** The help that names the known word that is nearest to a word, or no bytes. */
    public static native byte[] didYouMean(byte[] wordAndKnown);

    public static native byte[] toJson(long handle, boolean standard);

    public static native byte[] toProblemDetails(long handle, byte[] options);

    // These three need no handle. Where a length is given, the stream is that many bytes at the start of the array.

    public static native byte[] writeJson(byte[] warningsAndState, int length, boolean standard);

    public static native byte[] writeProblemDetails(byte[] optionsAndProblems, int length);

    /** The stream of the result that a document holds. */
    public static native byte[] readJson(byte[] json, int maxBytes);

    /** A name for an error's type, if a message looks like a list of its fields, and otherwise no bytes. */
    public static native byte[] generatedName(byte[] messageAndKeys);

    /** A map from the name of each function of a library to its address, or the text that says why there is none. */
    public static native byte[] loadFunctions(byte[] path);

    /** The stream of the result that a function gives for a value. */
    public static native byte[] callFunction(long function, byte[] value, int length);

    public static native boolean useColor(boolean standardError);

    /** Panics while it owns {@code handle}, so that tests can see what a bug in the core does. */
    private static native void panic(long handle);
}
