package dev.resultant.ktor.internal

import dev.resultant.internal.http.SuccessHeaders
import io.ktor.http.HttpHeaders
import io.ktor.http.HttpStatusCode
import io.ktor.http.content.OutgoingContent
import io.ktor.server.application.Application
import io.ktor.server.application.ApplicationCall
import io.ktor.server.application.call
import io.ktor.server.response.ApplicationSendPipeline
import io.ktor.server.response.respond
import io.ktor.util.AttributeKey
import io.ktor.util.pipeline.PipelinePhase

private val FAILED = AttributeKey<Unit>("ResultantFailed")
private val DETAILS = AttributeKey<OutgoingContent>("ResultantDetails")

/** Tells [guardFailures] that whatever is sent from now on answers a failure. */
internal fun ApplicationCall.markFailed() = attributes.put(FAILED, Unit)

/** Sends problem details, which [guardFailures] keeps from being replaced. */
internal suspend fun ApplicationCall.respondFailure(details: OutgoingContent) {
    attributes.put(DETAILS, details)
    respond(details)
}

/**
 * Stops a failure from being cached as the success that it replaces. Ktor cannot take back a header that was set, so
 * this runs after every plugin, and adds the one directive that overrules the others.
 */
internal fun Application.guardFailures() {
    val phase = PipelinePhase("ResultantFailure")
    sendPipeline.insertPhaseBefore(ApplicationSendPipeline.Engine, phase)
    sendPipeline.intercept(phase) { body ->
        if (FAILED !in call.attributes) return@intercept
        val details = call.attributes.getOrNull(DETAILS)
        // A plugin for conditional requests compares the success's version, and would call the failure "not modified".
        if (details != null && (body as? OutgoingContent)?.status == HttpStatusCode.NotModified) subject = details
        val headers = call.response.headers
        if (headers.allValues().entries().any { (name, values) -> values.any { SuccessHeaders.includes(name, it) } }) {
            headers.append(HttpHeaders.CacheControl, "no-store")
        }
    }
}
