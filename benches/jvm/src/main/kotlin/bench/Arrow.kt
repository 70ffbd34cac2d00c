package bench

import arrow.core.Either
import arrow.core.flatMap
import arrow.core.getOrElse
import arrow.core.left
import arrow.core.mapOrAccumulate
import arrow.core.right

private fun calledCheck(count: Count): Either<String, Count> {
    if (count.n > 0) return count.right()
    return "must be positive".left()
}

public fun arrowChain(start: Count, fallback: Count): Int = calledCheck(start)
    .map { Count(it.n + 1) }.flatMap { calledCheck(it) }
    .map { Count(it.n * 2) }.flatMap { calledCheck(it) }
    .getOrElse { fallback }.n

public fun arrowTraverse(items: List<Count>): Any = items.mapOrAccumulate { calledCheck(it).bind() }
