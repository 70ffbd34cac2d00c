package dev.resultant.kotlin.coroutines.internal

import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletionHandler
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.DisposableHandle
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.InternalCoroutinesApi
import kotlinx.coroutines.InternalForInheritanceCoroutinesApi
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.async
import kotlinx.coroutines.isActive
import kotlinx.coroutines.selects.SelectClause1
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.atomic.AtomicBoolean
import kotlin.coroutines.CoroutineContext

/** The timeouts that ended a block's coroutines. A timeout is a cancellation, so no coroutine passes it to its parent. */
internal class Timeouts {
    private class Expired(val timeout: TimeoutCancellationException, val heeded: AtomicBoolean)

    private val expired = ConcurrentLinkedQueue<Expired>()

    /** `async` in [scope], which records a timeout that ends [block]. */
    fun <T> async(
        scope: CoroutineScope,
        context: CoroutineContext,
        start: CoroutineStart,
        block: suspend CoroutineScope.() -> T,
    ): Deferred<T> {
        val heeded = AtomicBoolean()
        val deferred = scope.async(context, start) {
            try {
                block()
            } catch (timeout: TimeoutCancellationException) {
                // A timeout around this coroutine cancels it first, and is reported where it was set.
                if (isActive) expired += Expired(timeout, heeded)
                throw timeout
            }
        }
        return HeededDeferred(deferred, heeded)
    }

    /** Throws the first timeout whose coroutine was neither awaited nor cancelled. Call it when all have ended. */
    fun throwUnheeded() {
        val lost = expired.firstOrNull { !it.heeded.get() }
        if (lost != null) throw lost.timeout
    }
}

/** Sets [heeded] when the program asks for the outcome of [deferred], or cancels it. `join` does neither. */
@OptIn(InternalForInheritanceCoroutinesApi::class)
private class HeededDeferred<T>(private val deferred: Deferred<T>, private val heeded: AtomicBoolean) :
    Deferred<T> by deferred {
    private fun heed(): Deferred<T> = deferred.also { heeded.set(true) }

    override suspend fun await(): T = heed().await()

    override val onAwait: SelectClause1<T> get() = heed().onAwait

    @ExperimentalCoroutinesApi
    override fun getCompleted(): T = heed().getCompleted()

    @ExperimentalCoroutinesApi
    override fun getCompletionExceptionOrNull(): Throwable? = heed().getCompletionExceptionOrNull()

    /** `awaitAll` learns of an exception through this call, and not through [await]. */
    @InternalCoroutinesApi
    override fun invokeOnCompletion(
        onCancelling: Boolean,
        invokeImmediately: Boolean,
        handler: CompletionHandler,
    ): DisposableHandle = heed().invokeOnCompletion(onCancelling, invokeImmediately, handler)

    override fun cancel(cause: CancellationException?) = heed().cancel(cause)

    override fun toString(): String = deferred.toString()
}
