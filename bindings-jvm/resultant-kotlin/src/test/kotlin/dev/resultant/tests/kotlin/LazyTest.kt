package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import dev.resultant.tests.support.Threads
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import java.util.concurrent.atomic.AtomicInteger

class LazyTest {
    private val runs = AtomicInteger()

    // The standard library's `lazy` is still in reach beside a star import of ours.
    private val counting: Lazy<Int, String> by lazy { Result.lazy { ok(runs.incrementAndGet()) } }

    @Test
    fun `the work runs once for many threads and branches, and not for printing`() {
        assertThat(counting.strict()).hasToString("Lazy(not run yet)")
        assertThat(Threads.together(8) { counting.map { -it }.get() }).containsOnly(ok(-1))
    }

    @Test
    fun `a million steps need no stack`() {
        fun countFrom(n: Int): Lazy<Int, String> = counting.then { if (n == 1_000_000) ok(n) else countFrom(n + it) }

        assertThat((2..1_000_000).fold(counting) { chain, _ -> chain.map { it + 1 } }.get()).isEqualTo(ok(1_000_000))
        assertThat(countFrom(0).get()).isEqualTo(ok(1_000_000))
    }
}
