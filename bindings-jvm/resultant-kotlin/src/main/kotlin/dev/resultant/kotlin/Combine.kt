// The formatter would give each parameter a line of its own.
@file:Suppress("ktlint:standard:parameter-list-wrapping", "ktlint:standard:function-signature")

package dev.resultant.kotlin

/** [f] of both values, or all the problems. */
public inline fun <V1, V2, R, E> combine(r1: Result<V1, E>, r2: Result<V2, E>, f: (V1, V2) -> R): Result<R, E> =
    gathered(r1, r2).map { f(r1.good(), r2.good()) }

/** [f] of all three values, or all the problems. */
public inline fun <V1, V2, V3, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>,
    f: (V1, V2, V3) -> R,
): Result<R, E> = gathered(r1, r2, r3).map { f(r1.good(), r2.good(), r3.good()) }

/** [f] of all four values, or all the problems. */
public inline fun <V1, V2, V3, V4, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>,
    f: (V1, V2, V3, V4) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4).map { f(r1.good(), r2.good(), r3.good(), r4.good()) }

/** [f] of all five values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>,
    f: (V1, V2, V3, V4, V5) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5).map { f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good()) }

/** [f] of all six values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, V6, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>, r6: Result<V6, E>,
    f: (V1, V2, V3, V4, V5, V6) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5, r6).map {
    f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good(), r6.good())
}

/** [f] of all seven values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, V6, V7, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>, r6: Result<V6, E>,
    r7: Result<V7, E>,
    f: (V1, V2, V3, V4, V5, V6, V7) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5, r6, r7).map {
    f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good(), r6.good(), r7.good())
}

/** [f] of all eight values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, V6, V7, V8, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>, r6: Result<V6, E>,
    r7: Result<V7, E>, r8: Result<V8, E>,
    f: (V1, V2, V3, V4, V5, V6, V7, V8) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5, r6, r7, r8).map {
    f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good(), r6.good(), r7.good(), r8.good())
}

/** [f] of all nine values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, V6, V7, V8, V9, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>, r6: Result<V6, E>,
    r7: Result<V7, E>, r8: Result<V8, E>, r9: Result<V9, E>,
    f: (V1, V2, V3, V4, V5, V6, V7, V8, V9) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5, r6, r7, r8, r9).map {
    f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good(), r6.good(), r7.good(), r8.good(), r9.good())
}

/** [f] of all ten values, or all the problems. */
public inline fun <V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, R, E> combine(
    r1: Result<V1, E>, r2: Result<V2, E>, r3: Result<V3, E>, r4: Result<V4, E>, r5: Result<V5, E>, r6: Result<V6, E>,
    r7: Result<V7, E>, r8: Result<V8, E>, r9: Result<V9, E>, r10: Result<V10, E>,
    f: (V1, V2, V3, V4, V5, V6, V7, V8, V9, V10) -> R,
): Result<R, E> = gathered(r1, r2, r3, r4, r5, r6, r7, r8, r9, r10).map {
    f(r1.good(), r2.good(), r3.good(), r4.good(), r5.good(), r6.good(), r7.good(), r8.good(), r9.good(), r10.good())
}

/** Gathers the results. The answer has all their problems and warnings, and its value is not used. */
@PublishedApi
internal fun <E> gathered(vararg results: Result<*, E>): Result<*, E> =
    if (results.all { it.isPlain() }) results[0] else results.asList().collect()

/** The value of a result that is known to be a success. No {@code peek} method marks anything as read. */
@PublishedApi
internal fun <T> Result<T, *>.good(): T = (this as Ok).held
