package dev.resultant.kotlin

import java.lang.invoke.MethodHandle
import java.lang.invoke.MethodHandles
import java.lang.invoke.MethodType
import kotlin.contracts.InvocationKind
import kotlin.contracts.contract
import dev.resultant.Collector as JavaCollector

/** Gathers problems and warnings from ordinary statements, in order. Several threads may add to one collector. */
public open class Collector<E> internal constructor(internal val state: State) {
    /** Makes an empty collector. */
    public constructor() : this(State())

    internal class State {
        @Suppress("UNCHECKED_CAST") // It is empty, so it suits any type of error.
        val found = CONSTRUCTOR.invoke() as JavaCollector<Any>
        var ended = false

        private companion object {
            /** Kotlin 2.2 takes every sealed Java class for an abstract one, and will not call its constructor. */
            val CONSTRUCTOR: MethodHandle = MethodHandles.publicLookup()
                .findConstructor(JavaCollector::class.java, MethodType.methodType(Void.TYPE))
        }
    }

    /** Records the problems and warnings of [result]. Returns its value, or null for a failure. */
    @IgnorableReturnValue
    public fun <T> take(result: Result<T, E>): T? = synchronized(state) {
        check(!state.ended) { "this binding's block has ended, so what is given to it now would be lost" }
        if (!result.isPlain()) state.found.take(result.erased())
        (result as? Ok)?.held
    }

    /** Records a problem of [error]. */
    public fun add(error: E & Any): Unit = add(Problem.of(error))

    /** Records a problem. */
    public fun add(problem: Problem<E & Any>) {
        take(problem(problem))
    }

    /** Records a warning. */
    public fun warn(warning: String): Unit = warn(Problem.of(warning))

    /** Records a warning with the fields of [warning]. */
    public fun warn(warning: Problem<*>) {
        take(ok().warn(warning))
    }

    /** Records a note. */
    public fun note(note: String): Unit = note(Problem.of(note))

    /** Records a note with the fields of [note]. */
    public fun note(note: Problem<*>) {
        take(ok().note(note))
    }

    /** Whether no problem has been recorded. */
    public fun isOk(): Boolean = state.found.isOk

    /** What has been recorded so far, with [value] if all is well. The collector stays usable. */
    public fun <T> finish(value: T): Result<T, E> = state.found.finish<Any?>(value).typed()

    /** As [finish], with a value that [f] makes only if all is well. */
    public inline fun <T> finishWith(f: () -> T): Result<T, E> = if (isOk()) finish(f()) else failure()

    /** Returns the failure. Call it only on a collector that has failed, which then stays failed. */
    @PublishedApi
    internal fun failure(): Err<E> = finish(Unit) as Err
}

/** Makes it a compile error to reach an outer [binding] block from an inner one without naming it. */
@DslMarker
public annotation class BindingDsl

/** The collector of a [binding] block. Adding to it after its block has ended throws [IllegalStateException]. */
@BindingDsl
public open class Binding<E> private constructor(state: State) : Collector<E>(state) {
    @PublishedApi
    internal constructor() : this(State())

    /** Another receiver for the block of [same], for a kind of block that has more operations. */
    protected constructor(same: Binding<E>) : this(same.state)

    /** As [take], but leaves the block if this result is a failure. */
    @IgnorableReturnValue
    public fun <T> Result<T, E>.bind(): T {
        take(this)
        return if (this is Ok) held else throw BindingExit(state)
    }

    /** The same, for a result that reads better as an argument. */
    @IgnorableReturnValue
    @JvmName("bindArgument")
    public fun <T> bind(result: Result<T, E>): T = result.bind()

    /** Whether [thrown] is a `bind` that is leaving this block. */
    protected fun isExit(thrown: Throwable): Boolean = thrown is BindingExit && thrown.owner === state

    @PublishedApi
    internal fun end(): Unit = synchronized(state) { state.ended = true }

    /**
     * Returns the failure that ended the block. If a close or another coroutine threw meanwhile, that exception is
     * attached to the exit, and is thrown instead.
     */
    @PublishedApi
    internal fun leftBy(exit: BindingExit): Err<E> {
        if (exit.owner !== state) throw exit
        end()
        val thrown = exit.suppressed.filter { it !is BindingExit }
        val first = thrown.firstOrNull() ?: return failure()
        thrown.filter { it !== first }.forEach(first::addSuppressed)
        first.addSuppressed(ProblemException(failure().problems))
        throw first
    }
}

/** Thrown to leave a block. It is an [Error], so that [catching] and `catch (e: Exception)` do not catch it. */
@PublishedApi
internal class BindingExit(@Transient val owner: Any) : Error("bind is leaving its binding block", null, true, false)

/**
 * Runs a block that takes values out of results with `bind`. If anything failed, the result is that failure, whatever
 * the block returned or caught. The block may suspend. Leave it with `return@binding`: a plain `return` leaves the
 * enclosing function, and what was recorded behind.
 */
public inline fun <T, E> binding(block: Binding<E>.() -> T): Result<T, E> {
    contract { callsInPlace(block, InvocationKind.AT_MOST_ONCE) }
    val binding = Binding<E>()
    val value = try {
        binding.block()
    } catch (exit: BindingExit) {
        return binding.leftBy(exit)
    } finally {
        binding.end()
    }
    return binding.finish(value)
}
