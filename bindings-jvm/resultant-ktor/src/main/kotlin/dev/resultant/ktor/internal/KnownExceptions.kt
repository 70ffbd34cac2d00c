package dev.resultant.ktor.internal

import io.ktor.http.HttpStatusCode
import io.ktor.http.content.OutgoingContent
import io.ktor.server.application.Application
import io.ktor.server.application.ApplicationCall
import io.ktor.server.application.ApplicationCallPipeline
import io.ktor.server.application.Hook
import io.ktor.server.application.PipelineCall
import io.ktor.server.application.call
import io.ktor.server.application.pluginRegistry
import io.ktor.server.engine.defaultExceptionStatusCode
import io.ktor.server.engine.handleFailure
import io.ktor.server.response.ApplicationSendPipeline
import io.ktor.util.AttributeKey
import io.ktor.util.pipeline.PipelinePhase
import io.ktor.util.pipeline.execute
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive

/**
 * Has Ktor answer an exception as if it was thrown, if Ktor has a status or a handler for it.
 *
 * Ktor does not tell which handlers `StatusPages` has. So the call runs through the application's pipeline again, where
 * the exception is thrown at once, just inside the handlers. The code that called `respond` never sees it.
 */
internal class KnownExceptions(
    private val application: Application,
    private val isInvalidRequest: (Throwable) -> Boolean,
) : Hook<Unit> {
    /** An exception on its way to the handlers. An answer for which [drops] is true is not sent. */
    private class Offer(val thrown: Throwable, val drops: (HttpStatusCode) -> Boolean) {
        var dropped: HttpStatusCode? = null
    }

    private class Probe :
        RuntimeException("Resultant checks whether a handler takes every exception. Nothing has failed.")

    /** The status of the handler that takes every exception, or null if there is none. */
    private class CatchAll(val status: HttpStatusCode?)

    @Volatile
    private var catchAll: CatchAll? = null

    /** Add this hook after a `CallFailed` hook, so that its phase comes after that hook's. */
    override fun install(pipeline: ApplicationCallPipeline, handler: Unit) {
        val phase = PipelinePhase("ResultantOffer")
        application.insertPhaseBefore(ApplicationCallPipeline.Setup, phase)
        application.intercept(phase) { call.attributes.getOrNull(OFFER)?.let { throw it.thrown } }
        application.sendPipeline.intercept(ApplicationSendPipeline.Before) { body ->
            val offer = call.attributes.getOrNull(OFFER) ?: return@intercept
            val status = (body as? OutgoingContent)?.status ?: body as? HttpStatusCode ?: call.response.status()
            if (status != null && offer.drops(status)) {
                offer.dropped = status
                finish()
            }
        }
    }

    /** Returns whether the call was answered. What a handler responds with is its answer, and is not offered again. */
    suspend fun answer(call: ApplicationCall, thrown: Throwable): Boolean {
        if (call !is PipelineCall || OFFER in call.attributes) return false
        if (defaultExceptionStatusCode(thrown) != null || isInvalidRequest(thrown)) {
            if (!isSent(call, Offer(thrown) { false })) handleFailure(call, thrown)
            return true
        }
        if (application.pluginRegistry.allKeys.none { it.name == "StatusPages" }) return false
        // A handler that takes every exception says nothing about this one, and is known by its status.
        val usual = (catchAll ?: probe(call)).status
        return isSent(call, Offer(thrown) { it == usual })
    }

    private suspend fun probe(call: PipelineCall): CatchAll {
        val offer = Offer(Probe()) { true }
        check(!isSent(call, offer)) { "the answer to a probe was sent" }
        return CatchAll(offer.dropped).also { catchAll = it }
    }

    private suspend fun isSent(call: PipelineCall, offer: Offer): Boolean {
        val before = call.attributes.allKeys.toSet()
        call.response.status(HttpStatusCode.OK)
        call.attributes.put(OFFER, offer)
        try {
            application.execute(call)
        } catch (unanswered: Throwable) {
            currentCoroutineContext().ensureActive()
            // Coroutines may rethrow a copy. An exception of another class is a handler's own failure.
            if (unanswered::class != offer.thrown::class) throw unanswered
        } finally {
            call.attributes.remove(OFFER)
        }
        if (!call.response.isSent) {
            // `StatusPages` marks a call that it has answered, and would leave this one alone from now on.
            (call.attributes.allKeys - before).forEach { call.attributes.remove(it) }
        }
        return call.response.isSent
    }

    private companion object {
        val OFFER = AttributeKey<Offer>("ResultantOffer")
    }
}
