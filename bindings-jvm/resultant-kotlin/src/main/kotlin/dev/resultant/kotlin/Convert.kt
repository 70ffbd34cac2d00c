package dev.resultant.kotlin

import dev.resultant.Monitor
import dev.resultant.Err as JavaErr
import dev.resultant.Result as JavaResult

/** The same result for Java. */
@Suppress("UNCHECKED_CAST")
public fun <T, E : Any> Result<T, E>.toJava(): JavaResult<T, E> = erased() as JavaResult<T, E>

/** The same result for Kotlin. */
public fun <T, E : Any> JavaResult<T, E>.toKotlin(): Result<T, E> = typed()

/**
 * The standard library's result as ours. An [Error], a cancellation and an interrupt are thrown. Any other [Throwable]
 * that is no [Exception] becomes the cause of one, which has its message.
 */
public fun <T> kotlin.Result<T>.toResult(): Result<T, Exception> = when (val thrown = exceptionOrNull()) {
    null, is Exception, is Error -> catching { getOrThrow() }
    else -> problem(Exception(Problem.of(thrown).message, thrown))
}

/** The standard library's result, whose failure is a [ProblemException]. It has no place for the warnings. */
public fun <T> Result<T, *>.toStdlibResult(): kotlin.Result<T> =
    fold({ kotlin.Result.success(it) }, { kotlin.Result.failure(ProblemException(it)) })

/** A success of this value, or a failure with [error] if it is null. */
public fun <T : Any, E : Any> T?.toResult(error: E): Result<T, E> = ok(this).requireValue(error)

/** A success of this value, or a failure with [problem] if it is null. */
public fun <T : Any, E : Any> T?.toResult(problem: Problem<E>): Result<T, E> = ok(this).requireValue(problem)

/** A success of this value, or a failure with the error that [f] makes if it is null. */
public inline fun <T : Any, E : Any> T?.toResultWith(f: () -> E): Result<T, E> = ok(this).requireValueWith(f)

// The Java module implements everything about problems and warnings. These two functions convert a result to Java and
// back. They drop its types, which the signatures of the public functions restore.

@Suppress("UNCHECKED_CAST")
@JvmSynthetic
internal fun Result<*, *>.erased(): JavaResult<Any?, Any> = when (this) {
    is Ok -> twin ?: JavaResult.ok<Any?, Any>(held)
    is Err -> toTwin()
} as JavaResult<Any?, Any>

@Suppress("UNCHECKED_CAST")
@JvmSynthetic
internal fun <T, E> JavaResult<*, *>.typed(): Result<T, E> {
    if (this is JavaErr) {
        if (needsTwin()) return Err(null, this)
        val problems = problems()
        return Err(problems, null)
    }
    var value: Any? = null
    // Unlike value() and warnings(), onOk marks nothing as read for the monitor.
    val same = onOk { value = it }
    return Ok(value as T, same.takeIf { needsTwin() })
}

private fun JavaResult<*, *>.needsTwin(): Boolean = Monitor.isOn() || warnings().isNotEmpty()

/** Whether this is a success that has no warnings and is not tracked by the monitor. */
@JvmSynthetic
internal fun Result<*, *>.isPlain(): Boolean = this is Ok && twin == null
