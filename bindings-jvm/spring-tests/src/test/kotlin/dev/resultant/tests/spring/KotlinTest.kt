package dev.resultant.tests.spring

import com.fasterxml.jackson.annotation.JsonProperty
import com.fasterxml.jackson.annotation.JsonTypeInfo
import dev.resultant.kotlin.*
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestInstance
import org.springframework.boot.SpringBootVersion
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.context.annotation.Configuration
import org.springframework.http.ResponseEntity
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController
import java.util.concurrent.CompletableFuture

@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
sealed interface Animal

data class Cat(val name: String) : Animal

data class Owner(@param:JsonProperty("full_name") val name: String, val age: Int, val cats: List<Cat> = emptyList())

@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@RestController
class Cattery {
    private val cats: List<Animal> = listOf(Cat("Tom"))

    @GetMapping("/bare")
    fun bare() = cats

    @GetMapping("/inferred")
    fun inferred() = ok(cats)

    @GetMapping("/entity")
    fun entity() = ResponseEntity.ok(ok(cats))

    @GetMapping("/future")
    fun future() = CompletableFuture.completedFuture(ok(cats))

    @GetMapping("/bare-map")
    fun bareMap() = mapOf("all" to cats)

    @GetMapping("/map")
    fun map() = ok(bareMap())

    @GetMapping("/encode")
    fun encode(): String = ok(Any()).toJson()

    @PostMapping("/owners")
    fun add(@RequestBody owner: Owner) = ok(owner.name)
}

/** A controller as Kotlin's users write one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KotlinTest {
    private val server = Server.start(Cattery::class.java)
    private val http = server.http()

    @AfterAll
    fun stop() = server.close()

    @Test
    fun `an inferred success has the type ids of its bare value`() {
        assertThat(http.get("/bare").body()).contains(""""kind":"Cat"""")
        assertThat(listOf("/inferred", "/entity", "/future").map(http::get)).containsOnly(http.get("/bare"))
        assertThat(http.get("/map")).isEqualTo(http.get("/bare-map"))
    }

    @Test
    fun `a missing field is missing, by the name in the JSON`() {
        val bodies = listOf(
            """{"age":1}""",
            """{"full_name":null,"age":1}""",
            """{"full_name":"Ada","age":1,"cats":[{"kind":"Cat"}]}""",
            """{"full_name":[],"age":1}""",
        )

        assertThat(bodies.flatMap { http.post("/owners", it).problems() }).containsExactly(
            "error[missing]: full_name: is missing",
            "error[missing]: full_name: is missing",
            "error[missing]: cats[0].name: is missing",
            "error[type]: full_name: has the wrong type or format",
        )
    }

    @Test
    fun `a missing number is missing, where Jackson refuses it`() {
        val reply = http.post("/owners", """{"full_name":"Ada"}""")

        // Jackson 2 takes 0 for it.
        if (SpringBootVersion.getVersion().startsWith("3.")) {
            assertThat(reply.status()).isEqualTo(200)
        } else {
            assertThat(reply.problems()).containsExactly("error[missing]: age: is missing")
        }
    }

    @Test
    fun `a value that JSON cannot hold is the server's bug`() {
        assertThat(http.get("/encode").problems()).containsExactly("error: Internal Server Error")
    }
}
