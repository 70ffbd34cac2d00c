package dev.resultant.tests.coroutines

import dev.resultant.kotlin.*
import dev.resultant.kotlin.coroutines.*
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withTimeout
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import java.io.IOException

@OptIn(ExperimentalCoroutinesApi::class)
class GatherTest {
    private var cancelled = 0

    @Test
    fun `every problem comes in input order, whatever order the work ends in`() = runTest {
        val list = listOf(30L, 20L, 10L).traverseAsync { after(it, problem(it)) }
        val map = mapOf("a" to 30L, "b" to 10L).traverseAsync { after(it, problem(it)) }
        val both = combineAsync({ after(30, problem("a")) }, { after(10, problem("b").warn("w")) }) { _, _ -> 0 }

        assertThat(list).isEqualTo(listOf(30L, 20L, 10L).traverse { problem(it) })
        assertThat(map).isEqualTo(problem(30L).at("a").fail(Problem.of(10L).at("b")))
        assertThat(both).isEqualTo(problem("a").fail("b").warn("w"))
        assertThat(currentTime).isEqualTo(90)
    }

    @Test
    fun `each value reaches its own parameter`() = runTest {
        val three = combineAsync({ ok(1) }, { ok("b") }, { ok(null) }) { a, b, c -> "${a + 1}${b.uppercase()}$c" }
        val ten = combineAsync(
            {
                ok(0)
            }, { ok(1) }, { ok(2) }, { ok(3) }, { ok(4) }, { ok(5) }, { ok(6) }, { ok(7) }, { ok(8) }, { ok(9) },
        ) { a, b, c, d, e, f, g, h, i, j -> "$a$b$c$d$e$f$g$h$i$j" }

        assertThat(listOf(three, ten)).containsExactly(ok("2Bnull"), ok("0123456789"))
    }

    @Test
    fun `the limit is kept and used`() = runTest {
        assertThat((1..10).traverseAsync(limit = 3) { after(10, ok(it)) }).isEqualTo(ok((1..10).toList()))
        assertThat(currentTime).isEqualTo(40)
        assertThrows<IllegalArgumentException> { emptyList<Int>().traverseAsync(limit = 0) { ok(it) } }

        val task = suspend { after(10, ok(1)) }
        assertThat(combineAsync(task, task, task, limit = 2) { a, b, c -> a + b + c }).isEqualTo(ok(3))
        assertThat(currentTime).isEqualTo(60)
        assertThrows<IllegalArgumentException> { combineAsync(task, task, limit = 0) { a, b -> a + b } }
    }

    private suspend fun besideTwoWaiting(work: suspend () -> Result<Int, String>) =
        (0..9).traverseAsync(limit = 3) { if (it == 1) work() else untilCancelled { cancelled++ } }

    @Test
    fun `an exception cancels the rest and propagates`() = runTest {
        assertThrows<ArithmeticException> { besideTwoWaiting { throw after(10, ArithmeticException()) } }
        assertThat(cancelled).isEqualTo(2)
    }

    @Test
    fun `a cancellation of one call or of the caller propagates`() = runTest {
        assertThrows<TimeoutCancellationException> { besideTwoWaiting { withTimeout(10) { awaitCancellation() } } }
        assertThrows<TimeoutCancellationException> { withTimeout(10) { besideTwoWaiting { awaitCancellation() } } }
        assertThat(cancelled).isEqualTo(4)
    }

    @Test
    fun `a flow is caught into results and collected`() = runTest {
        val broken = IOException("broken")
        val numbers = flow {
            emit(1)
            throw broken
        }

        assertThat(numbers.catching().toList()).containsExactly(ok(1), problem(broken))
        assertThat(numbers.catching().collectAsync()).isEqualTo(problem(broken))
        assertThat(numbers.catching().first()).isEqualTo(ok(1))
        assertThat(flowOf(ok(1), ok(2).warn("w")).collectAsync()).isEqualTo(ok(listOf(1, 2)).warn("w"))
    }

    @Test
    fun `a flow's cancellation and a collector's exception are not caught`() = runTest {
        assertThrows<TimeoutCancellationException> {
            flow<Int> { withTimeout(10) { awaitCancellation() } }.catching().toList()
        }
        assertThrows<ArithmeticException> { flowOf(1).catching().collect { throw ArithmeticException() } }
    }
}
