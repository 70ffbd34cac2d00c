package dev.resultant.tests.coroutines

import arrow.core.Either
import arrow.core.Ior
import com.github.michaelbull.result.mapBoth
import dev.resultant.kotlin.*
import com.github.michaelbull.result.Result as KotlinResult

/** For each library that the tests run, its imports and the names that the migration page's inputs are written with. */
internal val peerHeaders = mapOf(
    "Kotlin's own Result" to """
        typealias Result<T, E> = kotlin.Result<T>
        fun <T> ok(value: T): kotlin.Result<T> = kotlin.Result.success(value)
        fun problem(error: String): kotlin.Result<Nothing> = kotlin.Result.failure(Exception(error))
    """,
    "kotlin-result" to """
        import com.github.michaelbull.result.*
        import com.github.michaelbull.result.coroutines.*
        import com.github.michaelbull.result.coroutines.flow.*
        fun <T> ok(value: T) = Ok(value)
        fun problem(error: String) = Err(error)
    """,
    "Arrow" to """
        import arrow.core.*
        import arrow.core.raise.*
        import arrow.fx.coroutines.*
        typealias Result<T, E> = Either<E, T>
        fun <T> ok(value: T) = Either.Right(value)
        fun problem(error: String) = Either.Left(error)
    """,
)

/** Replaces another library's results with ours, so that equal answers print alike. */
internal fun fromPeer(answer: Any?): Any? = when (answer) {
    is kotlin.Result<*> -> answer.fold({ ok(it) }, ::failureOf)
    is KotlinResult<*, *> -> answer.mapBoth({ ok(it) }, ::failureOf)
    is Either<*, *> -> answer.fold(::failureOf) { ok(it) }
    is Ior<*, *> -> answer.fold(::failureOf, { ok(it) }) { warning, value -> ok(value).warn("$warning") }
    is List<*> -> answer.map(::fromPeer)
    else -> answer
}

private fun failureOf(error: Any?): Result<Any?, Any> =
    fromProblems((error as? List<*> ?: listOf(error)).map { Problem.of(checkNotNull(it)) })
