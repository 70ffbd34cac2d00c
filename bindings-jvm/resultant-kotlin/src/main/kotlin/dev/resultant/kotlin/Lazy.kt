@file:Suppress("UNCHECKED_CAST") // The Java lazy underneath has no types; these signatures keep them.

package dev.resultant.kotlin

import java.util.function.Function
import dev.resultant.Eventual as JavaEventual
import dev.resultant.Lazy as JavaLazy
import dev.resultant.Result as JavaResult

/**
 * A result that is worked out at the first [get]. `Result.lazy { }` makes one. It has the chain operations of [Result].
 *
 * Each step runs at most once, however many threads ask and however many chains branch from it.
 */
public class Lazy<out T, out E> internal constructor(internal val twin: JavaLazy<Any?, Any>) : Eventual<T, E> {
    /**
     * The result. Runs what has not run yet, or blocks until another thread has. If a step threw, every call throws
     * that same exception. Work that asks for its own result gets an [IllegalStateException].
     */
    public fun get(): Result<T, E> = twin.get().typed()

    /** Says whether the work has run, and runs nothing. */
    override fun toString(): String = twin.toString()
}

/** Work that waits for the first [Lazy.get], and then runs at most once. */
public fun <T, E> Result.Companion.lazy(f: () -> Result<T, E>): Lazy<T, E> = Lazy(JavaResult.lazy { f().erased() })

/** `map`, later. */
public fun <T, U, E> Lazy<T, E>.map(f: (T) -> U): Lazy<U, E> = Lazy(twin.map { f(it as T) })

/** `then`, later. [f] may return a result or another lazy. */
public fun <T, U, E> Lazy<T, E>.then(f: (T) -> Eventual<U, E>): Lazy<U, E> = Lazy(twin.then { f(it as T).inJava() })

/** `mapError`, later. */
public fun <T, E, F : Any> Lazy<T, E>.mapError(f: (E) -> F): Lazy<T, F> = Lazy(twin.mapError { f(it as E) })

/** `mapProblems`, later. */
public fun <T, E, F : Any> Lazy<T, E>.mapProblems(f: (Problem<E & Any>) -> Problem<F>): Lazy<T, F> =
    Lazy(twin.mapProblems { f(it as Problem<E & Any>) })

/** `mapWarnings`, later. */
public fun <T, E> Lazy<T, E>.mapWarnings(f: (Problem<String>) -> Problem<*>): Lazy<T, E> = Lazy(twin.mapWarnings(f))

/** `recover`, later. [f] may return a result or another lazy. */
public fun <T, E, F> Lazy<T, E>.recover(f: (Problems<E & Any>) -> Eventual<T, F>): Lazy<T, F> =
    Lazy(twin.recover { f(it as Problems<E & Any>).inJava() })

/** `ensure`, later. */
public fun <T, E : Any> Lazy<T, E>.ensure(test: (T) -> Boolean, error: E): Lazy<T, E> = ensureWith(test) { error }

/** `ensure`, later. */
public fun <T, E : Any> Lazy<T, E>.ensure(test: (T) -> Boolean, problem: Problem<E>): Lazy<T, E> =
    Lazy(twin.ensure({ test(it as T) }, problem))

/** `ensureWith`, later. */
public fun <T, E : Any> Lazy<T, E>.ensureWith(test: (T) -> Boolean, f: (T) -> E): Lazy<T, E> =
    Lazy(twin.ensureWith({ test(it as T) }, { f(it as T) }))

/** `validate`, later. */
public fun <T, E> Lazy<T, E>.validate(vararg checks: (T) -> Result<*, E>): Lazy<T, E> =
    Lazy(twin.validate(checks.map { check -> Function<Any?, JavaResult<Any?, Any>> { check(it as T).erased() } }))

/** `onOk`, later. */
public fun <T, E> Lazy<T, E>.onOk(f: (T) -> Unit): Lazy<T, E> = Lazy(twin.onOk { f(it as T) })

/** `onErr`, later. */
public fun <T, E> Lazy<T, E>.onErr(f: (Problems<E & Any>) -> Unit): Lazy<T, E> =
    Lazy(twin.onErr { f(it as Problems<E & Any>) })

/** `at`, later. */
public fun <T, E> Lazy<T, E>.at(vararg segments: Any): Lazy<T, E> = Lazy(twin.at(*segments))

/** `inSource`, later. */
public fun <T, E> Lazy<T, E>.inSource(name: String): Lazy<T, E> = Lazy(twin.inSource(name))

/** `locate`, later. */
public fun <T, E> Lazy<T, E>.locate(name: String, text: String, format: Format? = null): Lazy<T, E> =
    Lazy(if (format == null) twin.locate(name, text) else twin.locate(name, text, format))

/** `warn`, later. */
public fun <T, E> Lazy<T, E>.warn(warning: String): Lazy<T, E> = Lazy(twin.warn(warning))

/** `warn`, later. */
public fun <T, E> Lazy<T, E>.warn(warning: Problem<*>): Lazy<T, E> = Lazy(twin.warn(warning))

/** `note`, later. */
public fun <T, E> Lazy<T, E>.note(note: String): Lazy<T, E> = Lazy(twin.note(note))

/** `note`, later. */
public fun <T, E> Lazy<T, E>.note(note: Problem<*>): Lazy<T, E> = Lazy(twin.note(note))

/** `fail`, later. */
public fun <T, E : Any> Lazy<T, E>.fail(error: E): Lazy<T, E> = fail(Problem.of(error))

/** `fail`, later. */
public fun <T, E : Any> Lazy<T, E>.fail(problem: Problem<E>): Lazy<T, E> = Lazy(twin.fail(problem))

/** `strict`, later. */
public fun <T, E : Any> Lazy<T, E>.strict(f: (String) -> E): Lazy<T, E> = Lazy(twin.strict(f))

/** `strict`, later. */
public fun <T> Lazy<T, String>.strict(): Lazy<T, String> = strict { it }

/** `lenient`, later. */
public fun <T> Lazy<T, *>.lenient(value: T): Lazy<T, Nothing> = Lazy(twin.lenient(value))

/** `requireValue`, later. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValue(error: E): Lazy<T, E> = requireValueWith { error }

/** `requireValue`, later. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValue(problem: Problem<E>): Lazy<T, E> =
    then { ok(it).requireValue(problem) }

/** `requireValueWith`, later. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValueWith(f: () -> E): Lazy<T, E> = then { it.toResultWith(f) }

/** `orDefault`, later. */
public fun <T : Any, E> Lazy<T?, E>.orDefault(value: T): Lazy<T, E> = map { it ?: value }

/** `mapPresent`, later. */
public fun <T : Any, U, E> Lazy<T?, E>.mapPresent(f: (T) -> U): Lazy<U?, E> = map { it?.let(f) }

/** `thenPresent`, later. [f] may return a result or another lazy. */
public fun <T : Any, U, E> Lazy<T?, E>.thenPresent(f: (T) -> Eventual<U, E>): Lazy<U?, E> =
    then { if (it == null) ok(null) else f(it) }

private fun Eventual<*, *>.inJava(): JavaEventual<Any?, Any> = when (this) {
    is Lazy -> twin
    is Result -> erased()
}
