package dev.resultant.tests.coroutines

import dev.resultant.kotlin.*
import dev.resultant.kotlin.coroutines.*
import dev.resultant.test.MonitorExtension
import dev.resultant.test.ResultAssertions.assertThat
import kotlinx.coroutines.CoroutineExceptionHandler
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancel
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.supervisorScope
import kotlinx.coroutines.test.currentTime
import kotlinx.coroutines.test.runTest
import kotlinx.coroutines.withContext
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith

suspend fun <T> after(millis: Long, value: T): T = value.also { delay(millis) }

suspend fun untilCancelled(then: () -> Unit): Nothing = try {
    awaitCancellation()
} finally {
    then()
}

@Suppress("DEPRECATION") // The binding's own `async` has to keep working.
@OptIn(ExperimentalCoroutinesApi::class)
@ExtendWith(MonitorExtension::class)
class BindingTest {
    private var cancelled = 0

    @Test
    fun `async runs at once and binds by itself`() = runTest {
        val sum = coroutineBinding<Int, String> {
            val first = async { after(30, ok(1).warn("w")) }
            val second = async { after(30, ok(async { ok(2) }.await())) }
            first.await() + second.await()
        }

        assertThat(sum.toJava()).hasValue(3).hasWarnings("w")
        assertThat(currentTime).isEqualTo(30)
    }

    @Test
    fun `the first failure cancels the siblings and the block, awaited or not`() = runTest {
        val result = coroutineBinding<Int, String> {
            async<Int> { untilCancelled { cancelled++ } }.start()
            async { after(10, problem("p")) }.start()
            untilCancelled { cancelled++ }
        }

        assertThat(result.toJava()).hasErrors("p")
        assertThat(cancelled).isEqualTo(2)
    }

    @Test
    fun `a bind in the block cancels its coroutines`() = runTest {
        val result = coroutineBinding<Int, String> {
            launch { untilCancelled { cancelled++ } }
            after(10, problem("p")).bind()
        }

        assertThat(result.toJava()).hasErrors("p")
        assertThat(cancelled).isEqualTo(1)
    }

    @Test
    fun `an exception propagates, also from a sibling that is being cancelled`() = runTest {
        assertThrows<ArithmeticException> {
            coroutineBinding<Int, String> { async<Int> { throw ArithmeticException() }.await() }
        }
        assertThrows<ArithmeticException> {
            coroutineBinding<Int, String> {
                launch { untilCancelled { throw ArithmeticException() } }
                async { after(10, problem("p")) }.await()
            }
        }
    }

    @Test
    fun `a cancellation is not swallowed by a failure`() = runTest {
        var returned = false
        launch {
            val caller = this
            coroutineBinding<Int, String> {
                caller.cancel()
                problem("p").onErr { }.bind()
            }.ignore()
            returned = true
        }.join()

        assertThat(returned).isFalse()
    }

    @Test
    fun `it runs in the cleanup of a cancelled job, as coroutineScope does`() = runTest {
        val scopes = listOf<suspend (() -> Unit) -> Unit>(
            { work -> coroutineScope { work() } },
            { work -> coroutineBinding<Unit, String> { ok(work()).bind() }.ignore() },
        )
        for (scope in scopes) {
            val log = mutableListOf<String>()
            launch(start = CoroutineStart.UNDISPATCHED) {
                try {
                    awaitCancellation()
                } finally {
                    scope { log += "released" }
                    log += "went on"
                }
            }.cancelAndJoin()

            assertThat(log).containsExactly("released")
        }
    }

    @Test
    fun `a flow can emit from the block, as from coroutineScope`() = runTest {
        val numbers = flow {
            val result = coroutineBinding<Int, String> {
                coroutineBinding<Unit, String> { emit(1) }.bind()
                emit(bindAsync { after(10, ok(2)) }.await())
                supervisorScope {
                    launch { problem("p").bind() }
                    awaitCancellation()
                }
            }
            emit(result.unwrapOr(3))
        }

        assertThat(numbers.toList()).containsExactly(1, 2, 3)
        assertThat(withContext(CoroutineExceptionHandler { _, _ -> }) { numbers.toList() }).containsExactly(1, 2, 3)
    }
}
