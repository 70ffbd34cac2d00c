package dev.resultant.kotlin

import dev.resultant.Monitor
import java.io.InvalidObjectException
import java.io.ObjectInputStream
import java.io.Serializable
import dev.resultant.Err as JavaErr
import dev.resultant.Ok as JavaOk
import dev.resultant.Result as JavaResult

/** A [Result] or a [Lazy]: what a step of a lazy chain may return. */
public sealed interface Eventual<out T, out E>

/**
 * A value ([Ok]), or every problem found ([Err]), and on both any number of warnings.
 *
 * Results are immutable and safe to share between threads. An exception in a callback is a bug and propagates: only
 * [catching] and [using] turn exceptions into problems. `val (value, problems, warnings) = result` takes one apart.
 * Its problems are never null: a success has an empty list.
 */
public sealed interface Result<out T, out E> :
    Eventual<T, E>,
    Serializable {
    /** The problems, in order. A success has none. */
    public val problems: Problems<E & Any>

    /** The warnings and notes, in order. */
    public val warnings: Problems<String>

    /** The value, or null for a failure. */
    public operator fun component1(): T?

    /** The [problems]. */
    public operator fun component2(): Problems<E & Any> = problems

    /** The [warnings]. */
    public operator fun component3(): Problems<String> = warnings

    /**
     * Holds the factory functions whose names would be unclear at the top level, or would hide the standard library's.
     */
    public companion object {
        /** Only a stream that holds the class `Result` itself has this id, and it never changes. */
        @Suppress("ktlint:standard:property-naming")
        internal const val serialVersionUID: Long = -8244684993497767893L
    }
}

/** A success. */
public class Ok<out T> internal constructor(
    /** The value, without marking the result as checked. Released inline functions use this name, so it cannot change. */
    @PublishedApi internal val held: T,
    /**
     * The same result in Java. It is null unless there are warnings or the monitor is on, so a step is one allocation.
     */
    @PublishedApi internal val twin: JavaResult<*, *>?,
) : Result<T, Nothing> {
    /** A success with no warnings. */
    public constructor(value: T) : this(value, if (Monitor.isOn()) JavaResult.ok<T, Any>(value) else null)

    /** A success with these warnings. */
    public constructor(
        value: T,
        warnings: Problems<String>,
    ) : this(value, JavaOk<T, Any>(value, Problems.copyOf(warnings)))

    /** The value. */
    public val value: T
        get() {
            markChecked()
            return held
        }

    override val problems: Problems<Nothing>
        get() {
            markChecked()
            return Problems.of()
        }

    override val warnings: Problems<String> get() = twin?.warnings() ?: Problems.of()

    override fun component1(): T = value

    /** Tells the monitor that this success has been checked. */
    internal fun markChecked() {
        check(twin == null || twin.isOk)
    }

    override fun equals(other: Any?): Boolean = other is Result<*, *> && erased() == other.erased()

    override fun hashCode(): Int = twin?.hashCode() ?: (31 * held.hashCode() + emptyList<Nothing>().hashCode())

    override fun toString(): String = twin?.toString() ?: "Ok($held)"

    private fun writeReplace(): Any = SerializedV1(this)

    private fun readObject(input: ObjectInputStream): Unit = throw InvalidObjectException(SerializedV1.REQUIRED)

    private companion object {
        /** Only a stream that holds the class `Ok` itself has this id, and it never changes. */
        private const val serialVersionUID = -157494933166128989L
    }
}

/** A failure: one or more problems. */
public class Err<out E> internal constructor(
    /** The problems, if there is no [twin]. */
    private val plainProblems: Problems<*>?,
    /**
     * The same result in Java. It is null unless there are warnings or the monitor is on, because JDK 17 cannot
     * optimise such a pair of objects away.
     */
    private val twin: JavaErr<*, *>?,
) : Result<Nothing, E> {
    /** A failure with these problems, of which there must be at least one, and these warnings. */
    public constructor(
        problems: Problems<E & Any>,
        warnings: Problems<String> = Problems.of(),
    ) : this(null, JavaErr<Any?, Any>(Problems.copyOf(problems), Problems.copyOf(warnings)))

    /** The error of the first problem. */
    public val error: E get() = problems[0].error()

    @Suppress("UNCHECKED_CAST")
    override val problems: Problems<E & Any> get() = (twin?.problems() ?: plainProblems) as Problems<E & Any>

    override val warnings: Problems<String> get() = twin?.warnings() ?: Problems.of()

    override fun component1(): Nothing? = null

    internal fun toTwin(): JavaErr<*, *> = twin ?: JavaErr<Any?, Any>(Problems.copyOf(problems), Problems.of())

    override fun equals(other: Any?): Boolean = other is Result<*, *> && erased() == other.erased()

    override fun hashCode(): Int = twin?.hashCode() ?: (31 * plainProblems.hashCode() + emptyList<Nothing>().hashCode())

    override fun toString(): String = twin?.toString() ?: "Err($plainProblems)"

    private fun writeReplace(): Any = SerializedV1(this)

    private fun readObject(input: ObjectInputStream): Unit = throw InvalidObjectException(SerializedV1.REQUIRED)

    private companion object {
        /** Only a stream that holds the class `Err` itself has this id, and it never changes. */
        private const val serialVersionUID = -9060290814475023720L
    }
}

/** What Java serialization writes for a result. Stored streams name this class and its fields, so neither may change. */
private class SerializedV1(from: Result<*, *>) : Serializable {
    // Unit is not serializable.
    private val unit = from is Ok && from.held === Unit
    private val result: JavaResult<*, *> = (if (unit) from.map { null } else from).erased()

    private fun readResolve(): Any = result.typed<Any?, Any>().let { if (unit) it.map { } else it }

    companion object {
        const val REQUIRED = "a result is read through its serial form"
        private const val serialVersionUID = 1L
    }
}
