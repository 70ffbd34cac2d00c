package example

import com.sun.jna.NativeLibrary
import com.sun.jna.Pointer
import dev.resultant.NativeResult
import dev.resultant.kotlin.Ok
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.note
import dev.resultant.kotlin.ok
import dev.resultant.kotlin.report
import dev.resultant.kotlin.then
import dev.resultant.kotlin.toJson
import dev.resultant.kotlin.toKotlin
import dev.resultant.kotlin.unwrapOr
import dev.resultant.kotlin.useColor
import java.io.PrintStream
import kotlin.system.exitProcess

/** Calls a function of the Rust library that returns an `rslt_result_t *`. */
private fun call(function: String, path: String): Result<Any?, Any> {
    val address = NativeLibrary.getInstance("service_config").getFunction(function).invokePointer(arrayOf(path))
    return NativeResult.adopt(Pointer.nativeValue(address)).use { it.toResult().toKotlin() }
}

/** A value's JSON, taken from that of a success so that this program needs no JSON library. */
private fun json(value: Any?) = ok(value).toJson().removeSurrounding("{\"value\":", "}")

/** Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
public fun main(args: Array<String>) {
    val path = args.singleOrNull()
    if (path == null) {
        System.err.println("usage: service-config-kotlin CONFIG")
        exitProcess(2)
    }

    // The lambda is this program's own step, chained on the library's result.
    val checked = call("service_config_check", path).then { settings -> ok(settings).note("ready to start") }
    // If the text cannot be read, the check has said why.
    val text = call("service_config_text", path).unwrapOr("") as String

    val out = PrintStream(System.out, true, Charsets.UTF_8)
    out.println(checked.report(mapOf(path to text).filterValues { it.isNotEmpty() }, useColor(System.out)))
    if (checked is Ok) out.println("settings: ${json(checked.value)}")
    exitProcess(if (checked is Ok) 0 else 1)
}
