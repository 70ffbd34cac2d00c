package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import java.time.Instant
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

class JsonTest {
    @JvmInline value class Email(val text: String)

    @JvmInline value class Port(val number: UShort)

    @JvmInline value class Token(private val text: String)

    @JvmInline value class Hidden(private val number: UInt)

    private data object Closed

    private object Plain

    private data class Server(
        val owner: Email,
        val backup: Email?,
        val port: Port,
        private val hits: UInt,
        internal val bytes: ULong,
        val spare: UByte?,
        val timeout: Duration,
        val isUp: Boolean,
        @Transient val cache: Any = Any(),
    ) : Comparable<Int> by 1 {
        val derived = 7
    }

    private data class Late<T>(val detail: T)

    @JvmRecord
    data class Stored(val id: Int)

    private fun written(value: Any?) = ok(value).toJson().removePrefix("{\"value\":").removeSuffix("}")

    @Test
    fun `a data class is the properties of its constructor, each by its own type`() {
        val server =
            Server(Email("a@b"), Email("c@d"), Port(65535u), UInt.MAX_VALUE, ULong.MAX_VALUE, 255u, 90.seconds, true)

        assertThat(written(server)).isEqualTo(
            """{"owner":"a@b","backup":"c@d","port":65535,"hits":4294967295,"bytes":18446744073709551615,""" +
                """"spare":255,"timeout":"PT1M30S","isUp":true}""",
        )
        assertThat(written(server.copy(backup = null, spare = null))).contains(""""backup":null""", """"spare":null""")
    }

    @Test
    fun `pairs, data objects, value classes and unsigned numbers are written`() {
        val values = listOf(1 to "a", Triple(1u, Unit, Stored(2)), Closed, Token("t"), Late(Port(65535u)))

        assertThat(written(values))
            .isEqualTo(
                """[{"first":1,"second":"a"},{"first":1,"second":null,"third":{"id":2}},{},"t",{"detail":65535}]""",
            )
        assertThat(written(mapOf(Port(65535u) to 1, ULong.MAX_VALUE to 2, 2.seconds to 3)))
            .isEqualTo("""{"65535":1,"18446744073709551615":2,"PT2S":3}""")
    }

    @Test
    fun `an error keeps its data`() {
        assertThat(problem(Late(Instant.EPOCH)).toJson()).endsWith(""""error":{"detail":"1970-01-01T00:00:00Z"}}]}""")
        assertThat(problem(Closed).toJson()).isEqualTo("""{"problems":[{"message":"Closed","error":{}}]}""")
    }

    @Test
    fun `a result inside a value is written in the same format`() {
        assertThat(written(listOf(ok(1), problem("x")))).isEqualTo("""[{"value":1},{"problems":[{"message":"x"}]}]""")
    }

    @Test
    fun `problem details name a data class and do not list its properties`() {
        val failure = problem<Any>(Late("hunter2")).fail(Token("hunter2")).fail("a" to "hunter2").fail(Closed)

        assertThat(Result.fromProblemDetails(failure.toProblemDetails()).problems.map { it.message })
            .containsExactly("Late", "Token", "Pair", "Closed")
    }

    @Test
    fun `what cannot be told for certain is refused`() {
        for (value in listOf(Plain, Hidden(UInt.MAX_VALUE), Late(runCatching { 1 }), mapOf(Late(1) to 1))) {
            assertThatThrownBy { written(value) }.hasMessageContaining("JSON cannot hold")
        }
    }
}
