package dev.resultant.kotlin

import kotlin.contracts.InvocationKind
import kotlin.contracts.contract
import kotlin.reflect.KClass
import dev.resultant.Result as JavaResult

/** A success. Null is a value like any other. */
public fun <T> ok(value: T): Result<T, Nothing> = Ok(value)

/** A success with no value. */
public fun ok(): Result<Unit, Nothing> = Ok(Unit)

/** A failure with one problem. An exception brings its causes, and an I/O exception its file and a code. */
public fun <E : Any> problem(error: E): Result<Nothing, E> = JavaResult.problem<Any?, Any>(error).typed()

/** A failure with one problem. */
public fun <E : Any> problem(problem: Problem<E>): Result<Nothing, E> = JavaResult.problem<Any?, E>(problem).typed()

/** A failure with these problems, of which there must be at least one. */
public fun <E : Any> fromProblems(items: Iterable<Problem<E>>): Result<Nothing, E> =
    JavaResult.fromProblems<Any?, E>(items).typed()

/** Runs [f]; an exception becomes a problem. An [Error], a cancellation and an interrupt propagate. */
public inline fun <T> catching(f: () -> T): Result<T, Exception> {
    contract { callsInPlace(f, InvocationKind.AT_MOST_ONCE) }
    return catching(Exception::class, f = f)
}

/** As [catching], for exceptions of these types. Any other propagates. */
public inline fun <T, X : Exception> catching(
    type: KClass<out X>,
    vararg moreTypes: KClass<out X>,
    f: () -> T,
): Result<T, X> {
    contract { callsInPlace(f, InvocationKind.AT_MOST_ONCE) }
    return try {
        ok(f())
    } catch (thrown: Exception) {
        caught(thrown, type, moreTypes)
    }
}

/** As [catching], with the error that [mapper] makes of the exception. */
public inline fun <T, E : Any> catching(mapper: (Exception) -> E, f: () -> T): Result<T, E> {
    contract { callsInPlace(f, InvocationKind.AT_MOST_ONCE) }
    return catching(f).mapError(mapper)
}

/** Runs [f] and always closes [resource]. The body's problems or exception come first, then the close's exception. */
public inline fun <R : AutoCloseable, T> using(resource: R, f: (R) -> Result<T, Exception>): Result<T, Exception> {
    contract { callsInPlace(f, InvocationKind.AT_MOST_ONCE) }
    return using(resource, { it }, f)
}

/** As [using], with the errors that [mapper] makes of the exceptions. */
public inline fun <R : AutoCloseable, T, E : Any> using(
    resource: R,
    noinline mapper: (Exception) -> E,
    f: (R) -> Result<T, E>,
): Result<T, E> {
    contract { callsInPlace(f, InvocationKind.AT_MOST_ONCE) }
    val closing = Closing(resource)
    // `use` closes the resource if the body is left by a return, or by an exception that may not be caught.
    return closing.use { closing.after(catching(mapper) { f(resource) }.then { it }, mapper) }
}

@PublishedApi
internal fun <X : Exception> caught(
    thrown: Exception,
    type: KClass<out X>,
    more: Array<out KClass<out X>>,
): Result<Nothing, X> =
    JavaResult.catching<Any?, Exception>({ throw thrown }, type.java, *Array(more.size) { more[it].java }).typed()

@PublishedApi
internal class Closing(private val resource: AutoCloseable) : AutoCloseable {
    private var closed = false

    fun <T, E : Any> after(body: Result<T, E>, mapper: (Exception) -> E): Result<T, E> {
        closed = true
        return JavaResult.using<AutoCloseable, Any?, Any>(resource, { body.erased() }, { mapper(it) }).typed()
    }

    override fun close() {
        if (!closed) resource.close()
    }
}
