package dev.resultant;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.jni.Copies;
import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a native library offers through {@code resultant_ffi::functions!}.
 *
 * <pre>{@code
 * var checkOrder = NativeFunctions.load(path).function("check_order");
 * Result<Object, String> priced = body.then(checkOrder).at("order");
 * }</pre>
 *
 * <p>A library is loaded for good. Loading runs its code, so load only what you trust. Threads may call its functions at
 * the same time.
 */
@CheckReturnValue
public final class NativeFunctions {
    /** Each copy of a resource would be a library of its own, which is never unloaded. */
    private static final ClassValue<Map<String, NativeFunctions>> RESOURCES = new ClassValue<>() {
        @Override
        protected Map<String, NativeFunctions> computeValue(Class<?> owner) {
            return new ConcurrentHashMap<>();
        }
    };

    private final String library;
    private final Map<?, ?> addresses;

    private NativeFunctions(String library, Path file) {
        this.library = library;
        Loader.require();
        Object loaded = new WireReader(Native.loadFunctions(
                        new WireWriter().text(file.toString()).finish()))
                .value();
        if (!(loaded instanceof Map<?, ?> table)) {
            throw new UnsatisfiedLinkError(String.valueOf(loaded).replace(file.toString(), library));
        }
        this.addresses = table;
    }

    /**
     * Loads the library at {@code path}.
     *
     * @throws UnsatisfiedLinkError if the file is missing, is no library, or has no table of functions
     */
    public static NativeFunctions load(Path path) {
        Path file = requireNonNull(path, "path").toAbsolutePath();
        return new NativeFunctions(file.toString(), file);
    }

    /**
     * Loads a library from the resources beside {@code owner}. For the name {@code orders} on Linux x86-64, that is {@code
     * native-libs/linux-x86_64/liborders.so} in the folder of the class's package.
     *
     * @throws UnsatisfiedLinkError if there is no such resource, or it is no library with a table of functions
     */
    public static NativeFunctions load(Class<?> owner, String name) {
        String file = System.mapLibraryName(requireNonNull(name, "name"));
        return RESOURCES.get(requireNonNull(owner, "owner")).computeIfAbsent(file, unused -> loadResource(owner, file));
    }

    private static NativeFunctions loadResource(Class<?> owner, String file) {
        String resource = Copies.resourceOf(file);
        String shown = resource + " beside " + owner.getName();
        List<NativeFunctions> loaded = new ArrayList<>();
        try (InputStream library = owner.getResourceAsStream(resource)) {
            if (library == null) {
                String hint = owner.getModule().isNamed() ? ", or its module does not let others read it" : "";
                throw new UnsatisfiedLinkError("there is no resource " + shown + hint);
            }
            Copies.load(library, file, copy -> loaded.add(new NativeFunctions(shown, copy)));
        } catch (IOException e) {
            UnsatisfiedLinkError error = new UnsatisfiedLinkError(shown + " cannot be copied: " + e);
            error.initCause(e);
            throw error;
        }
        return loaded.get(0);
    }

    /** The names of the functions. */
    public List<String> names() {
        return addresses.keySet().stream().map(String::valueOf).toList();
    }

    /**
     * A function as a step for {@link Result#then}. It takes what {@link Result#toJson()} takes, and gives what {@link
     * Result#fromJson(String)} gives. Each error is its message. A panic in it throws a {@link ProblemException}.
     *
     * @throws IllegalArgumentException if the library has no function of this name
     */
    public Function<@Nullable Object, Result<@Nullable Object, String>> function(String name) {
        return functionWithData(name).andThen(result -> result.mapProblems(problem -> problem.asText(Severity.ERROR)));
    }

    /** As {@link #function}, where each error is the data of the function's own error. */
    public Function<@Nullable Object, Result<@Nullable Object, Object>> functionWithData(String name) {
        if (!(addresses.get(requireNonNull(name, "name")) instanceof Long address)) {
            String all = names().stream().map(known -> "`" + known + "`").collect(joining(", "));
            throw new IllegalArgumentException(
                    library + " has no function `" + name + "`; it has " + (all.isEmpty() ? "none" : all));
        }
        return value -> {
            WireWriter out = new WireWriter(384);
            boolean isData = out.tryValue(value);
            Result<@Nullable Object, Object> result =
                    new WireReader(Native.callFunction(address, out.buffer(), out.length())).result();
            // A type that JSON cannot hold is the program's mistake. A NaN may be the data's, and stays a problem.
            if (!isData) {
                throw new ProblemException(result.problems());
            }
            return result;
        };
    }

    @Override
    public String toString() {
        return "NativeFunctions[" + library + "]";
    }
}
