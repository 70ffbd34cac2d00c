package dev.resultant.kotlin

import dev.resultant.Monitor
import kotlin.contracts.InvocationKind.AT_MOST_ONCE
import kotlin.contracts.contract

/** Whether this is an [Ok]. The compiler knows which case it is afterwards. */
public fun <T, E> Result<T, E>.isOk(): Boolean {
    contract {
        returns(true) implies (this@isOk is Ok<T>)
        returns(false) implies (this@isOk is Err<E>)
    }
    if (this is Ok) markChecked()
    return this is Ok
}

/** Whether this is an [Err]. The compiler knows which case it is afterwards. */
public fun <T, E> Result<T, E>.isErr(): Boolean {
    contract {
        returns(true) implies (this@isErr is Err<E>)
        returns(false) implies (this@isErr is Ok<T>)
    }
    return !isOk()
}

/** One value from either case. */
public inline fun <T, E, R> Result<T, E>.fold(onOk: (T) -> R, onErr: (Problems<E & Any>) -> R): R {
    contract {
        callsInPlace(onOk, AT_MOST_ONCE)
        callsInPlace(onErr, AT_MOST_ONCE)
    }
    return if (this is Ok) onOk(value) else onErr(problems)
}

/** One value from the three cases of a result of a boolean. */
public inline fun <E, R> Result<Boolean, E>.branch(
    ifTrue: () -> R,
    ifFalse: () -> R,
    onErr: (Problems<E & Any>) -> R,
): R {
    contract {
        callsInPlace(ifTrue, AT_MOST_ONCE)
        callsInPlace(ifFalse, AT_MOST_ONCE)
        callsInPlace(onErr, AT_MOST_ONCE)
    }
    return fold({ if (it) ifTrue() else ifFalse() }, onErr)
}

/** The value, or a fresh [ProblemException]. */
@IgnorableReturnValue
public fun <T> Result<T, *>.unwrap(): T = unwrapOrThrow { ProblemException(it) }

/** The value, or the exception that [f] makes of the problems. */
@IgnorableReturnValue
public inline fun <T, E> Result<T, E>.unwrapOrThrow(f: (Problems<E & Any>) -> Throwable): T {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    return unwrapOrElse { throw f(it) }
}

/** The value, or else [fallback]. */
public fun <T> Result<T, *>.unwrapOr(fallback: T): T =
    // The problems are read only for the monitor. If it is off, the JIT need not even allocate them.
    if (this is Ok || Monitor.isOn()) unwrapOrElse { fallback } else fallback

/** The value, or else what [f] makes of the problems. */
public inline fun <T, E> Result<T, E>.unwrapOrElse(f: (Problems<E & Any>) -> T): T {
    contract { callsInPlace(f, AT_MOST_ONCE) }
    return if (this is Ok) value else f(problems)
}

/** The value, or else null. */
public fun <T> Result<T, *>.unwrapOrNull(): T? = unwrapOr(null)

/** Discards this result on purpose. */
public fun Result<*, *>.ignore() {
    if (!isPlain()) erased().ignore()
}
