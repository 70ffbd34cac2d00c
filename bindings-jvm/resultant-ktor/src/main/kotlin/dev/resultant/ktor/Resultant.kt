package dev.resultant.ktor

import dev.resultant.Ok
import dev.resultant.Problem
import dev.resultant.ProblemException
import dev.resultant.Problems
import dev.resultant.internal.codec.Shape
import dev.resultant.internal.http.Answer
import dev.resultant.internal.http.Blame
import dev.resultant.internal.http.Bodies
import dev.resultant.internal.http.Exceptions
import dev.resultant.internal.http.InvalidRequest
import dev.resultant.ktor.internal.KnownExceptions
import dev.resultant.ktor.internal.guardFailures
import dev.resultant.ktor.internal.markFailed
import dev.resultant.ktor.internal.respondFailure
import io.ktor.http.ContentType
import io.ktor.http.HttpStatusCode
import io.ktor.http.content.ByteArrayContent
import io.ktor.serialization.ContentConvertException
import io.ktor.server.application.ApplicationCall
import io.ktor.server.application.ApplicationPlugin
import io.ktor.server.application.call
import io.ktor.server.application.createApplicationPlugin
import io.ktor.server.application.hooks.CallFailed
import io.ktor.server.plugins.BadRequestException
import io.ktor.server.plugins.MissingRequestParameterException
import io.ktor.server.plugins.ParameterConversionException
import io.ktor.server.plugins.requestvalidation.RequestValidationException
import io.ktor.server.response.ApplicationSendPipeline
import io.ktor.server.response.respond
import io.ktor.server.response.responseType
import io.ktor.util.reflect.TypeInfo
import java.util.Optional
import kotlin.reflect.KClass
import kotlin.reflect.KType

/** The settings of the [Resultant] plugin. */
public class ResultantConfig {
    /**
     * Chooses the status of a failure. Null leaves the usual one: 422, or for an exception with no given message,
     * what Ktor has for it, or else 500 if it is an outage or a bug.
     */
    public var status: (Problems<*>) -> HttpStatusCode? = { null }

    /** The most errors that one answer lists. */
    public var limit: Int = Answer.DEFAULT_LIMIT
}

/**
 * Makes `call.respond(result)` answer a success as its value, and a failure as problem details. So are an escaped
 * [ProblemException] and a request that Ktor finds invalid. Install it before `StatusPages` to let that see them first.
 */
public val Resultant: ApplicationPlugin<ResultantConfig> = createApplicationPlugin("Resultant", ::ResultantConfig) {
    val status = pluginConfig.status
    val limit = pluginConfig.limit
    Answer.checkAtStart(limit)
    val known = KnownExceptions(application) { problemsOf(it).isNotEmpty() }

    suspend fun ApplicationCall.respondWith(problems: Problems<*>) {
        markFailed()
        val chosen = status(problems)
        if (chosen == null && Blame.of(problems).offers().any { known.answer(this, it) }) return
        val answer = Answer.of(problems, chosen?.value, limit)
        val code = HttpStatusCode.fromValue(answer.status())
        respondFailure(ByteArrayContent(answer.body().toByteArray(), ContentType.Application.ProblemJson, code))
    }

    // The value is sent through the whole pipeline again with its own type, so every other plugin sees it as usual.
    application.sendPipeline.intercept(ApplicationSendPipeline.Before) { body ->
        when (val result = Bodies.asResult(body) ?: return@intercept) {
            is Ok -> call.respond(result.value(), valueType(call.response.responseType, result.value()))
            else -> call.respondWith(result.problems())
        }
        finish()
    }

    on(CallFailed) { call, thrown ->
        val problems = problemsOf(thrown)
        if (problems.isEmpty() || call.response.isCommitted) throw thrown
        call.respondWith(Problems.copyOf(problems))
    }

    on(known, Unit)
    application.guardFailures()
}

private fun valueType(result: TypeInfo?, value: Any?): TypeInfo {
    val holder = result?.kotlinType?.let { if (result.type == Optional::class) it.firstArgument else it }
    val declared = holder?.takeIf {
        (it.classifier as? KClass<*>)?.java?.let(Shape::of)?.hasValue() == true
    }?.firstArgument
    val declaredClass = (declared?.classifier as? KClass<*>)?.takeIf { it != Any::class }
    return if (declaredClass != null) TypeInfo(declaredClass, declared) else TypeInfo((value ?: Any())::class)
}

private val KType.firstArgument get() = arguments.firstOrNull()?.type

/**
 * Returns no problems if the exception is not about the request. The application's own `BadRequestException` stays a
 * 400.
 */
private fun problemsOf(thrown: Throwable): List<Problem<out Any>> = when {
    thrown is ProblemException -> thrown.problems()

    thrown is MissingRequestParameterException -> listOf(
        InvalidRequest.parameter("", thrown.parameterName, "is missing", "missing"),
    )

    thrown is ParameterConversionException -> listOf(
        InvalidRequest.parameter("", thrown.parameterName, InvalidRequest.WRONG_TYPE, "type"),
    )

    thrown is BadRequestException && thrown.isFromConverter() && !InvalidRequest.isServersFault(
        thrown,
    ) -> InvalidRequest.body(thrown)

    // The name is tested first, because the application may not have that plugin.
    Exceptions.extendsOneOf(thrown, setOf("RequestValidationException")) -> reasons(thrown).map { Problem.of(it) }

    else -> emptyList()
}

private fun Throwable.isFromConverter() = generateSequence(cause) {
    it.cause
}.take(100).any { it is ContentConvertException }

private fun reasons(thrown: Throwable) = (thrown as? RequestValidationException)?.reasons.orEmpty()
