@file:Suppress("ktlint:standard:no-wildcard-imports")

package dev.resultant.tests.coroutines

import dev.resultant.kotlin.*
import dev.resultant.kotlin.coroutines.*
import dev.resultant.test.MonitorExtension
import dev.resultant.test.ResultAssertions.assertThat
import kotlinx.coroutines.*
import kotlinx.coroutines.test.runTest
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.Executors
import java.util.concurrent.TimeUnit
import kotlin.coroutines.AbstractCoroutineContextElement
import kotlin.coroutines.CoroutineContext

/** All of `kotlinx.coroutines` is imported here, on purpose. */
@ExtendWith(MonitorExtension::class)
class BindAsyncTest {
    private val uncaught = mutableListOf<Throwable>()
    private val handler = CoroutineExceptionHandler { _, thrown -> uncaught += thrown }

    private fun failing(): Result<Int, String> = problem("p")

    @Test
    fun `it binds in a nested scope, and with a start`() = runTest {
        val nested = coroutineBinding<String, String> {
            withContext(Dispatchers.IO) { bindAsync { failing() }.join() }
            "saved"
        }
        val started = coroutineBinding<String, String> {
            bindAsync(start = CoroutineStart.LAZY) { failing() }.join()
            "saved"
        }

        assertThat(nested.toJava()).hasErrors("p")
        assertThat(started.toJava()).hasErrors("p")
    }

    @Test
    fun `it has the context and the timeout of the nearest scope`() = runTest {
        val result = coroutineBinding<List<Any?>, String> {
            val name = withContext(CoroutineName("near")) {
                bindAsync { ok(currentCoroutineContext()[CoroutineName]?.name).warn("w") }.await()
            }
            listOf(name, withTimeoutOrNull(10) { bindAsync { after(20, Unit).let { failing() } }.await() })
        }

        assertThat(result.toJava()).hasValue(listOf("near", null)).hasWarnings("w")
    }

    @Test
    fun `a failure under a supervisor ends the block, and reaches no handler`() = runTest {
        val starts = listOf<CoroutineBinding<String>.(CoroutineScope) -> Job>(
            { it.launch { failing().bind() } },
            { it.bindAsync { failing() } },
        )
        for (start in starts) {
            val result = withContext(handler) {
                coroutineBinding<Int, String> {
                    supervisorScope {
                        start(this).join()
                        awaitCancellation()
                    }
                }
            }
            assertThat(result.toJava()).hasErrors("p")
        }
        assertThat(uncaught).isEmpty()
    }

    /** Each new coroutine copies a context that has such an element. */
    @OptIn(DelicateCoroutinesApi::class, ExperimentalCoroutinesApi::class)
    private class Trace :
        AbstractCoroutineContextElement(Trace),
        CopyableThreadContextElement<Unit> {
        companion object : CoroutineContext.Key<Trace>

        override fun updateThreadContext(context: CoroutineContext) = Unit

        override fun restoreThreadContext(context: CoroutineContext, oldState: Unit) = Unit

        override fun copyForChild() = Trace()

        override fun mergeForChild(overwritingElement: CoroutineContext.Element) = overwritingElement
    }

    @Test
    fun `a failure reaches no handler from a context that was copied`() = runTest {
        val result = withContext(handler + Trace()) {
            coroutineBinding<Int, String> {
                supervisorScope { launch { failing().bind() } }.join()
                1
            }
        }

        assertThat(result.toJava()).hasErrors("p")
        assertThat(uncaught).isEmpty()
    }

    @Test
    fun `any other exception under a supervisor still reaches the handler`() = runTest {
        val bug = ArithmeticException()
        val result = withContext(handler) {
            coroutineBinding<Int, String> {
                supervisorScope { launch { throw bug } }.join()
                1
            }
        }

        assertThat(result.toJava()).hasValue(1)
        assertThat(uncaught).containsExactly(bug)
    }

    @Test
    fun `a failure on real threads never reaches a handler`() {
        val leaked = ConcurrentLinkedQueue<Throwable>()
        val before = Thread.getDefaultUncaughtExceptionHandler()
        Thread.setDefaultUncaughtExceptionHandler { _, thrown -> leaked += thrown }
        val pool = Executors.newFixedThreadPool(4)
        try {
            val failures = runBlocking(pool.asCoroutineDispatcher()) {
                (1..100_000).count { run ->
                    val result = coroutineBinding<Int, String> {
                        val first = bindAsync { if (run % 2 == 0) ok(1) else failing() }
                        val second = bindAsync { failing() }
                        first.await() + second.await()
                    }
                    result.problems.isNotEmpty()
                }
            }
            pool.shutdown()

            assertThat(pool.awaitTermination(1, TimeUnit.MINUTES)).isTrue()
            assertThat(failures).isEqualTo(100_000)
            assertThat(leaked).isEmpty()
        } finally {
            pool.shutdownNow()
            Thread.setDefaultUncaughtExceptionHandler(before)
        }
    }
}
