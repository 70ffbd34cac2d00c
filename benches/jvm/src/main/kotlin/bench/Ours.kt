package bench

import dev.resultant.kotlin.*

private fun positive(n: Int): Result<Int, String> = if (n > 0) ok(n) else problem("must be positive")

public fun ourChain(n: Int): Int =
    positive(n).map { it + 1 }.then { positive(it) }.map { it * 2 }.then { positive(it) }.unwrapOr(0)

public fun ourTraverse(items: List<Int>): Any = items.traverse { positive(it) }

private fun positiveCount(count: Count): Result<Count, String> = if (count.n >
    0
) {
    ok(count)
} else {
    problem("must be positive")
}

public fun ourObjectChain(n: Int): Int = positiveCount(Count(n))
    .map { Count(it.n + 1) }.then { positiveCount(it) }
    .map { Count(it.n * 2) }.then { positiveCount(it) }
    .unwrapOr(Count(0)).n
