package dev.resultant.tests.ktor

import dev.resultant.kotlin.*
import dev.resultant.ktor.Resultant
import dev.resultant.tests.support.FailureTable
import dev.resultant.tests.support.Http
import dev.resultant.tests.support.TableFailures
import io.ktor.client.HttpClient
import io.ktor.client.plugins.ClientRequestException
import io.ktor.client.request.get
import io.ktor.client.statement.bodyAsText
import io.ktor.http.HttpStatusCode
import io.ktor.http.content.OutgoingContent
import io.ktor.server.application.Application
import io.ktor.server.application.ApplicationCall
import io.ktor.server.application.createApplicationPlugin
import io.ktor.server.application.hooks.ResponseBodyReadyForSend
import io.ktor.server.application.install
import io.ktor.server.cio.CIO
import io.ktor.server.engine.embeddedServer
import io.ktor.server.plugins.NotFoundException
import io.ktor.server.plugins.statuspages.StatusPages
import io.ktor.server.response.header
import io.ktor.server.response.respond
import io.ktor.server.response.respondText
import io.ktor.server.routing.get
import io.ktor.server.routing.routing
import io.ktor.server.util.getOrFail
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.TestInstance
import java.util.Optional
import java.util.concurrent.Callable
import java.util.concurrent.LinkedBlockingQueue
import java.util.concurrent.TimeUnit
import javax.transaction.xa.XAException

private suspend fun <T> asking(call: suspend () -> T): Result<T, String> = try {
    ok(call())
} catch (refusal: ClientRequestException) {
    if (refusal.response.status != HttpStatusCode.UnprocessableEntity) throw refusal
    Result.fromProblemDetails(refusal.response.bodyAsText())
}

/** As Ktor's plugin for conditional requests does, it replaces the body when the client has this version. */
private val Conditional = createApplicationPlugin("Conditional") {
    on(ResponseBodyReadyForSend) { call, _ ->
        if (call.request.headers["If-None-Match"] != null) {
            transformBodyTo(
                object : OutgoingContent.NoContent() {
                    override val status = HttpStatusCode.NotModified
                },
            )
        }
    }
}

private class Service(hasCatchAll: Boolean) : AutoCloseable {
    val afterResponding = LinkedBlockingQueue<String>()
    private val client = HttpClient { expectSuccess = true }
    private val failures = TableFailures(
        mapOf(
            "transaction" to Callable<Any> { throw XAException("the coordinator is down") },
            "http-client" to Callable<Any> { runBlocking { fetch("outage") } },
            "status" to Callable<Any> { throw NotFoundException("no such pet") },
            "status-headers" to Callable<Any> { throw TableFailures.TooMany() },
        ),
    )
    private val server = embeddedServer(CIO, 0, host = "127.0.0.1") {
        install(Resultant) {
            status = { problems -> HttpStatusCode.InsufficientStorage.takeIf { TableFailures.isChosen(problems) } }
        }
        install(Conditional)
        handlers(hasCatchAll)
        routes()
    }.start()
    val http = Http(runBlocking { server.engine.resolvedConnectors().single().port })

    private suspend fun fetch(path: String): String = client.get("http://127.0.0.1:${http.port()}/$path").bodyAsText()

    private suspend fun ApplicationCall.failure() = withContext(Dispatchers.IO) {
        failures.make(parameters.getOrFail("name"))
    }

    private fun Application.handlers(hasCatchAll: Boolean) = install(StatusPages) {
        exception<TableFailures.Taken> { call, _ -> call.respondText("taken", status = HttpStatusCode.Conflict) }
        exception<TableFailures.DiskDown> { call, _ -> call.respond(HttpStatusCode.ServiceUnavailable, "later") }
        exception<TableFailures.TooMany> { call, _ ->
            call.response.header("Retry-After", "30")
            call.respond(HttpStatusCode.TooManyRequests)
        }
        exception<UnsupportedOperationException> { call, thrown -> call.respond(problem(thrown).at("handled")) }
        if (hasCatchAll) {
            exception<Throwable> { call, _ -> call.respond(HttpStatusCode.InternalServerError, "sorry") }
        } else {
            exception<ArithmeticException> { call, _ -> call.respond(HttpStatusCode.InternalServerError, "sums") }
        }
    }

    private fun Application.routes() = routing {
        get("/returned/{name}") { call.respond(call.failure()) }
        get("/optional/{name}") { call.respond(Optional.of(call.failure())) }
        get("/unwrapped/{name}") { call.respond(call.failure().unwrap()) }
        get("/thrown/{name}") {
            throw withContext(Dispatchers.IO) { failures.thrown(call.parameters.getOrFail("name")) }
        }
        get("/with-headers/{name}") {
            FailureTable.headers().forEach { (name, value) -> call.response.header(name, value) }
            call.respond(call.failure())
        }
        get("/audited/{name}") {
            call.respond(call.failure())
            afterResponding.add(call.parameters.getOrFail("name"))
        }
        get("/unsupported") { call.respond(problem(UnsupportedOperationException("not here"))) }
        get("/sums") { call.respond(problem(ArithmeticException("overflow"))) }
        get("/outage") { call.respond(HttpStatusCode.ServiceUnavailable, """{"detail":"pool exhausted"}""") }
        get("/relayed/{path...}") {
            call.respond(asking { fetch(call.parameters.getAll("path").orEmpty().joinToString("/")) })
        }
    }

    override fun close() {
        client.close()
        server.stop(0, 0)
    }
}

/** Whose fault a failure is, in Ktor. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FailuresTest {
    private val service = Service(hasCatchAll = false)
    private val http = service.http

    @AfterAll
    fun stop() = service.close()

    @TestFactory
    fun `the shared table`() = FailureTable.run("ktor", http, "/optional")

    @Test
    fun `a handler of every exception leaves a failure as it is without one`() = Service(hasCatchAll = true).use {
        for (name in listOf("parser", "own", "null", "handled", "handled-outage", "status-headers")) {
            assertThat(it.http.get("/returned/$name")).isEqualTo(http.get("/returned/$name"))
        }
        assertThat(it.http.get("/returned/status")).isEqualTo(it.http.get("/thrown/status"))
    }

    @Test
    fun `a handler may answer with a 500, or with a result that holds the exception`() {
        assertThat(http.get("/sums").body()).isEqualTo("sums")
        assertThat(http.get("/unsupported").problems()).containsExactly("error: handled: not here")
    }

    @Test
    fun `the code after respond still runs`() {
        for (name in listOf("parser", "status", "handled")) {
            assertThat(http.get("/audited/$name")).isEqualTo(http.get("/returned/$name"))
            assertThat(service.afterResponding.poll(1, TimeUnit.MINUTES)).isEqualTo(name)
        }
    }

    @Test
    fun `a failure is never not modified`() {
        assertThat(http.exchange("GET", "/outage", null, "If-None-Match", "v1").statusCode()).isEqualTo(304)
        assertThat(http.exchange("GET", "/returned/text", null, "If-None-Match", "v1").statusCode()).isEqualTo(422)
    }

    @Test
    fun `the client recipe passes on problems, and an outage as an outage`() {
        assertThat(http.get("/relayed/returned/text")).isEqualTo(http.get("/returned/text"))
        assertThat(http.get("/relayed/outage").status()).isEqualTo(500)
    }
}
