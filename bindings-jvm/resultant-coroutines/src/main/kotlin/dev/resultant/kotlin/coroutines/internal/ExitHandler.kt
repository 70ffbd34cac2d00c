package dev.resultant.kotlin.coroutines.internal

import kotlinx.coroutines.CoroutineExceptionHandler
import kotlin.coroutines.Continuation
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.intrinsics.startCoroutineUninterceptedOrReturn
import kotlin.coroutines.intrinsics.suspendCoroutineUninterceptedOrReturn

/** Takes the exits that a supervisor's children throw, and leaves any other exception to the handler of [context]. */
internal class ExitHandler(
    context: CoroutineContext,
    private val isExit: (Throwable) -> Boolean,
    private val leaveBy: (Throwable) -> Unit,
) : CoroutineExceptionHandler {
    private val outer = context[CoroutineExceptionHandler]

    override val key: CoroutineContext.Key<*> get() = CoroutineExceptionHandler

    override fun handleException(context: CoroutineContext, exception: Throwable) {
        // An exception that a handler rethrows is treated as if there were no handler.
        if (isExit(exception)) leaveBy(exception) else (outer ?: throw exception).handleException(context, exception)
    }

    /**
     * A `flow` refuses to emit from a context whose elements differ from its collector's. So a look-up finds this handler,
     * and a copy of the context has it, but any other listing shows the handler that it replaces.
     */
    override fun <R> fold(initial: R, operation: (R, CoroutineContext.Element) -> R): R = when {
        initial is CoroutineContext -> operation(initial, this)
        outer != null -> outer.fold(initial, operation)
        else -> initial
    }

    /** Runs [block] with this handler in its context. `withContext` would not start it in a job that is cancelled. */
    suspend fun <T> around(block: suspend () -> T): T = suspendCoroutineUninterceptedOrReturn { caller ->
        val context = this + caller.context.minusKey(key)
        block.startCoroutineUninterceptedOrReturn(Continuation(context, caller::resumeWith))
    }
}
