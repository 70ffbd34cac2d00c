package dev.resultant.kotlin

import dev.resultant.ProblemDetailsOptions
import dev.resultant.ReportOptions
import java.io.PrintStream
import dev.resultant.Result as JavaResult

/** Which members the JSON of a result has. */
public typealias Dialect = dev.resultant.Dialect

/** The format of a text in which [locate] finds paths. */
public typealias Format = dev.resultant.Format

/**
 * The report for people: problems, then warnings, with help and causes, then a count. With the texts of the [sources],
 * by name, it shows their lines. It shows at most [limit] problems and warnings.
 */
public fun Result<*, *>.report(
    sources: Map<String, String> = emptyMap(),
    color: Boolean = false,
    limit: Int = Int.MAX_VALUE,
): String = report(sources, color, limit, sort = false)

/** The same. With [sort], the entries are in order of source name, line and column, and those with no place come last. */
public fun Result<*, *>.report(
    sources: Map<String, String> = emptyMap(),
    color: Boolean = false,
    limit: Int = Int.MAX_VALUE,
    sort: Boolean,
): String = erased().report(ReportOptions.DEFAULT.withSources(sources).withColor(color).withLimit(limit).withSort(sort))

/** A SARIF 2.1.0 log of one run of [tool], with a result for each problem, warning and note. */
public fun Result<*, *>.toSarif(tool: String, version: String? = null): String =
    if (version == null) erased().toSarif(tool) else erased().toSarif(tool, version)

/**
 * The segments of a JSON pointer such as `/servers/0`, or of a dotted path such as `servers[0].port`, for
 * `at(*parsePath(text))`. In a pointer, digits are an index. A text that has neither form is one key.
 */
public fun parsePath(text: String): Array<Any> = JavaResult.parsePath(text)

/** Whether a report on [stream] should have colour: it is a terminal, and the environment does not say no. */
public fun useColor(stream: PrintStream): Boolean = ReportOptions.useColor(stream)

/**
 * This result as JSON. Values and errors may be what Java's `toJson` takes, [Unit], data classes, data objects, value
 * classes and unsigned numbers. Any other error is written as its message; any other value throws a [ProblemException].
 */
public fun Result<*, *>.toJson(dialect: Dialect = Dialect.STANDARD): String = erased().toJson(dialect)

/** The problems as RFC 9457 problem details for an HTTP client, in JSON. The [status] is 422 unless given. */
public fun Result<*, *>.toProblemDetails(
    status: Int? = null,
    type: String? = null,
    title: String? = null,
    detail: String? = null,
): String = toProblemDetails(status, type, title, detail, limit = Int.MAX_VALUE)

/** The same, with at most [limit] errors, the URI of this [instance] of the problem, or [extensions] as further members. */
public fun Result<*, *>.toProblemDetails(
    status: Int? = null,
    type: String? = null,
    title: String? = null,
    detail: String? = null,
    limit: Int = Int.MAX_VALUE,
    instance: String? = null,
    extensions: Map<String, Any?> = emptyMap(),
): String {
    var options = ProblemDetailsOptions.DEFAULT.withLimit(limit).withExtensions(extensions)
    if (status != null) options = options.withStatus(status)
    if (type != null) options = options.withType(type)
    if (title != null) options = options.withTitle(title)
    if (detail != null) options = options.withDetail(detail)
    if (instance != null) options = options.withInstance(instance)
    return erased().toProblemDetails(options)
}

/**
 * The failure that an HTTP error body describes, with each problem's message, path and code. Any other text gives a
 * problem with the code `resultant.decode`.
 */
public fun Result.Companion.fromProblemDetails(body: String): Result<Nothing, String> =
    JavaResult.fromProblemDetails<Any?>(body).typed()

/** The same, for UTF-8 or UTF-16. */
public fun Result.Companion.fromProblemDetails(body: ByteArray): Result<Nothing, String> =
    JavaResult.fromProblemDetails<Any?>(body).typed()

/**
 * Reads a result from JSON in either dialect, of at most [maxBytes], or 256 MiB. Anything else reads as a failure with
 * the code `resultant.decode`.
 */
public fun Result.Companion.fromJson(text: String, maxBytes: Int? = null): Result<Any?, Any> =
    (if (maxBytes == null) JavaResult.fromJson(text) else JavaResult.fromJson(text, maxBytes)).typed()

/** The same, for UTF-8 or UTF-16. */
public fun Result.Companion.fromJson(bytes: ByteArray, maxBytes: Int? = null): Result<Any?, Any> =
    (if (maxBytes == null) JavaResult.fromJson(bytes) else JavaResult.fromJson(bytes, maxBytes)).typed()
