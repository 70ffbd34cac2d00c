package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Result
import dev.resultant.kotlin.traverse
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.ensureActive
import java.util.concurrent.atomic.AtomicInteger

/**
 * [f] on every item, at most [limit] at once: a list of all the values, or all the problems, each placed at its item's
 * index, in input order whatever order the calls end in.
 *
 * A failure stops nothing. An exception or a cancellation in one call cancels the rest and propagates when they have
 * ended. The calls run on the caller's dispatcher.
 */
public suspend fun <I, T, E> Iterable<I>.traverseAsync(
    limit: Int = Int.MAX_VALUE,
    f: suspend (I) -> Result<T, E>,
): Result<List<T>, E> = runAll(toList(), limit, f).traverse { it }

/** The same for the values of a map. Each problem is placed at its key. */
public suspend fun <K, I, T, E> Map<K, I>.traverseAsync(
    limit: Int = Int.MAX_VALUE,
    f: suspend (I) -> Result<T, E>,
): Result<Map<K, T>, E> {
    val (keys, items) = toList().unzip()
    return keys.zip(runAll(items, limit, f)).toMap().traverse { it }
}

@JvmSynthetic
internal suspend fun <I, R : Any> runAll(items: List<I>, limit: Int, f: suspend (I) -> R): List<R> {
    require(limit >= 1) { "limit must be at least 1, but is $limit" }
    val results = MutableList<R?>(items.size) { null }
    val next = AtomicInteger()
    coroutineScope {
        // Unlike a plain join, awaitAll also fails for a call that was cancelled on its own, as by a time-out.
        List(minOf(limit, items.size)) {
            async {
                for (index in generateSequence { next.getAndIncrement().takeIf { it < items.size } }) {
                    ensureActive()
                    results[index] = f(items[index])
                }
            }
        }.awaitAll()
    }
    return results.requireNoNulls()
}
