package dev.resultant.kotlin

import java.nio.file.Path
import kotlin.reflect.KClass
import dev.resultant.NativeFunctions as JavaNativeFunctions

/**
 * The functions that a native library offers through `resultant_ffi::functions!`.
 *
 * ```
 * val checkOrder = NativeFunctions.load(path).function("check_order")
 * val priced = ok(body).then(checkOrder).at("order")
 * ```
 *
 * A library is loaded for good. Loading runs its code, so load only what you trust.
 */
public class NativeFunctions private constructor(private val twin: JavaNativeFunctions) {
    /** The names of the functions. */
    public fun names(): List<String> = twin.names()

    /**
     * A function as a step for [then]. It takes what [toJson] takes, and gives what `fromJson` gives. Each error is its
     * message. A panic in it throws a [ProblemException].
     *
     * @throws IllegalArgumentException if the library has no function of this name
     */
    public fun function(name: String): (Any?) -> Result<Any?, String> =
        twin.function(name).let { f -> { f.apply(it).toKotlin() } }

    /** As [function], where each error is the data of the function's own error. */
    public fun functionWithData(name: String): (Any?) -> Result<Any?, Any> =
        twin.functionWithData(name).let { f -> { f.apply(it).toKotlin() } }

    override fun toString(): String = twin.toString()

    public companion object {
        /** Loads the library at [path]. If it is missing or has no table of functions, that is an [UnsatisfiedLinkError]. */
        public fun load(path: Path): NativeFunctions = NativeFunctions(JavaNativeFunctions.load(path))

        /** Loads the library that is a resource such as `native-libs/linux-x86_64/liborders.so` in the package of [owner]. */
        public fun load(owner: KClass<*>, name: String): NativeFunctions =
            NativeFunctions(JavaNativeFunctions.load(owner.java, name))
    }
}
