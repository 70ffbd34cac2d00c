package dev.resultant.tests.ktor

import dev.resultant.kotlin.*
import dev.resultant.ktor.Resultant
import dev.resultant.tests.support.Http
import dev.resultant.tests.support.Jvm
import io.ktor.http.HttpStatusCode
import io.ktor.serialization.kotlinx.json.json
import io.ktor.server.application.Application
import io.ktor.server.application.install
import io.ktor.server.cio.CIO
import io.ktor.server.engine.embeddedServer
import io.ktor.server.plugins.BadRequestException
import io.ktor.server.plugins.contentnegotiation.ContentNegotiation
import io.ktor.server.plugins.requestvalidation.RequestValidation
import io.ktor.server.plugins.requestvalidation.ValidationResult
import io.ktor.server.plugins.statuspages.StatusPages
import io.ktor.server.request.receive
import io.ktor.server.response.respond
import io.ktor.server.routing.Route
import io.ktor.server.routing.get
import io.ktor.server.routing.post
import io.ktor.server.routing.routing
import io.ktor.server.util.getOrFail
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.io.File
import java.nio.file.Path

@Serializable
sealed interface Pet

@Serializable
@SerialName("dog")
data class Dog(val name: String) : Pet

@Serializable
data class Item(@SerialName("qty") val quantity: Int)

@Serializable
data class Order(val items: List<Item>)

@Serializable
data class Kennel(val items: List<Item>, val name: String, val pet: Pet? = null)

data class BadLogin(val user: String, val password: String)

data class Missing(val id: Long)

private fun find(kind: String): Result<Pet, Any> = when (kind) {
    "good" -> ok(Dog("Rex"))
    "missing" -> problem(Missing(7))
    "login" -> problem(BadLogin("ada", "hunter2"))
    "file" -> catching { Dog(File("/srv/private/absent").readText()) }
    "many" -> fromProblems(List(100_000) { Problem.of("is bad") })
    else -> problem("is bad").at("pets", 0)
}

private inline fun <reified T> Route.bothWays(name: String, value: T) {
    get("/bare/$name") { call.respond(value, io.ktor.util.reflect.typeInfo<T>()) }
    get("/ok/$name") { call.respond<Result<T, String>>(ok(value)) }
}

private fun Application.shop() {
    install(ContentNegotiation) { json() }
    install(RequestValidation) {
        validate<Order> { if (it.items.isEmpty()) ValidationResult.Invalid("is empty") else ValidationResult.Valid }
    }
    routing {
        bothWays<Pet>("pet", Dog("Rex"))
        bothWays<List<Pet>>("list", listOf(Dog("Rex")))
        bothWays<Pet?>("null", null)
        bothWays("text", "plain")
        bothWays("bytes", byteArrayOf(65))
        bothWays("unit", Unit)
        bothWays("status", HttpStatusCode.Accepted)
        get("/kotlin/{kind}") { call.respond(find(call.parameters.getOrFail("kind"))) }
        get("/java/{kind}") { call.respond(find(call.parameters.getOrFail("kind")).toJava()) }
        get("/escaped/{kind}") { call.respond(find(call.parameters.getOrFail("kind")).unwrap()) }
        get("/created/{kind}") { call.respond(HttpStatusCode.Created, find(call.parameters.getOrFail("kind"))) }
        get("/page") { call.respond(call.request.queryParameters.getOrFail<Int>("n").toString()) }
        get("/own") { throw BadRequestException("own") }
        get("/bug") { error("a bug") }
        post("/kennel") { call.respond(call.receive<Kennel>()) }
        post("/orders") { call.respond(call.receive<Order>()) }
    }
}

private fun Application.plugin() {
    install(Resultant) {
        status = { problems -> HttpStatusCode.NotFound.takeIf { problems[0].error is Missing } }
    }
}

private fun serving(setUp: Application.() -> Unit = { plugin() }, test: (Http) -> Unit) {
    val server = embeddedServer(CIO, 0, host = "127.0.0.1") {
        setUp()
        shop()
    }.start()
    try {
        test(Http(runBlocking { server.engine.resolvedConnectors().single().port }))
    } finally {
        server.stop(0, 0)
    }
}

class ResultantTest {
    object Program {
        @JvmStatic
        fun main(arguments: Array<String>) {
            assertThatThrownBy { serving { } }.hasStackTraceContaining("UnsatisfiedLinkError")
        }
    }

    @Test
    fun `without the plugin neither case is answered`() = serving({}) { http ->
        assertThat(listOf("good", "bad").map { http.get("/kotlin/$it").status() }).containsOnly(500)
    }

    @Test
    fun `a success is its bare value`() = serving { http ->
        for (kind in listOf("pet", "list", "null", "text", "bytes", "unit", "status")) {
            assertThat(http.get("/ok/$kind")).`as`(kind).isEqualTo(http.get("/bare/$kind"))
            assertThat(http.get("/ok/$kind").status()).`as`(kind).isBetween(200, 204)
        }
    }

    @Test
    fun `every way to give a result answers alike`() = serving { http ->
        for (way in listOf("/kotlin", "/java", "/escaped", "/created")) {
            assertThat(http.get("$way/good").body()).isEqualTo(http.get("/bare/pet").body())
            assertThat(
                http.get("$way/bad"),
            ).isEqualTo(Http.Reply(422, "application/problem+json", find("bad").toProblemDetails()))
            assertThat(http.get("$way/missing").status()).isEqualTo(404)
        }
        assertThat(http.get("/created/good").status()).isEqualTo(201)
    }

    @Test
    fun `the server's insides stay private and the list is bounded`() = serving { http ->
        assertThat(http.get("/kotlin/login").problems()).containsExactly("error: BadLogin")
        assertThat(http.get("/kotlin/file").status()).isEqualTo(500)
        assertThat(http.get("/kotlin/file").body()).doesNotContain("private")
        assertThat(http.get("/kotlin/many").problems()).hasSize(1000)
    }

    @Test
    fun `an invalid request says what and where`() = serving { http ->
        val replies = listOf("""{"items":[{"qty":1},{}]}""", """{"items":[{"qty":"x"}]}""", "{", """{"items":[]}""")
            .map { http.post("/orders", it) } + listOf(http.get("/page"), http.get("/page?n=x"))

        assertThat(replies.map { it.status() }).containsOnly(422)
        assertThat(replies.flatMap { it.problems() }).containsExactly(
            "error[missing]: items[1].qty: is missing",
            "error[type]: items[0].qty: has the wrong type or format",
            "error[type]: the body is missing or not as expected",
            "error: is empty",
            "error[missing]: parameter n: is missing",
            "error[type]: parameter n: has the wrong type or format",
        )
        assertThat(listOf("/own", "/bug").map { http.get(it).status() }).containsExactly(400, 500)
    }

    @Test
    fun `a bad body never blames a good member`() = serving { http ->
        val notJson = "error[json_invalid]: the body is not valid JSON"
        val nowhere = "error[type]: the body is missing or not as expected"
        val padding = """{"qty":1},""".repeat(40)
        mapOf(
            """/orders {"items":[{"qty":1},""" to notJson,
            """/orders {"items":[{"qty":1""" to notJson,
            """/orders {"items":[{"qty":""" to notJson,
            """/orders {"items":[{"qty":1} {"qty":2}]}""" to notJson,
            """/orders {"items":[{"qty" 1}]}""" to notJson,
            """/orders {"items":[{"qty":1,"zz":1}]}""" to "error[unknown]: items[0].zz: is not an allowed property",
            """/orders {"zz":1}""" to "error[unknown]: zz: is not an allowed property",
            """/orders {"items":[{"qty":1},3]}""" to "error[type]: items[1]: has the wrong type or format",
            """/orders {"items":[{"qty":1,{}]}""" to nowhere,
            """/kennel {"items":[],"name":{}}""" to "error[type]: name: has the wrong type or format",
            """/kennel {"items":[$padding{"qty":1}],"name":{}}""" to "error[type]: name: has the wrong type or format",
            """/kennel {"items":[],"name":"a",{}}""" to nowhere,
            """/kennel {"items":[],"name":"a","pet":{"name":"Rex","zz":1,"type":"dog"}}""" to nowhere,
            """/kennel {"items":[],"name":"a","pet":{"name":[],"type":"dog"}}""" to nowhere,
        ).forEach { (request, problem) ->
            val (path, body) = request.split(" ", limit = 2)
            assertThat(http.post(path, body).problems()).`as`(request).containsExactly(problem)
        }
    }

    @Test
    fun `status pages that are installed later see an exception first`() = serving({
        install(Resultant) { limit = 2 }
        install(StatusPages) { exception<ProblemException> { call, _ -> call.respond(HttpStatusCode.Gone) } }
    }) { http ->
        assertThat(http.get("/escaped/bad").status()).isEqualTo(410)
        assertThat(http.get("/kotlin/many").problems()).hasSize(2)
    }

    @Test
    fun `a server whose library cannot load does not start`(@TempDir folder: Path) {
        assertThat(
            Jvm.run(Program::class.java, "-Djava.io.tmpdir=${folder.resolve("missing")}"),
        ).doesNotContain("AssertionError")
    }
}
