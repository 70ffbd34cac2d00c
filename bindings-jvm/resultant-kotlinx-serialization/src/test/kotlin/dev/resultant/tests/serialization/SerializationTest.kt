package dev.resultant.tests.serialization

import dev.resultant.kotlin.*
import dev.resultant.kotlin.serialization.*
import dev.resultant.tests.support.Jvm
import kotlinx.serialization.Contextual
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.SerializationException
import kotlinx.serialization.Transient
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.decodeFromJsonElement
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.io.IOException
import java.nio.file.Path

/** What the compiler's own serializers do. The contract of all mapping frameworks runs in `framework-tests`. */
class SerializationTest {
    @Serializable
    sealed interface ShopError

    @Serializable
    @SerialName("missing")
    data class Missing(val id: Long) : ShopError

    @Serializable
    @SerialName("sold")
    data class Sold(val id: Long) : ShopError

    @Serializable
    @SerialName("closed")
    data object Closed : ShopError

    @Serializable
    data class BadLogin(val user: String, @Transient val password: String = "")

    @Serializable
    data class Import(val file: String, @Serializable(with = ResultSerializer::class) val rows: Result<Int, ShopError>)

    @Serializable
    data class Batch(
        val answers: List<@Contextual Result<ShopError?, ShopError>>,
        @Contextual val paid: Result<Unit, String>,
        @Contextual val java: dev.resultant.Result<Int, String>,
        @Contextual val problems: dev.resultant.Problems<ShopError>,
        @Contextual val absent: Result<Int, String>?,
    )

    @Serializable
    data class Download(@Contextual val bytes: Result<Int, @Contextual IOException>)

    @Serializable
    data class Unmarked(val rows: Result<Int, String>)

    object Program {
        @JvmStatic
        fun main(arguments: Array<String>) {
            val text = Json.encodeToString(Import("a.csv", problem(Closed)))
            println(Json.decodeFromString<Import>(text).rows.error())
        }

        private fun Result<*, Any>.error() = problems[0].error
    }

    private val json = Json { serializersModule = resultantModule() }
    private val failure = problem<ShopError>(Missing(7)).fail(Sold(7)).fail(Closed).at("pets", 0).warn("w")

    @Test
    fun `sealed errors with the same fields come back as their own types`() {
        val text = Json.encodeToString(Import("a.csv", failure))

        assertThat(text).contains(""""error":{"type":"missing","id":7}""", """"error":{"type":"closed"}""")
        assertThat(Json.decodeFromString<Import>(text)).isEqualTo(Import("a.csv", failure))
    }

    @Test
    fun `contextual properties survive in both dialects, from text and from a tree`() {
        val answers = listOf(ok(Closed).note("n"), ok(null), problem(Sold(1)), failure)
        val batch =
            Batch(answers, ok(), ok(1).toJava<Int, String>(), dev.resultant.Problems.copyOf(failure.problems), null)
        for (dialect in Dialect.entries) {
            val writer = Json { serializersModule = resultantModule(dialect) }
            val text = writer.encodeToString(batch)

            assertThat(json.decodeFromString<Batch>(text)).isEqualTo(batch)
            assertThat(json.decodeFromJsonElement<Batch>(Json.parseToJsonElement(text))).isEqualTo(batch)
        }
    }

    @Test
    fun `a result may be the root`() {
        val result: Result<List<Int>, String> = ok(listOf(1)).warn("w")

        assertThat(json.encodeToString(result)).isEqualTo(result.toJson())
        assertThat(json.decodeFromString<Result<List<Int>, String>>(result.toJson())).isEqualTo(result)
    }

    @Test
    fun `null is refused where the value cannot be null`() {
        assertThatThrownBy { json.decodeFromString<Result<Int, String>>("""{"value":null}""") }
            .isInstanceOf(SerializationException::class.java)
    }

    @Test
    fun `a transient property is not in the message`() {
        val result: Result<Int, BadLogin> = problem(BadLogin("ada", "hunter2"))

        assertThat(json.encodeToString(result)).contains("ada").doesNotContain("hunter2")
    }

    @Test
    fun `an exception travels as its message`() {
        val text = json.encodeToString(Download(problem(IOException("disk"))))

        assertThat(json.decodeFromString<Download>(text).bytes.problems[0].error).hasMessage("disk")
    }

    @Test
    fun `a property that is not marked says what to do`() {
        assertThatThrownBy { json.encodeToString(Unmarked(ok(1))) }.hasMessageContaining("@Contextual")
        assertThatThrownBy {
            json.decodeFromString<Unmarked>("""{"rows":{"value":1}}""")
        }.hasMessageContaining("@Contextual")
    }

    @Test
    fun `it needs no native library`(@TempDir folder: Path) {
        // With nowhere to unpack it, the library cannot load.
        assertThat(Jvm.run(Program::class.java, "-Djava.io.tmpdir=${folder.resolve("missing")}")).endsWith("Closed")
    }
}
