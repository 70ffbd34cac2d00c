package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class ProblemsTest {
    private data class Stale(val days: Int)

    @Test
    fun `warnings can be filtered by the type of their original`() {
        val result = problem(Stale(3)).lenient(0).warn("plain").note(Problem.of(Stale(4))).map { it + 1 }.at("a")

        assertThat(result.warnings.mapNotNull { it.original as? Stale }).containsExactly(Stale(3), Stale(4))
    }

    @Test
    fun `a lambda that returns a problem as its error gives its fields`() {
        val own = Problem.of("bad").withCode("c")
        val results = listOf(
            catching({ own }) { "x".toInt() },
            using(AutoCloseable { error("close") }, { own }) { ok(1) },
            problem("a").mapError { own },
            ok(1).ensureWith({ false }) { own },
            ok(null as Int?).requireValueWith { own },
            (null as Int?).toResultWith { own },
            ok(1).warn("w").strict { own },
        )

        assertThat(results.map { it.toJson() }).containsOnly("""{"problems":[{"message":"bad","code":"c"}]}""")
        assertThat(results.map { it.problems.single().error.code }).containsOnly("c")
    }
}
