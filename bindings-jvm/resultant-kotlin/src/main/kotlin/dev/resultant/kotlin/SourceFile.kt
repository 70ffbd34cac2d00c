package dev.resultant.kotlin

import dev.resultant.ReportOptions
import java.nio.file.Path
import dev.resultant.SourceFile as JavaSourceFile

/**
 * A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It knows the place of every member of its data.
 *
 * ```
 * val file = SourceFile.read(Path("app.yaml"))
 * println(file.check(::checkConfig).report(file))
 * ```
 *
 * It is immutable, and threads may share it. The text is parsed once, when it is first needed.
 */
public class SourceFile private constructor(internal val twin: JavaSourceFile) {
    /** The name that problems get as their source. */
    public val name: String get() = twin.name()

    /** The text, without a byte-order mark. It is empty if the file could not be read. */
    public val text: String get() = twin.text()

    /** The headings of a CSV. It is null for another format, or if the file does not parse. */
    public val headings: List<String>? get() = twin.headings()

    /** The place of the member or item at a path of keys and indexes, or null if the file does not have it. */
    public fun sourceOf(vararg segments: Any): Source? = twin.sourceOf(*segments)

    /**
     * The plain data, or the problems of reading it, each with its line. The data is what `fromJson` gives, and TOML's
     * dates and times are those of `java.time`. The errors are texts.
     */
    public fun parse(): Result<Any?, Any> = twin.parse().toKotlin()

    /**
     * [parse], then [f] on the data, and then [locate] in this file. The errors are those of [f], and texts for the problems
     * of reading.
     *
     * After a repeated key, [f] still runs, on the last value. Where [f] finds the same problem in several records of a
     * CSV, for a column that the header lacks, that problem is given once, on the header's line.
     */
    public fun <T> check(f: (Any?) -> Result<T, Any>): Result<T, Any> = twin.check<T> { f(it).toJava() }.toKotlin()

    override fun toString(): String = twin.toString()

    public companion object {
        /**
         * Reads a file in UTF-8 or UTF-16. Its name is the path as given. If that fails, [parse] says why. With
         * [omitEmpty], the empty cells of a CSV are absent from its data.
         */
        public fun read(path: Path, format: Format? = null, omitEmpty: Boolean = false): SourceFile {
            val file = if (format == null) JavaSourceFile.read(path) else JavaSourceFile.read(path, format)
            return SourceFile(file.withOmitEmpty(omitEmpty))
        }

        /**
         * A file with this text. With no [format], the extension of [name] says which, and failing that it is the first
         * of JSON, TOML and YAML that parses.
         */
        public fun of(name: String, text: String, format: Format? = null, omitEmpty: Boolean = false): SourceFile {
            val file = if (format == null) JavaSourceFile.of(name, text) else JavaSourceFile.of(name, text, format)
            return SourceFile(file.withOmitEmpty(omitEmpty))
        }
    }
}

/** Gives each problem and warning the span that its path points at in the data of [file]. */
public fun <T, E> Result<T, E>.locate(file: SourceFile): Result<T, E> = erased().locate(file.twin).typed()

/**
 * The same in layers of settings, where each file overrides those before it. A problem is placed in the last file that has
 * its whole path, or else in the last that has most of it.
 */
public fun <T, E> Result<T, E>.locate(files: List<SourceFile>): Result<T, E> =
    erased().locate(files.map { it.twin }).typed()

/** The lazy form of `locate` in a file. */
public fun <T, E> Lazy<T, E>.locate(file: SourceFile): Lazy<T, E> = Lazy(twin.locate(file.twin))

/** The lazy form of `locate` in layers of settings. */
public fun <T, E> Lazy<T, E>.locate(files: List<SourceFile>): Lazy<T, E> = Lazy(twin.locate(files.map { it.twin }))

/** The report, with the lines of [file]. For a CSV, a path is shown without its record's index. */
public fun Result<*, *>.report(
    file: SourceFile,
    color: Boolean = false,
    limit: Int = Int.MAX_VALUE,
    sort: Boolean = false,
): String = report(listOf(file), color, limit, sort)

/** The report, with the lines of these [files]. */
public fun Result<*, *>.report(
    files: List<SourceFile>,
    color: Boolean = false,
    limit: Int = Int.MAX_VALUE,
    sort: Boolean = false,
): String {
    val sources = ReportOptions.DEFAULT.withSources(files.map { it.twin })
    return erased().report(sources.withColor(color).withLimit(limit).withSort(sort))
}
