package bench

import dev.resultant.kotlin.*

private fun calledCheck(count: Count): Result<Count, String> {
    if (count.n > 0) return ok(count)
    return problem("must be positive")
}

public fun ourChain(start: Count, fallback: Count): Int = calledCheck(start)
    .map { Count(it.n + 1) }.then { calledCheck(it) }
    .map { Count(it.n * 2) }.then { calledCheck(it) }
    .unwrapOr(fallback).n

public fun ourTraverse(items: List<Count>): Any = items.traverse { calledCheck(it) }

private fun calledReturning(frames: Int, message: String): Result<Count, String> =
    if (frames > 1) calledReturning(frames - 1, message).map { Count(it.n + 1) } else problem(message)

public fun ourReturned(frames: Int, message: String): String =
    calledReturning(frames, message).fold({ "" }, { it[0].message() })
