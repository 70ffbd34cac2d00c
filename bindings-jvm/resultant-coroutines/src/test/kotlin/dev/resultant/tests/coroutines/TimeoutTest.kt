@file:Suppress("ktlint:standard:no-wildcard-imports")

package dev.resultant.tests.coroutines

import dev.resultant.kotlin.*
import dev.resultant.kotlin.coroutines.*
import kotlinx.coroutines.*
import kotlinx.coroutines.future.asCompletableFuture
import kotlinx.coroutines.future.await
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.test.runTest
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

class TimeoutTest {
    private suspend fun tooSlow(): Result<Int, String> = withTimeout(5) { awaitCancellation() }

    private suspend fun saving(work: suspend CoroutineBinding<String>.() -> Unit) = coroutineBinding<String, String> {
        work()
        "saved"
    }

    @Test
    @Suppress("DEPRECATION")
    fun `a timeout that nobody awaits is thrown`() = runTest {
        val ways = listOf<suspend CoroutineBinding<String>.() -> Unit>(
            { bindAsync { tooSlow() } },
            { bindAsync { tooSlow() }.join() },
            { bindAsync { tooSlow() }.invokeOnCompletion { } },
            { bindAsync(start = CoroutineStart.LAZY) { tooSlow() }.start() },
            { bindAsync(start = CoroutineStart.UNDISPATCHED) { withTimeout(0) { ok(1) } } },
            { supervisorScope { bindAsync { tooSlow() } } },
            { withContext(Dispatchers.IO) { bindAsync { tooSlow() } } },
            { bindAsync { ok(bindAsync { tooSlow() }.await()) } },
            { async { tooSlow() } },
        )
        for (way in ways) assertThrows<TimeoutCancellationException> { saving(way) }
    }

    @Test
    fun `a timeout that is awaited and handled is not thrown again`() = runTest {
        val ways = listOf<suspend (Deferred<Int>, Deferred<Int>) -> Unit>(
            { slow, _ -> slow.await() },
            { slow, quick -> awaitAll(quick, slow) },
            { slow, _ -> listOf(slow.apply { join() }).awaitAll() },
            { slow, _ -> select { slow.onAwait { } } },
            { slow, _ -> slow.asCompletableFuture().await() },
        )
        for (way in ways) {
            val result = saving {
                assertThrows<CancellationException> { way(bindAsync { tooSlow() }, bindAsync { ok(1) }) }
            }
            assertThat(result).isEqualTo(ok("saved"))
        }
    }

    @Test
    fun `a coroutine that is cancelled by hand, or by a timeout around it, leaves the success`() = runTest {
        val ways = listOf<suspend CoroutineBinding<String>.() -> Unit>(
            { bindAsync { tooSlow() }.also { delay(1) }.cancel() },
            { bindAsync { tooSlow() }.also { delay(10) }.cancel() },
            { bindAsync { tooSlow() }.also { coroutineContext.cancelChildren() } },
            { bindAsync<Int> { throw CancellationException() } },
            { withTimeoutOrNull(1) { bindAsync { tooSlow() } } },
        )
        for (way in ways) assertThat(saving(way)).isEqualTo(ok("saved"))
    }

    @Test
    fun `a failure is returned in place of the timeout`() = runTest {
        val result = saving {
            bindAsync { tooSlow() }.join()
            add("p")
        }

        assertThat(result).isEqualTo(problem("p"))
    }
}
