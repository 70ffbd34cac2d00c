package dev.resultant.kotlin.coroutines

import dev.resultant.kotlin.Result
import dev.resultant.kotlin.catching
import dev.resultant.kotlin.collect
import dev.resultant.kotlin.ok
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.catch
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList

/**
 * Each value as a success, and the exception that ends this flow, if one does, as a last failure. What is no
 * [Exception], a cancellation, an interrupt and any exception from further downstream propagate.
 */
public fun <T> Flow<T>.catching(): Flow<Result<T, Exception>> =
    map<T, Result<T, Exception>> { ok(it) }.catch { emit(catching<T> { throw it }) }

/** Runs this flow to its end: a list of all the values, or all the problems. */
public suspend fun <T, E> Flow<Result<T, E>>.collectAsync(): Result<List<T>, E> = toList().collect()
