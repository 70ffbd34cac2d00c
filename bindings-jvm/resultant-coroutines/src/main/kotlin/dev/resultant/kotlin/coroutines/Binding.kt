package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Binding
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.binding
import kotlinx.coroutines.CoroutineExceptionHandler
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

/** The receiver of a [coroutineBinding] block: its collector, and the scope of its coroutines. */
public class CoroutineBinding<E> internal constructor(
    binding: Binding<E>,
    private val scope: CoroutineScope,
    /** The scope around the whole block. */
    private val root: CoroutineScope,
) : Binding<E>(binding),
    CoroutineScope by scope {
    /**
     * Starts [block] in the nearest scope, and binds its result as soon as it ends. So a failure cancels the rest of the
     * binding at once, awaited or not. [context] and [start] are as for `async`.
     */
    public fun <T> CoroutineScope.bindAsync(
        context: CoroutineContext = EmptyCoroutineContext,
        start: CoroutineStart = CoroutineStart.DEFAULT,
        block: suspend CoroutineScope.() -> Result<T, E>,
    ): Deferred<T> = async(context, start) { bind(block()) }.apply {
        invokeOnCompletion { thrown -> if (thrown != null && isExit(thrown)) leaveBy(thrown) }
    }

    /** As [bindAsync], but always in this receiver's scope. */
    @Deprecated(
        "In a nested scope this name means kotlinx.coroutines.async if that is imported, which binds nothing. " +
            "Otherwise it ignores that scope's dispatcher and timeout.",
        ReplaceWith("bindAsync(context, block = block)"),
    )
    public fun <T> async(
        context: CoroutineContext = EmptyCoroutineContext,
        block: suspend CoroutineBinding<E>.() -> Result<T, E>,
    ): Deferred<T> = scope.async(context) { bind(CoroutineBinding(this@CoroutineBinding, this, root).block()) }

    /** A supervisor does not pass its children's exceptions to the block, so their exits are delivered by this call. */
    private fun leaveBy(exit: Throwable) {
        root.launch(start = CoroutineStart.UNDISPATCHED) { throw exit }
    }

    internal suspend fun <T> enter(block: suspend CoroutineBinding<E>.() -> T): T {
        val outer = root.coroutineContext[CoroutineExceptionHandler]
        val handler = CoroutineExceptionHandler { context, thrown ->
            // An exception that a handler rethrows is treated as if there were no handler.
            if (isExit(thrown)) leaveBy(thrown) else (outer ?: throw thrown).handleException(context, thrown)
        }
        return withContext(handler) { CoroutineBinding(this@CoroutineBinding, this, root).block() }
    }
}

/**
 * A `binding` whose block can start coroutines. The first failure that any of them binds cancels the others, and the
 * call returns when all have ended. To get every problem of concurrent work, use [combineAsync] or [traverseAsync].
 */
public suspend fun <T, E> coroutineBinding(block: suspend CoroutineBinding<E>.() -> T): Result<T, E> {
    val result = binding<T, E> { coroutineScope { CoroutineBinding(this@binding, this, this).enter(block) } }
    // Without this check, the failure would hide a cancellation that arrived while the block was being left.
    currentCoroutineContext().ensureActive()
    return result
}
