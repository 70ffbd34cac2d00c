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
