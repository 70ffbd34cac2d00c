package dev.resultant.tests.kotlin

import dev.resultant.Monitor
import dev.resultant.kotlin.*
import dev.resultant.tests.support.Streams
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import java.io.IOException
import java.lang.reflect.Proxy
import java.util.concurrent.CancellationException
import kotlin.random.Random

class ResultTest {
    sealed interface LoadError

    sealed interface ReadError : LoadError

    sealed interface ParseError : LoadError

    data object NotFound : ReadError

    data class BadDigit(val at: Int) : ParseError

    data object TooLarge : ReadError, ParseError

    private fun read(name: String): Result<String, ReadError> = when (name) {
        "missing" -> problem(NotFound)
        "huge" -> problem(TooLarge)
        else -> ok(name)
    }

    private fun parse(text: String): Result<Int, ParseError> = when {
        text.length > 3 -> problem(TooLarge)
        else -> text.toIntOrNull().toResultWith { BadDigit(text.indexOfFirst { !it.isDigit() }) }
    }

    @Test
    fun `one error is in several sets, and then widens them with no cast`() {
        fun describe(name: String) = when (val loaded = read(name).then(::parse)) {
            is Ok -> "${loaded.value + 1}"

            is Err -> when (val error = loaded.error) {
                NotFound -> "not found"
                TooLarge -> "too large"
                is BadDigit -> "digit ${error.at}"
            }
        }

        assertThat(listOf("41", "missing", "huge", "1234", "1x").map(::describe))
            .containsExactly("42", "not found", "too large", "too large", "digit 1")
    }

    @Test
    fun `a check gives a smart cast both ways`() {
        fun describe(result: Result<Int, ParseError>): Any = if (result.isOk()) result.value else result.error

        fun forward(result: Result<Int, ParseError>): Result<String, ParseError> {
            if (result.isErr()) return result
            return ok("${result.value}")
        }

        assertThat(listOf(parse("1"), parse("x")).map(::describe)).containsExactly(1, BadDigit(0))
        assertThat(listOf(parse("1"), parse("x")).map(::forward)).containsExactly(ok("1"), problem(BadDigit(0)))
    }

    @Test
    fun `a result destructures, and a problem has properties`() {
        val (value, none) = ok(1)
        val whole = Problem.of(NotFound).withCode("c").withHelp("h").withCauses(listOf("x"))
        val (absent, problems, warnings) = problem(whole).at("k", 0).inSource("f").warn("w")

        assertThat(listOf(value, none, absent, warnings.errors())).containsExactly(1, listOf<Any>(), null, listOf("w"))
        assertThat(problems.single().run { listOf(error, message, severity, code, help, path, source, causes) })
            .containsExactly(
                NotFound,
                "NotFound",
                Severity.ERROR,
                "c",
                "h",
                listOf("k", 0),
                Source.of("f"),
                listOf("x"),
            )
    }

    @Test
    fun `lambdas may suspend and return`() = runBlocking<Unit> {
        suspend fun <T> later(value: T) = value.also { yield() }

        fun early(): String = ok(1).map { return "left" }.toString()

        val result = listOf("1", "x").traverse { later(parse(it)).map { n -> later(n) } }.mapError { later("$it!") }

        assertThat(result).isEqualTo(problem("BadDigit(at=0)!").at(1))
        assertThat(early()).isEqualTo("left")
        assertThat(ok(1).validate({ later(problem("a")) }, { later(ok().warn("w")) }).strict { later("$it!") })
            .isEqualTo(problem("a").fail("w!"))
    }

    @Test
    fun `validate runs each of its checks, however many`() {
        val (a, b, c, d, e) = "abcde".map { letter -> { _: Int -> problem("$letter") } }
        val all = listOf(ok(1).validate(a, b, c, d), ok(1).validate(a, b, c, d, e), ok(1).validate(a, b, c, d, e, a))

        assertThat(all.map { it.problems.errors().joinToString("") }).containsExactly("abcd", "abcde", "abcdea")
    }

    @Test
    fun `strict leaves the problems that were there as they are`() {
        val given = Problem.of(Exception("top", Exception("inner"))).withCauses(listOf("given"))

        assertThat(problem(given).warn("w").strict(::Exception).problems[0]).isEqualTo(given)
    }

    interface Service {
        suspend fun find(): Result<Int, String>
    }

    @Test
    fun `a proxied suspend function returns exactly its result`() = runBlocking<Unit> {
        for (result in listOf(ok(1), problem("p"))) {
            val proxy = Proxy.newProxyInstance(javaClass.classLoader, arrayOf(Service::class.java)) { _, _, _ ->
                result
            }

            assertThat((proxy as Service).find()).isSameAs(result)
        }
    }

    @Test
    fun `conversions keep what they can hold`() {
        val io = IOException("disk")

        assertThat(runCatching { 1 }.toResult()).isEqualTo(ok(1))
        assertThat(kotlin.Result.failure<Int>(io).toResult()).isEqualTo(problem(io))
        assertThrows<CancellationException> { kotlin.Result.failure<Int>(CancellationException()).toResult() }
        assertThat(ok(1).toStdlibResult().getOrNull()).isEqualTo(1)
        assertThat(
            problem(io).toStdlibResult().exceptionOrNull(),
        ).isInstanceOf(ProblemException::class.java).hasCause(io)
        assertThat(listOf(1, null).map { it.toResult("absent") }).containsExactly(ok(1), problem("absent"))
        assertThat(null.toResult(Problem.of("a").withCode("c")).problems[0].code).isEqualTo("c")
        assertThat(listOf(ok(1), problem("p")).map { it.unwrapOrNull() }).containsExactly(1, null)
    }

    @Test
    fun `sequences are gathered, and read no further than needed`() {
        val texts = sequenceOf("1", "x", "3")

        assertThat(texts.map(::parse).collect()).isEqualTo(parse("x"))
        assertThat(texts.map(::parse).partition().values).containsExactly(1, 3)
        assertThat(texts.traverse(::parse)).isEqualTo(parse("x").at(1))
        assertThat(
            generateSequence(998, Int::inc).traverseUntilProblem {
                parse("$it")
            },
        ).isEqualTo(problem(TooLarge).at(2))
    }

    private fun Random.result(): Result<Int?, String> {
        val start = if (nextBoolean()) ok(listOf(null, 1, 2).random(this)) else problem("p${nextInt(3)}")
        return (1..nextInt(3)).fold(start) { result, n -> if (nextBoolean()) result.warn("w$n") else result.note("n") }
    }

    @Test
    fun `the monad laws hold, and each step agrees with Java`() = Random(20).run {
        repeat(500) {
            val (a, b, c) = List(3) { result() }

            assertThat(a.then { b }.then { c }).isEqualTo(a.then { b.then { c } })
            assertThat(
                a.then {
                    ok(it)
                },
            ).isEqualTo(a).hasSameHashCodeAs(a.toJava().toKotlin()).hasSameHashCodeAs(a.toJava())
            assertThat(ok(1).then { a }).isEqualTo(a).hasToString(a.toJava().toString())
            assertThat(a.then { b }.toJava()).isEqualTo(a.toJava().then { b.toJava() })
            assertThat(a.recover { b }.toJava()).isEqualTo(a.toJava().recover { b.toJava() })
            assertThat(a.mapError { "$it!" }.toJava()).isEqualTo(a.toJava().mapError { "$it!" })
            assertThat(listOf(a, b, c).traverse { it }.toJava())
                .isEqualTo(dev.resultant.Result.traverse(listOf(a, b, c)) { it.toJava() })
        }
    }

    @Test
    fun `a left fold of a million failures is flat`() {
        var all: Result<Int, Int> = ok(0)
        for (i in 1..1_000_000) all = combine(all, problem(i)) { a, _ -> a }

        assertThat(all.problems.size).isEqualTo(1_000_000)
        assertThat(all.problems.last().error).isEqualTo(1_000_000)
    }

    private val samples = listOf(ok(), ok(null), ok(1).warn("w"), problem("p").at("k").note("n"))

    @Test
    fun `Java serialization gives equal results, also from the frozen stream`() {
        val frozen = javaClass.getResource("/frozen/kotlin-v1.ser")!!.readBytes()

        assertThat(Streams.read(Streams.write(samples))).isEqualTo(samples)
        assertThat(Streams.read(frozen)).isEqualTo(samples)
    }

    @Test
    fun `a stream of the classes themselves, from release 0_2, is still read`() {
        val frozen = javaClass.getResource("/frozen/kotlin-classes-0.2.ser")!!.readBytes()

        assertThat(Streams.read(frozen)).isEqualTo(listOf(Result::class.java, Ok::class.java, Err::class.java))
    }

    @Test
    fun `Unit is null in JSON`() {
        assertThat(listOf(ok(), ok()).collect().toJson()).isEqualTo("""{"value":[null,null]}""")
    }

    @Test
    fun `a watch sees a step on an earlier failure, and not the failure itself`() {
        for (earlier in listOf(problem("a"), Monitor.watch().use { problem("a") })) {
            Monitor.watch().use { watch ->
                assertThat(earlier.toString()).isEqualTo("Err([error: a])")
                assertThat(earlier.hashCode()).isEqualTo(
                    Err(Problems.copyOf(listOf(Problem.of("a")))).also {
                        it.ignore()
                    }.hashCode(),
                )
                assertThat(watch.unobserved()).isEmpty()

                assertThat(earlier.at("k").isErr()).isTrue()
                assertThat(watch.unobserved()).hasSize(1)
            }
        }
    }

    @Test
    fun `a loss names the user's function, and serializing is no loss`() {
        Monitor.watch().use { watch ->
            assertThat(Streams.write(ok().warn("w"))).isNotEmpty()
            assertThat(read("missing").at("k").mapError { "$it" }.isOk()).isFalse()

            assertThat(watch.unobserved().map { it.origin[0].methodName }).containsExactly("read")
        }
    }

    @Test
    fun `an array gathers as a list does`() {
        fun even(n: Int): Result<Int, String> = if (n % 2 == 0) ok(n) else problem("odd")
        for (numbers in listOf(arrayOf(2, 4), arrayOf(1, 2, 3))) {
            val results = numbers.map(::even)

            assertThat(numbers.traverse(::even)).isEqualTo(numbers.toList().traverse(::even))
            assertThat(numbers.traverseUntilProblem(::even)).isEqualTo(numbers.toList().traverseUntilProblem(::even))
            assertThat(results.toTypedArray().collect()).isEqualTo(results.collect())
            assertThat(results.toTypedArray().partition()).isEqualTo(results.partition())
        }
    }
}
