package dev.resultant.kotlin

import kotlin.contracts.InvocationKind.AT_MOST_ONCE
import kotlin.contracts.contract
import dev.resultant.Result as JavaResult

// `map` and `then` avoid a `when`, whose longer bytecode is copied into each caller and counts against its inlining.

/** On a success, the value that [f] makes of it. */
public inline fun <T, U, E> Result<T, E>.map(f: (T) -> U): Result<U, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    @Suppress("UNCHECKED_CAST")
    return if (this is Ok) twin.withValue(f(held)) else this as Result<U, E>
}

/** On a success, the result that [f] returns, after this one's warnings. The error type widens to fit both. */
public inline fun <T, U, E> Result<T, E>.then(f: (T) -> Result<U, E>): Result<U, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    @Suppress("UNCHECKED_CAST")
    return if (this is Ok) twin.followedBy(f(held)) else this as Result<U, E>
}

/** Replaces each problem's error. Its code, help, path, source and a given message stay. */
public inline fun <T, E, F : Any> Result<T, E>.mapError(f: (E) -> F): Result<T, F> = when (this) {
    is Ok -> this
    is Err -> Remapping(this).let { it.finish(it.errors.map(f)) }
}

/** Replaces each whole problem with what [f] returns, to translate it, redact it or give it a code. */
public inline fun <T, E, F : Any> Result<T, E>.mapProblems(f: (Problem<E & Any>) -> Problem<F>): Result<T, F> =
    Replacing<E & Any>(this, ofWarnings = false).let { it.finish(it.old.map(f)) }

/** Replaces each warning and note with what [f] returns. The order and the severities stay. */
public inline fun <T, E> Result<T, E>.mapWarnings(f: (Problem<String>) -> Problem<*>): Result<T, E> =
    Replacing<String>(this, ofWarnings = true).let { it.finish(it.old.map(f)) }

/** On a failure, the result that [f] returns for the problems, after this one's warnings. */
public inline fun <T, E, F> Result<T, E>.recover(f: (Problems<E & Any>) -> Result<T, F>): Result<T, F> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    return when (this) {
        is Ok -> this
        is Err -> recoveredBy(f(problems))
    }
}

/** Fails with [error] if this is a success whose value fails [test]. */
public inline fun <T, E : Any> Result<T, E>.ensure(test: (T) -> Boolean, error: E): Result<T, E> {
    contract { callsInPlace(test, AT_MOST_ONCE) }
    return if (this is Ok && !test(held)) fail(error) else this
}

/** Fails with [problem] if this is a success whose value fails [test]. */
public inline fun <T, E : Any> Result<T, E>.ensure(test: (T) -> Boolean, problem: Problem<E>): Result<T, E> {
    contract { callsInPlace(test, AT_MOST_ONCE) }
    return if (this is Ok && !test(held)) fail(problem) else this
}

/** As [ensure], with an error that [f] makes of the value only if it fails. */
public inline fun <T, E : Any> Result<T, E>.ensureWith(test: (T) -> Boolean, f: (T) -> E): Result<T, E> {
    contract {
        callsInPlace(test, AT_MOST_ONCE)
        callsInPlace(f, AT_MOST_ONCE)
    }
    return if (this is Ok && !test(held)) failedWith(f(held)) else this
}

/** On a success, gives the value to [f]. Returns this result. */
public inline fun <T, E> Result<T, E>.onOk(f: (T) -> Unit): Result<T, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    if (this is Ok) f(held)
    return this
}

/** On a failure, gives the problems to [f]. Returns this result. */
@IgnorableReturnValue
public inline fun <T, E> Result<T, E>.onErr(f: (Problems<E & Any>) -> Unit): Result<T, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    if (isErr()) f(problems)
    return this
}

/** Puts [segments], keys and indexes from 0, in front of the path of every problem and warning. */
public fun <T, E> Result<T, E>.at(vararg segments: Any): Result<T, E> = erased().at(*segments).typed()

/** Names the source of every problem and warning whose source has no name. */
public fun <T, E> Result<T, E>.inSource(name: String): Result<T, E> = erased().inSource(name).typed()

/**
 * Gives each problem and warning the span that its path points at in [text], the text that the data came from.
 *
 * With no [format], the extension of [name] says which it is. Failing that, it is the first of JSON, TOML and YAML that
 * parses. A problem that has a line already, or a source of another name, is left alone. If the text does not parse, each
 * gets the name alone, and a note with the code `resultant.locate` says why.
 */
public fun <T, E> Result<T, E>.locate(name: String, text: String, format: Format? = null): Result<T, E> =
    (if (format == null) erased().locate(name, text) else erased().locate(name, text, format)).typed()

/** Appends a warning. */
public fun <T, E> Result<T, E>.warn(warning: String): Result<T, E> = erased().warn(warning).typed()

/** Appends a warning with the fields of [warning], and its message as the error. */
public fun <T, E> Result<T, E>.warn(warning: Problem<*>): Result<T, E> = erased().warn(warning).typed()

/** Appends a note. */
public fun <T, E> Result<T, E>.note(note: String): Result<T, E> = erased().note(note).typed()

/** Appends a note with the fields of [note], and its message as the error. */
public fun <T, E> Result<T, E>.note(note: Problem<*>): Result<T, E> = erased().note(note).typed()

/** Appends a problem of [error]. A success becomes a failure. */
public fun <T, E : Any> Result<T, E>.fail(error: E): Result<T, E> = fail(Problem.of(error))

/** Appends a problem. A success becomes a failure. */
public fun <T, E : Any> Result<T, E>.fail(problem: Problem<E>): Result<T, E> = erased().fail(problem).typed()

/** Appends the warnings, but not the notes, to the problems. [f] makes an error of each one's text. */
@Suppress("UNCHECKED_CAST")
public inline fun <T, E : Any> Result<T, E>.strict(f: (String) -> E): Result<T, E> =
    promoted().mapError { if (it is Promoted) f(it.text) else it as E }

/** As [strict], with each warning's text as its error. */
public fun <T> Result<T, String>.strict(): Result<T, String> = strict { it }

/** On a failure, appends the problems to the warnings and succeeds with [value]. */
public fun <T> Result<T, *>.lenient(value: T): Ok<T> = erased().lenient(value).typed<T, Nothing>() as Ok

/** Fails with [error] if the value is null. */
public fun <T : Any, E : Any> Result<T?, E>.requireValue(error: E): Result<T, E> = requireValueWith { error }

/** Fails with [problem] if the value is null. */
public fun <T : Any, E : Any> Result<T?, E>.requireValue(problem: Problem<E>): Result<T, E> =
    then { if (it == null) problem(problem) else ok(it) }

/** Fails with the error that [f] makes if the value is null. */
public inline fun <T : Any, E : Any> Result<T?, E>.requireValueWith(f: () -> E): Result<T, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    @Suppress("UNCHECKED_CAST")
    return ensureWith({ it != null }, { f() }) as Result<T, E>
}

/** Puts [value] in place of a null value. */
public fun <T : Any, E> Result<T?, E>.orDefault(value: T): Result<T, E> = map { it ?: value }

/** As [map], but a null value passes through. */
public inline fun <T : Any, U, E> Result<T?, E>.mapPresent(f: (T) -> U): Result<U?, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    return map { if (it == null) null else f(it) }
}

/** As [then], but a null value passes through. */
public inline fun <T : Any, U, E> Result<T?, E>.thenPresent(f: (T) -> Result<U, E>): Result<U?, E> {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    return then { if (it == null) ok(null) else f(it) }
}

// These take a success's Java twin, and not the success itself, so that the JIT can drop it before the lambda runs.

@PublishedApi
internal fun <U> JavaResult<*, *>?.withValue(value: U): Ok<U> {
    val next = this?.map { value }
    return Ok(value, next)
}

@PublishedApi
@Suppress("UNCHECKED_CAST")
internal fun <U, E> JavaResult<*, *>?.followedBy(next: Result<U, E>): Result<U, E> =
    if (this == null) next else (this as JavaResult<Any?, Any>).then<Any?> { next.erased() }.typed()

@PublishedApi
internal fun <T, F> Err<*>.recoveredBy(next: Result<T, F>): Result<T, F> =
    erased().recover<Any> { next.erased() }.typed()

/** An inline lambda cannot run inside Java's `mapError`, so one pass takes the errors out and another puts them in. */
@PublishedApi
internal class Remapping<E>(from: Err<E>) {
    val errors = ArrayList<E>()

    @Suppress("UNCHECKED_CAST")
    private val same = from.erased().mapError { error -> error.also { errors += it as E } }

    fun <F : Any> finish(mapped: List<F>): Result<Nothing, F> {
        val rest = mapped.iterator()
        return same.mapError { rest.next() }.typed()
    }
}

/** As [Remapping], for whole problems or warnings. */
@PublishedApi
internal class Replacing<E : Any>(from: Result<*, *>, private val ofWarnings: Boolean) {
    val old = ArrayList<Problem<E>>()

    @Suppress("UNCHECKED_CAST")
    private val same = from.erased().replacing { problem -> problem.also { old += it as Problem<E> } }

    fun <T, F> finish(replacements: List<Problem<*>>): Result<T, F> {
        val rest = replacements.iterator()
        return same.replacing { rest.next() }.typed()
    }

    private fun JavaResult<Any?, Any>.replacing(f: (Problem<*>) -> Problem<*>): JavaResult<Any?, Any> =
        if (ofWarnings) mapWarnings(f) else mapProblems<Any>(f)
}

/** Appends a problem of what a lambda returned as an error. Java's own step knows what to do if that is a [Problem]. */
@PublishedApi
internal fun <T, E> Result<*, *>.failedWith(returned: Any): Result<T, E> =
    erased().ensureWith({ false }, { returned }).typed()

/** A placeholder for the error of a warning that has become a problem, until an inline lambda has made that error. */
@PublishedApi
internal class Promoted(val text: String)

@PublishedApi
internal fun <T> Result<T, *>.promoted(): Result<T, Any> = erased().strict(::Promoted).typed()
