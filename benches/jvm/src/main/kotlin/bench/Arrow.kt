package bench

import arrow.core.Either
import arrow.core.flatMap
import arrow.core.getOrElse
import arrow.core.left
import arrow.core.mapOrAccumulate
import arrow.core.right

private fun positive(n: Int): Either<String, Int> = if (n > 0) n.right() else "must be positive".left()

public fun arrowChain(n: Int): Int =
    positive(n).map { it + 1 }.flatMap { positive(it) }.map { it * 2 }.flatMap { positive(it) }.getOrElse { 0 }

public fun arrowTraverse(items: List<Int>): Any = items.mapOrAccumulate { positive(it).bind() }

private fun positiveCount(count: Count): Either<String, Count> = if (count.n >
    0
) {
    count.right()
} else {
    "must be positive".left()
}

public fun arrowObjectChain(n: Int): Int = positiveCount(Count(n))
    .map { Count(it.n + 1) }.flatMap { positiveCount(it) }
    .map { Count(it.n * 2) }.flatMap { positiveCount(it) }
    .getOrElse { Count(0) }.n
