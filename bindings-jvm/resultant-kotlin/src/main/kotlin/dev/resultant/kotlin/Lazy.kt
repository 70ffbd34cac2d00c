@file:Suppress("UNCHECKED_CAST") // The Java lazy underneath is untyped, and these signatures restore the types.

package dev.resultant.kotlin

import java.util.function.Function
import dev.resultant.Eventual as JavaEventual
import dev.resultant.Lazy as JavaLazy
import dev.resultant.Result as JavaResult

/**
 * A result that is evaluated at the first [get]. `Result.lazy { }` makes one. It has the chain operations of [Result].
 *
 * Each step runs at most once, however many threads ask and however many chains branch from it.
 */
public class Lazy<out T, out E> internal constructor(internal val twin: JavaLazy<Any?, Any>) : Eventual<T, E> {
    /**
     * The result. Runs what has not run yet, or blocks until another thread has. If a step threw, every call throws
     * that same exception. Work that asks for its own result gets an [IllegalStateException].
     */
    public fun get(): Result<T, E> = twin.get().typed()

    /** Shows whether this has been evaluated, without evaluating it. */
    override fun toString(): String = twin.toString()
}

/** A result that is evaluated at the first [Lazy.get]. It calls [f] at most once. */
public fun <T, E> Result.Companion.lazy(f: () -> Result<T, E>): Lazy<T, E> = Lazy(JavaResult.lazy { f().erased() })

/** The lazy form of `map`. */
public fun <T, U, E> Lazy<T, E>.map(f: (T) -> U): Lazy<U, E> = Lazy(twin.map { f(it as T) })

/** The lazy form of `then`. [f] may return a result or another lazy. */
public fun <T, U, E> Lazy<T, E>.then(f: (T) -> Eventual<U, E>): Lazy<U, E> = Lazy(twin.then { f(it as T).inJava() })

/** The lazy form of `mapError`. */
public fun <T, E, F : Any> Lazy<T, E>.mapError(f: (E) -> F): Lazy<T, F> = Lazy(twin.mapError { f(it as E) })

/** The lazy form of `mapProblems`. */
public fun <T, E, F : Any> Lazy<T, E>.mapProblems(f: (Problem<E & Any>) -> Problem<F>): Lazy<T, F> =
    Lazy(twin.mapProblems { f(it as Problem<E & Any>) })

/** The lazy form of `mapWarnings`. */
public fun <T, E> Lazy<T, E>.mapWarnings(f: (Problem<String>) -> Problem<*>): Lazy<T, E> = Lazy(twin.mapWarnings(f))

/** The lazy form of `recover`. [f] may return a result or another lazy. */
public fun <T, E, F> Lazy<T, E>.recover(f: (Problems<E & Any>) -> Eventual<T, F>): Lazy<T, F> =
    Lazy(twin.recover { f(it as Problems<E & Any>).inJava() })

/** The lazy form of `ensure`. */
public fun <T, E : Any> Lazy<T, E>.ensure(test: (T) -> Boolean, error: E): Lazy<T, E> = ensureWith(test) { error }

/** The lazy form of `ensure`. */
public fun <T, E : Any> Lazy<T, E>.ensure(test: (T) -> Boolean, problem: Problem<E>): Lazy<T, E> =
    Lazy(twin.ensure({ test(it as T) }, problem))

/** The lazy form of `ensureWith`. */
public fun <T, E : Any> Lazy<T, E>.ensureWith(test: (T) -> Boolean, f: (T) -> E): Lazy<T, E> =
    Lazy(twin.ensureWith({ test(it as T) }, { f(it as T) }))

/** The lazy form of `validate`. */
public fun <T, E> Lazy<T, E>.validate(vararg checks: (T) -> Result<*, E>): Lazy<T, E> =
    Lazy(twin.validate(checks.map { check -> Function<Any?, JavaResult<Any?, Any>> { check(it as T).erased() } }))

/** The lazy form of `onOk`. */
public fun <T, E> Lazy<T, E>.onOk(f: (T) -> Unit): Lazy<T, E> = Lazy(twin.onOk { f(it as T) })

/** The lazy form of `onErr`. */
public fun <T, E> Lazy<T, E>.onErr(f: (Problems<E & Any>) -> Unit): Lazy<T, E> =
    Lazy(twin.onErr { f(it as Problems<E & Any>) })

/** The lazy form of `at`. */
public fun <T, E> Lazy<T, E>.at(vararg segments: Any): Lazy<T, E> = Lazy(twin.at(*segments))

/** The lazy form of `inSource`. */
public fun <T, E> Lazy<T, E>.inSource(name: String): Lazy<T, E> = Lazy(twin.inSource(name))

/** The lazy form of `locate`. */
public fun <T, E> Lazy<T, E>.locate(name: String, text: String, format: Format? = null): Lazy<T, E> =
    Lazy(if (format == null) twin.locate(name, text) else twin.locate(name, text, format))

/** The lazy form of `warn`. */
public fun <T, E> Lazy<T, E>.warn(warning: String): Lazy<T, E> = Lazy(twin.warn(warning))

/** The lazy form of `warn`. */
public fun <T, E> Lazy<T, E>.warn(warning: Problem<*>): Lazy<T, E> = Lazy(twin.warn(warning))

/** The lazy form of `note`. */
public fun <T, E> Lazy<T, E>.note(note: String): Lazy<T, E> = Lazy(twin.note(note))

/** The lazy form of `note`. */
public fun <T, E> Lazy<T, E>.note(note: Problem<*>): Lazy<T, E> = Lazy(twin.note(note))

/** The lazy form of `fail`. */
public fun <T, E : Any> Lazy<T, E>.fail(error: E): Lazy<T, E> = fail(Problem.of(error))

/** The lazy form of `fail`. */
public fun <T, E : Any> Lazy<T, E>.fail(problem: Problem<E>): Lazy<T, E> = Lazy(twin.fail(problem))

/** The lazy form of `strict`. */
public fun <T, E : Any> Lazy<T, E>.strict(f: (String) -> E): Lazy<T, E> = Lazy(twin.strict(f))

/** The lazy form of `strict`. */
public fun <T> Lazy<T, String>.strict(): Lazy<T, String> = strict { it }

/** The lazy form of `lenient`. */
public fun <T> Lazy<T, *>.lenient(value: T): Lazy<T, Nothing> = Lazy(twin.lenient(value))

/** The lazy form of `requireValue`. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValue(error: E): Lazy<T, E> = requireValueWith { error }

/** The lazy form of `requireValue`. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValue(problem: Problem<E>): Lazy<T, E> =
    then { ok(it).requireValue(problem) }

/** The lazy form of `requireValueWith`. */
public fun <T : Any, E : Any> Lazy<T?, E>.requireValueWith(f: () -> E): Lazy<T, E> = then { it.toResultWith(f) }

/** The lazy form of `orDefault`. */
public fun <T : Any, E> Lazy<T?, E>.orDefault(value: T): Lazy<T, E> = map { it ?: value }

/** The lazy form of `mapPresent`. */
public fun <T : Any, U, E> Lazy<T?, E>.mapPresent(f: (T) -> U): Lazy<U?, E> = map { it?.let(f) }

/** The lazy form of `thenPresent`. [f] may return a result or another lazy. */
public fun <T : Any, U, E> Lazy<T?, E>.thenPresent(f: (T) -> Eventual<U, E>): Lazy<U?, E> =
    then { if (it == null) ok(null) else f(it) }

private fun Eventual<*, *>.inJava(): JavaEventual<Any?, Any> = when (this) {
    is Lazy -> twin
    is Result -> erased()
}
