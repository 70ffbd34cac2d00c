package dev.resultant.kotlin

import dev.resultant.Result as JavaResult

/** The good `values`, all the `problems` and all the `warnings`. */
public typealias Partition<T, E> = dev.resultant.Partition<T, E>

/** A list of all the values, or all the problems. */
public fun <T, E> Iterable<Result<T, E>>.collect(): Result<List<T>, E> =
    JavaResult.collect<Any?, Any>(asSequence().map { it.erased() }.asIterable()).typed()

/** A list of all the values, or all the problems. */
public fun <T, E> Sequence<Result<T, E>>.collect(): Result<List<T>, E> = asIterable().collect()

/** A list of all the values, or all the problems. */
public fun <T, E> Array<out Result<T, E>>.collect(): Result<List<T>, E> = asList().collect()

/** The good values, all the problems and all the warnings. */
public fun <T, E : Any> Array<out Result<T, E>>.partition(): Partition<T, E> = asList().partition()

/** The good values, all the problems and all the warnings. */
public fun <T, E : Any> Iterable<Result<T, E>>.partition(): Partition<T, E> = asSequence().partition()

/** The good values, all the problems and all the warnings. */
public fun <T, E : Any> Sequence<Result<T, E>>.partition(): Partition<T, E> =
    JavaResult.partition(map { it.toJava() }.asIterable())

/** [f] on every item: a list of all the values, or all the problems, each placed at its item's index. */
public inline fun <I, T, E> Iterable<I>.traverse(f: (I) -> Result<T, E>): Result<List<T>, E> {
    val found = Traversal<T, E>(this)
    for (item in this) found.next(f(item))
    return found.finish()
}

/** [f] on every item: a list of all the values, or all the problems, each placed at its item's index. */
public inline fun <I, T, E> Sequence<I>.traverse(f: (I) -> Result<T, E>): Result<List<T>, E> = asIterable().traverse(f)

/** [f] on every item: a list of all the values, or all the problems, each placed at its item's index. */
public inline fun <I, T, E> Array<out I>.traverse(f: (I) -> Result<T, E>): Result<List<T>, E> = asList().traverse(f)

/** [f] on every value: a map of the new values in the same order, or all the problems, each placed at its key. */
public inline fun <K, I, T, E> Map<K, I>.traverse(f: (I) -> Result<T, E>): Result<Map<K, T>, E> =
    mapValues { f(it.value) }.placed()

/** As [traverse], but reads no item after the first failure. */
public inline fun <I, T, E> Iterable<I>.traverseUntilProblem(f: (I) -> Result<T, E>): Result<List<T>, E> {
    val found = Traversal<T, E>(this)
    for (item in this) {
        found.next(f(item))
        if (found.failed) break
    }
    return found.finish()
}

/** As [traverse], but reads no item after the first failure. */
public inline fun <I, T, E> Sequence<I>.traverseUntilProblem(f: (I) -> Result<T, E>): Result<List<T>, E> =
    asIterable().traverseUntilProblem(f)

/** As [traverse], but reads no item after the first failure. */
public inline fun <I, T, E> Array<out I>.traverseUntilProblem(f: (I) -> Result<T, E>): Result<List<T>, E> =
    asList().traverseUntilProblem(f)

/** As [traverse], but reads no entry after the first failure. */
public inline fun <K, I, T, E> Map<K, I>.traverseUntilProblem(f: (I) -> Result<T, E>): Result<Map<K, T>, E> {
    val results = LinkedHashMap<K, Result<T, E>>()
    for ((key, item) in this) {
        val result = f(item)
        results[key] = result
        if (result is Err) break
    }
    return results.placed()
}

@PublishedApi
internal fun <K, T, E> Map<K, Result<T, E>>.placed(): Result<Map<K, T>, E> =
    JavaResult.traverse<K, Result<T, E>, Any?, Any>(this) { it.erased() }.typed()

/** Keeps the values of plain successes in Kotlin, and passes only the other results to Java. */
@PublishedApi
internal class Traversal<T, E>(items: Iterable<*>) {
    private val values = if (items is Collection) ArrayList<T>(items.size) else ArrayList()
    private val others = ArrayList<JavaResult<Any?, Any>>()
    private var index = 0L

    var failed = false
        private set

    fun next(result: Result<T, E>) {
        if (!result.isPlain()) others += result.erased().at(index)
        if (result !is Ok) {
            failed = true
        } else if (!failed) {
            values += result.held
        }
        index++
    }

    fun finish(): Result<List<T>, E> = JavaResult.collect<Any?, Any>(others).map { values }.typed()
}

/** Fills a mutable [builder] from named results: `build(Config()).with("host", name) { host = it }.finish()`. */
public fun <B> build(builder: B): Build<B, Nothing> = Build(builder, ok(builder))

/** A builder that is being filled from named results. */
public class Build<B, out E> @PublishedApi internal constructor(
    @PublishedApi internal val builder: B,
    @PublishedApi internal val found: Result<B, E>,
) {
    /** The builder, or all the problems. */
    public fun finish(): Result<B, E> = found
}

/** Gives the value of [result] to [setter], and records its problems and warnings at [name]. */
public inline fun <B, V, E> Build<B, E>.with(name: String, result: Result<V, E>, setter: B.(V) -> Unit): Build<B, E> =
    Build(builder, combine(found, result.at(name).onOk { builder.setter(it) }) { same, _ -> same })
