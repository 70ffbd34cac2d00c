package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import java.io.IOException

class CatchingTest {
    private var closes = 0
    private val stuck = IOException("stuck")
    private val resource = AutoCloseable { closes++ }
    private val stuckResource = AutoCloseable { throw stuck }

    @Test
    fun `a cancelled coroutine is not caught`() = runBlocking<Unit> {
        var result: Result<*, *>? = null
        val job = launch(start = CoroutineStart.UNDISPATCHED) {
            result = using(resource) { catching { awaitCancellation() } }
        }
        job.cancelAndJoin()

        assertThat(result).isNull()
        assertThat(closes).isEqualTo(1)
    }

    @Test
    fun `an error and an interrupt propagate`() {
        assertThrows<OutOfMemoryError> { catching { throw OutOfMemoryError() } }
        assertThrows<InterruptedException> { catching { throw InterruptedException() } }
        assertThat(Thread.interrupted()).isTrue()
    }

    @Test
    fun `only the given types are caught, and a mapper makes the error`() {
        val io: Result<Nothing, IOException> = catching(IOException::class) { throw stuck }

        assertThat(io).isEqualTo(problem(stuck))
        assertThat(catching(ArithmeticException::class, IOException::class) { throw stuck }).isEqualTo(io)
        assertThrows<IllegalStateException> { catching(IOException::class) { error("bug") } }
        assertThat(catching({ it.javaClass.simpleName }) { "x".toInt() }).isEqualTo(problem("NumberFormatException"))
    }

    @Test
    fun `using closes once, however the body ends`() {
        fun early(): Any = using<_, Int>(resource) { return "left" }

        assertThat(using(resource) { ok(1) }).isEqualTo(ok(1))
        assertThat(early()).isEqualTo("left")
        assertThrows<OutOfMemoryError> { using<_, Int>(resource) { throw OutOfMemoryError() } }
        assertThat(closes).isEqualTo(3)
    }

    @Test
    fun `using keeps the body's exception and then the close's`() {
        val body = Exception("body")

        assertThat(using<_, Int>(stuckResource) { throw body }.problems.errors()).isEqualTo(listOf(body, stuck))
    }

    @Test
    fun `a close that fails on the way out of a binding is not lost`() {
        val thrown = assertThrows<IOException> { binding { stuckResource.use { problem("p").bind() } } }

        assertThat(thrown.suppressed.single()).isInstanceOf(ProblemException::class.java).hasMessage("error: p")
    }

    private class NotFound(message: String? = null) : Throwable(message)

    @Test
    fun `toResult makes the application's own Throwable a cause`() {
        val own = NotFound()
        val result = kotlin.Result.failure<Int>(own).toResult()

        assertThat(result.problems.single().error.cause).isSameAs(own)
        assertThat(result.problems.single().message).isEqualTo("NotFound")
        assertThat(kotlin.Result.failure<Int>(NotFound("no user")).toResult().problems[0].message).isEqualTo("no user")
        assertThrows<NotFound> { catching { throw own } }
    }

    @Test
    fun `toResult throws an error and a cancellation`() {
        assertThrows<OutOfMemoryError> { kotlin.Result.failure<Int>(OutOfMemoryError()).toResult() }
        assertThrows<CancellationException> { kotlin.Result.failure<Int>(CancellationException()).toResult() }
    }

    @Test
    fun `a timeout is a cancellation, even if its class is named`() = runBlocking<Unit> {
        assertThrows<TimeoutCancellationException> {
            catching(TimeoutCancellationException::class) { withTimeout(1) { awaitCancellation() } }
        }
    }
}
