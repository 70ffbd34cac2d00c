package bench

import com.github.michaelbull.result.Err
import com.github.michaelbull.result.Ok
import com.github.michaelbull.result.Result
import com.github.michaelbull.result.andThen
import com.github.michaelbull.result.getOr
import com.github.michaelbull.result.map

private fun calledCheck(count: Count): Result<Count, String> {
    if (count.n > 0) return Ok(count)
    return Err("must be positive")
}

public fun kotlinResultChain(start: Count, fallback: Count): Int = calledCheck(start)
    .map { Count(it.n + 1) }.andThen { calledCheck(it) }
    .map { Count(it.n * 2) }.andThen { calledCheck(it) }
    .getOr(fallback).n
