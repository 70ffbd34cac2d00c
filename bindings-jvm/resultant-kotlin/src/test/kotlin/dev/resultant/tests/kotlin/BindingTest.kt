package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import dev.resultant.tests.support.Threads
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class BindingTest {
    private fun even(n: Int): Result<Int, String> = ok(n).ensureWith({ it % 2 == 0 }) { "$it is odd" }

    @Test
    fun `a block may suspend, and its types are inferred`() = runBlocking<Unit> {
        val sum = binding {
            val first = even(2).warn("w").bind()
            yield()
            first + bind(even(4))
        }

        assertThat(sum.strict()).isEqualTo(problem("w"))
        assertThat(sum.unwrap()).isEqualTo(6)
    }

    @Test
    fun `a block that catches its exit still fails`() {
        assertThat(binding { runCatching { even(1).bind() }.getOrDefault(0) }).isEqualTo(even(1))
    }

    @Test
    fun `each exit ends its own block, and passes through catching`() {
        val result = binding<Nothing, String> outer@{
            take(binding { even(1).bind() })
            binding<Any, String> { catching { this@outer.bind(even(3)) } }.ignore()
            error("the outer block went on")
        }

        assertThat(result.problems.errors()).isEqualTo(listOf("1 is odd", "3 is odd"))
    }

    @Test
    fun `a binding that escaped its block refuses everything`() {
        val escaped = binding<Binding<String>, String> { this }.unwrap()

        assertThrows<IllegalStateException> { escaped.bind(even(2)) }
        assertThrows<IllegalStateException> { escaped.add("lost") }
    }

    @Test
    fun `eight threads share a collector`() {
        val collector = Collector<String>()

        Threads.together(8) { repeat(1000) { collector.add("p") } }

        assertThat(collector.finish(1).problems.size).isEqualTo(8000)
    }
}
