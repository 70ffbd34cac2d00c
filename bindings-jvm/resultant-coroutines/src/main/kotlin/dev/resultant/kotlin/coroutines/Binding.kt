package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Binding
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.binding
import dev.resultant.kotlin.coroutines.internal.ExitHandler
import dev.resultant.kotlin.coroutines.internal.Timeouts
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

/** The receiver of a [coroutineBinding] block: its collector, and the scope of its coroutines. */
public class CoroutineBinding<E> internal constructor(
    binding: Binding<E>,
    private val scope: CoroutineScope,
    /** The scope around the whole block. */
    private val root: CoroutineScope,
    private val timeouts: Timeouts,
) : Binding<E>(binding),
    CoroutineScope by scope {
    /**
     * Starts [block] in the nearest scope, and binds its result as soon as it ends. So a failure cancels the rest of the
     * binding at once, awaited or not. [context] and [start] are as for `async`.
     *
     * If a `withTimeout` in [block] expires, and nobody awaits or cancels this coroutine, the binding throws that timeout
     * in place of a success.
     */
    public fun <T> CoroutineScope.bindAsync(
        context: CoroutineContext = EmptyCoroutineContext,
        start: CoroutineStart = CoroutineStart.DEFAULT,
        block: suspend CoroutineScope.() -> Result<T, E>,
    ): Deferred<T> = timeouts.async(this, context, start) { bind(block()) }.apply {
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
    ): Deferred<T> = timeouts.async(scope, context, CoroutineStart.DEFAULT) { bind(inScope(this).block()) }

    private fun inScope(inner: CoroutineScope) = CoroutineBinding(this, inner, root, timeouts)

    /** A supervisor does not pass its children's exceptions to the block, so their exits are delivered by this call. */
    private fun leaveBy(exit: Throwable) {
        // The block may have ended already. `launch` would then give the exit to the uncaught exception handler.
        @Suppress("RETURN_VALUE_NOT_USED")
        root.async(start = CoroutineStart.UNDISPATCHED) { throw exit }
    }

    internal suspend fun <T> enter(block: suspend CoroutineBinding<E>.() -> T): T {
        val handler = ExitHandler(root.coroutineContext, ::isExit, ::leaveBy)
        val value = handler.around { coroutineScope { inScope(this).block() } }
        if (isOk()) timeouts.throwUnheeded()
        return value
    }
}

/**
 * A `binding` whose block can start coroutines. The first failure that any of them binds cancels the others, and the
 * call returns when all have ended. To get every problem of concurrent work, use [combineAsync] or [traverseAsync].
 */
public suspend fun <T, E> coroutineBinding(block: suspend CoroutineBinding<E>.() -> T): Result<T, E> {
    val result = binding<T, E> {
        coroutineScope { CoroutineBinding(this@binding, this, this, Timeouts()).enter(block) }
    }
    // Without this check, the failure would hide a cancellation that arrived while the block was being left.
    currentCoroutineContext().ensureActive()
    return result
}
