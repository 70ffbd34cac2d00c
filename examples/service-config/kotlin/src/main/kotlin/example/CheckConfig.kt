package example

import dev.resultant.kotlin.NativeFunctions
import dev.resultant.kotlin.Ok
import dev.resultant.kotlin.SourceFile
import dev.resultant.kotlin.note
import dev.resultant.kotlin.ok
import dev.resultant.kotlin.report
import dev.resultant.kotlin.then
import dev.resultant.kotlin.toJson
import dev.resultant.kotlin.useColor
import java.io.PrintStream
import kotlin.io.path.Path
import kotlin.system.exitProcess

/** A value's JSON, taken from that of a success so that this program needs no JSON library. */
private fun json(value: Any?) = ok(value).toJson().removeSurrounding("{\"value\":", "}")

/** Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
public fun main(args: Array<String>) {
    if (args.size != 2) {
        System.err.println("usage: service-config-kotlin LIBRARY CONFIG")
        exitProcess(2)
    }
    val checkSettings = NativeFunctions.load(Path(args[0])).function("check_settings")
    val file = SourceFile.read(Path(args[1]))
    // The lambda is this program's own step, chained on the library's result.
    val checked = file.check(checkSettings).then { settings -> ok(settings).note("ready to start") }

    val out = PrintStream(System.out, true, Charsets.UTF_8)
    out.println(checked.report(file, useColor(System.out)))
    if (checked is Ok) out.println("settings: ${json(checked.value)}")
    exitProcess(if (checked is Ok) 0 else 1)
}
