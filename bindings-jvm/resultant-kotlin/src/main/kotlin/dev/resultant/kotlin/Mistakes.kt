package dev.resultant.kotlin

import kotlin.DeprecationLevel.ERROR

// Any object can be an error, and any object a value. These overloads stop the calls that would compile for that reason
// alone, and say what was meant.

private const val LAMBDA = "This would make the lambda itself the error. Use the function whose name ends in With."
private const val STDLIB = "This would take a failed kotlin.Result for a value. Use toResult().mapError { }."

@JvmSynthetic
@Deprecated(LAMBDA, level = ERROR)
public fun <T, E : Any> Result<T, E>.ensure(test: (T) -> Boolean, mistake: Function<*>): Result<T, E> = error(LAMBDA)

@JvmSynthetic
@Deprecated(LAMBDA, level = ERROR)
public fun <T, E : Any> Lazy<T, E>.ensure(test: (T) -> Boolean, mistake: Function<*>): Lazy<T, E> = error(LAMBDA)

@JvmSynthetic
@Deprecated(LAMBDA, level = ERROR)
public fun <T : Any, E : Any> Result<T?, E>.requireValue(mistake: Function<*>): Result<T, E> = error(LAMBDA)

@JvmSynthetic
@Deprecated(LAMBDA, level = ERROR)
public fun <T : Any, E : Any> Lazy<T?, E>.requireValue(mistake: Function<*>): Lazy<T, E> = error(LAMBDA)

@JvmSynthetic
@Deprecated(LAMBDA, level = ERROR)
public fun <T : Any> T?.toResult(mistake: Function<*>): Result<T, Nothing> = error(LAMBDA)

@JvmSynthetic
@Deprecated(STDLIB, level = ERROR)
public fun <T, E : Any> kotlin.Result<T>.toResult(mistake: E): Result<T, E> = error(STDLIB)

@JvmSynthetic
@Deprecated(STDLIB, level = ERROR)
public fun <T, E : Any> kotlin.Result<T>.toResultWith(f: () -> E): Result<T, E> = error(STDLIB)
