package bench

import dev.resultant.kotlin.*

private fun positive(n: Int): Result<Int, String> = if (n > 0) ok(n) else problem("must be positive")

public fun ourChain(n: Int): Int =
    positive(n).map { it + 1 }.then { positive(it) }.map { it * 2 }.then { positive(it) }.unwrapOr(0)

public fun ourTraverse(items: List<Int>): Any = items.traverse { positive(it) }
