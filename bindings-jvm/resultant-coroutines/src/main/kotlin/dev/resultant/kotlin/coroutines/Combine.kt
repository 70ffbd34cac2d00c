// The formatter would give each parameter a line of its own.
@file:Suppress("ktlint:standard:parameter-list-wrapping", "ktlint:standard:function-signature")

package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Result
import dev.resultant.kotlin.collect
import dev.resultant.kotlin.map

/** Runs both, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2).map { f(it.of(0), it.of(1)) }

/** Runs all three, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3).map { f(it.of(0), it.of(1), it.of(2)) }

/** Runs all four, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4).map { f(it.of(0), it.of(1), it.of(2), it.of(3)) }

/** Runs all five, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5).map { f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4)) }

/** Runs all six, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, V6, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>, noinline f6: suspend () -> Result<V6, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5, V6) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5, f6).map {
    f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4), it.of(5))
}

/** Runs all seven, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, V6, V7, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>, noinline f6: suspend () -> Result<V6, E>,
    noinline f7: suspend () -> Result<V7, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5, V6, V7) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5, f6, f7).map {
    f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4), it.of(5), it.of(6))
}

/** Runs all eight, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, V6, V7, V8, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>, noinline f6: suspend () -> Result<V6, E>,
    noinline f7: suspend () -> Result<V7, E>, noinline f8: suspend () -> Result<V8, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5, V6, V7, V8) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5, f6, f7, f8).map {
    f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4), it.of(5), it.of(6), it.of(7))
}

/** Runs all nine, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, V6, V7, V8, V9, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>, noinline f6: suspend () -> Result<V6, E>,
    noinline f7: suspend () -> Result<V7, E>, noinline f8: suspend () -> Result<V8, E>,
    noinline f9: suspend () -> Result<V9, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5, V6, V7, V8, V9) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5, f6, f7, f8, f9).map {
    f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4), it.of(5), it.of(6), it.of(7), it.of(8))
}

/** Runs all ten, at most [limit] at once: [f] of their values, or all the problems, in the arguments' order. */
public suspend inline fun <V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, R, E> combineAsync(
    noinline f1: suspend () -> Result<V1, E>, noinline f2: suspend () -> Result<V2, E>,
    noinline f3: suspend () -> Result<V3, E>, noinline f4: suspend () -> Result<V4, E>,
    noinline f5: suspend () -> Result<V5, E>, noinline f6: suspend () -> Result<V6, E>,
    noinline f7: suspend () -> Result<V7, E>, noinline f8: suspend () -> Result<V8, E>,
    noinline f9: suspend () -> Result<V9, E>, noinline f10: suspend () -> Result<V10, E>,
    limit: Int = Int.MAX_VALUE, f: (V1, V2, V3, V4, V5, V6, V7, V8, V9, V10) -> R,
): Result<R, E> = allAtOnce(limit, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10).map {
    f(it.of(0), it.of(1), it.of(2), it.of(3), it.of(4), it.of(5), it.of(6), it.of(7), it.of(8), it.of(9))
}

@PublishedApi
internal suspend fun <E> allAtOnce(limit: Int, vararg tasks: suspend () -> Result<*, E>): Result<List<*>, E> =
    runAll(tasks.asList(), limit) { it() }.collect()

@PublishedApi
@Suppress("UNCHECKED_CAST") // Each value is at the index of the task that made it.
internal fun <V> List<*>.of(index: Int): V = this[index] as V
