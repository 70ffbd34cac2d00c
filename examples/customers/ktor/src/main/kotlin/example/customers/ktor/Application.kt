package example.customers.ktor

import dev.resultant.kotlin.*
import dev.resultant.ktor.Resultant
import example.customers.domain.CustomerStore
import example.customers.domain.Fault
import example.customers.domain.Signup
import io.ktor.http.HttpStatusCode
import io.ktor.serialization.jackson.jackson
import io.ktor.server.application.install
import io.ktor.server.cio.CIO
import io.ktor.server.engine.embeddedServer
import io.ktor.server.plugins.contentnegotiation.ContentNegotiation
import io.ktor.server.request.receive
import io.ktor.server.response.respond
import io.ktor.server.routing.get
import io.ktor.server.routing.post
import io.ktor.server.routing.routing
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.withContext

const val DATABASE = "jdbc:h2:mem:customers;DB_CLOSE_DELAY=-1"

fun server(port: Int, store: CustomerStore) = embeddedServer(CIO, port, host = "127.0.0.1") {
    install(ContentNegotiation) { jackson() }
    install(Resultant) { status = { HttpStatusCode.fromValue(Fault.statusOf(it)) } }
    routing {
        post("/customers") {
            val body = catching { call.receive<Map<String, Any?>>() }.unwrapOrElse { null }
            call.respond(HttpStatusCode.Created, withContext(Dispatchers.IO) { Signup.check(body).then(store::add) })
        }
        get("/customers/{id}") {
            call.respond(withContext(Dispatchers.IO) { store.find(call.parameters["id"].orEmpty()) })
        }
    }
}

/** Starts the service. The one argument is the port. */
fun main(arguments: Array<String>) {
    CustomerStore(DATABASE).use { server(arguments.firstOrNull()?.toInt() ?: 8080, it).start(wait = true) }
}
