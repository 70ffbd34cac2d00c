package dev.resultant.kotlin

/** On a success, runs [check] and keeps what it reports. The value stays if it did not fail. */
public inline fun <T, E> Result<T, E>.validate(check: (T) -> Result<*, E>): Result<T, E> =
    then { value -> check(value).map { value } }

/** On a success, runs both checks and gathers what they report. The value stays if none failed. */
public inline fun <T, E> Result<T, E>.validate(first: (T) -> Result<*, E>, second: (T) -> Result<*, E>): Result<T, E> =
    then { value ->
        gathered(first(value), second(value)).map { value }
    }

/** On a success, runs all three checks and gathers what they report. The value stays if none failed. */
public inline fun <T, E> Result<T, E>.validate(
    first: (T) -> Result<*, E>,
    second: (T) -> Result<*, E>,
    third: (T) -> Result<*, E>,
): Result<T, E> = then { value ->
    gathered(first(value), second(value), third(value)).map { value }
}

/** On a success, runs all four checks and gathers what they report. The value stays if none failed. */
public inline fun <T, E> Result<T, E>.validate(
    first: (T) -> Result<*, E>,
    second: (T) -> Result<*, E>,
    third: (T) -> Result<*, E>,
    fourth: (T) -> Result<*, E>,
): Result<T, E> = then { value ->
    gathered(first(value), second(value), third(value), fourth(value)).map { value }
}

/** On a success, runs all five checks and gathers what they report. The value stays if none failed. */
public inline fun <T, E> Result<T, E>.validate(
    first: (T) -> Result<*, E>,
    second: (T) -> Result<*, E>,
    third: (T) -> Result<*, E>,
    fourth: (T) -> Result<*, E>,
    fifth: (T) -> Result<*, E>,
): Result<T, E> = then { value ->
    gathered(first(value), second(value), third(value), fourth(value), fifth(value)).map { value }
}

/** The same for any number of checks. A `vararg` cannot be inline, so these cannot suspend. */
public fun <T, E> Result<T, E>.validate(vararg checks: (T) -> Result<*, E>): Result<T, E> =
    then { value -> checks.map { it(value) }.collect().map { value } }
