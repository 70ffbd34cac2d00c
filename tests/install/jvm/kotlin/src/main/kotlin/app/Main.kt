@file:JvmName("Main")

package app

import dev.resultant.kotlin.*
import dev.resultant.kotlin.coroutines.traverseAsync

suspend fun main(args: Array<String>) {
    val ports = args.asList().traverseAsync { it.toIntOrNull().toResult("is not a number") }
    println(ports.at("ports").report())
}
