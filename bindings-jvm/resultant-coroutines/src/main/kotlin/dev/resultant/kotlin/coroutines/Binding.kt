package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Binding
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.binding
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

/** The receiver of a [coroutineBinding] block: its collector, and the scope of its coroutines. */
public class CoroutineBinding<E> internal constructor(binding: Binding<E>, private val scope: CoroutineScope) :
    Binding<E>(binding),
    CoroutineScope by scope {
    /** Starts [block] and binds its result as soon as it ends, so a failure cancels the rest of the binding at once. */
    public fun <T> async(
        context: CoroutineContext = EmptyCoroutineContext,
        block: suspend CoroutineBinding<E>.() -> Result<T, E>,
    ): Deferred<T> = scope.async(context) { bind(CoroutineBinding(this@CoroutineBinding, this).block()) }
}

/**
 * A `binding` whose block can start coroutines. The first failure that any of them binds cancels the others, and the
 * call returns when all have ended. To get every problem of concurrent work, use [combineAsync] or [traverseAsync].
 */
public suspend fun <T, E> coroutineBinding(block: suspend CoroutineBinding<E>.() -> T): Result<T, E> {
    val result = binding<T, E> { coroutineScope { CoroutineBinding(this@binding, this).block() } }
    // A failure hides a cancellation that arrives while the block is being left.
    currentCoroutineContext().ensureActive()
    return result
}
