package bench

import com.github.michaelbull.result.Err
import com.github.michaelbull.result.Ok
import com.github.michaelbull.result.Result
import com.github.michaelbull.result.andThen
import com.github.michaelbull.result.getOr
import com.github.michaelbull.result.map

private fun positive(n: Int): Result<Int, String> = if (n > 0) Ok(n) else Err("must be positive")

public fun kotlinResultChain(n: Int): Int =
    positive(n).map { it + 1 }.andThen { positive(it) }.map { it * 2 }.andThen { positive(it) }.getOr(0)

private fun positiveCount(count: Count): Result<Count, String> = if (count.n > 0) Ok(count) else Err("must be positive")

public fun kotlinResultObjectChain(n: Int): Int = positiveCount(Count(n))
    .map { Count(it.n + 1) }.andThen { positiveCount(it) }
    .map { Count(it.n * 2) }.andThen { positiveCount(it) }
    .getOr(Count(0)).n
