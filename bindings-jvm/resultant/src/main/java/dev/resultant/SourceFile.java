package dev.resultant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.resultant.internal.jni.FileHandle;
import dev.resultant.internal.jni.Loader;
import dev.resultant.internal.jni.Native;
import dev.resultant.internal.model.PathNode;
import dev.resultant.internal.support.Unicode;
import dev.resultant.internal.wire.WireReader;
import dev.resultant.internal.wire.WireWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It knows the place of every member of its data.
 *
 * <pre>{@code
 * SourceFile file = SourceFile.read(Path.of("app.yaml"));
 * Result<Config, Object> checked = file.check(data -> Documents.convert(mapper, data, Config.class));
 * System.out.println(checked.report(file));
 * }</pre>
 *
 * <p>It is immutable, and threads may share it. The text is parsed once, when it is first needed. It holds native memory,
 * which is freed when the file is unreachable.
 */
@CheckReturnValue
public final class SourceFile {
    /** One byte more than the core takes, which is enough for it to refuse a larger file. */
    private static final int MOST_BYTES = (256 << 20) + 1;

    private final String name;
    final FileHandle handle;
    private volatile @Nullable String text;

    private SourceFile(String name, long address) {
        this.name = name;
        this.handle = new FileHandle(address);
    }

    /**
     * Reads a file in UTF-8 or UTF-16. Its name is the path as given. It does not throw for the file's sake: if the file
     * cannot be read or decoded, {@link #parse} says why.
     */
    public static SourceFile read(Path path) {
        return readAs(path, null);
    }

    /** As {@link #read(Path)}, for a file in this format, whatever its name. */
    public static SourceFile read(Path path, Format format) {
        return readAs(path, requireNonNull(format, "format"));
    }

    /**
     * A file with this text. The extension of {@code name} says its format, and failing that it is the first of JSON, TOML
     * and YAML that parses.
     */
    public static SourceFile of(String name, String text) {
        return make(name, null, "TEXT", Unicode.utf8(requireNonNull(text, "text")));
    }

    /** As {@link #of(String, String)}, for a text in this format, whatever its name. */
    public static SourceFile of(String name, String text, Format format) {
        return make(name, requireNonNull(format, "format"), "TEXT", Unicode.utf8(requireNonNull(text, "text")));
    }

    private static SourceFile readAs(Path path, @Nullable Format format) {
        String name = requireNonNull(path, "path").toString();
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MOST_BYTES);
        } catch (IOException e) {
            return make(name, format, codeOf(e, path), Unicode.utf8(String.valueOf(e.getMessage())));
        }
        return make(name, format, "BYTES", bytes);
    }

    /** Java has no exception of its own for a folder, or for a file in a folder's place. */
    private static String codeOf(IOException failure, Path path) {
        if (Files.isDirectory(path)) {
            return "EISDIR";
        }
        if (failure instanceof NoSuchFileException || failure instanceof AccessDeniedException) {
            return failure instanceof NoSuchFileException ? "ENOENT" : "EACCES";
        }
        return path.getParent() != null && Files.isRegularFile(path.getParent()) ? "ENOTDIR" : "EIO";
    }

    private static SourceFile make(String name, @Nullable Format format, String kind, byte[] bytes) {
        WireWriter options = new WireWriter().text(requireNonNull(name, "name"));
        options.optionalText(format == null ? null : format.name()).text(kind);
        Loader.require();
        return new SourceFile(name, Native.newFile(options.finish(), bytes));
    }

    /** The same file, where the empty cells of a CSV are absent from its data, as optional fields need. */
    public SourceFile withOmitEmpty(boolean omitEmpty) {
        return new SourceFile(name, handle.<Long>borrow(file -> Native.fileWithOmitEmpty(file, omitEmpty)));
    }

    /** The name that problems get as their source. */
    public String name() {
        return name;
    }

    /** The text, without a byte-order mark. It is empty if the file could not be read. */
    public String text() {
        String known = text;
        if (known == null) {
            known = new String(handle.<byte[]>borrow(Native::fileText), UTF_8);
            text = known;
        }
        return known;
    }

    /** The headings of a CSV. It is null for another format, or if the file does not parse. */
    @SuppressWarnings("unchecked") // The core sends a list of texts.
    public @Nullable List<String> headings() {
        return (List<String>) new WireReader(handle.borrow(Native::headings)).value();
    }

    /**
     * The place of the member or item at a path of keys and indexes, or null if the file does not have it.
     *
     * @throws IllegalArgumentException if a segment is neither a {@code String} nor a whole number from 0
     */
    public @Nullable Source sourceOf(Object... segments) {
        byte[] path =
                new WireWriter().path(Arrays.asList(PathNode.checked(segments))).finish();
        Source found = new WireReader(handle.borrow(file -> Native.sourceOf(file, path))).source();
        return found == null ? null : found.named(name);
    }

    /**
     * The plain data, or the problems of reading it, each with its line. The data is what {@link Result#fromJson(String)}
     * gives, and TOML's dates and times are those of {@code java.time}. The errors are texts.
     */
    public Result<@Nullable Object, Object> parse() {
        return FileCheck.parse(this);
    }

    /**
     * {@link #parse}, then {@code f} on the data, and then {@link Result#locate(SourceFile)}. The errors are those of
     * {@code f}, and texts for the problems of reading.
     *
     * <p>After a repeated key, {@code f} still runs, on the last value. Where {@code f} finds the same problem in several
     * records of a CSV, for a column that the header lacks, that problem is given once, on the header's line.
     */
    public <T extends @Nullable Object> Result<T, Object> check(
            Function<? super @Nullable Object, ? extends Result<? extends T, ?>> f) {
        return FileCheck.check(this, requireNonNull(f, "f"));
    }

    boolean isTable() {
        return handle.<Boolean>borrow(Native::isTable);
    }

    @Override
    public String toString() {
        return "SourceFile[" + name + "]";
    }
}
