package dev.resultant.tests.coroutines

import dev.resultant.tests.support.Guide
import dev.resultant.tests.support.MigrationRow
import org.assertj.core.api.Assertions.assertThat
import org.jetbrains.kotlin.cli.common.ExitCode
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.DynamicTest
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.io.TempDir
import java.io.ByteArrayOutputStream
import java.io.PrintStream
import java.lang.reflect.InvocationTargetException
import java.net.URLClassLoader
import java.nio.file.Path
import kotlin.io.path.writeText

private const val PAGE = "docs/migrating/kotlin.md"
private const val OURS = "Resultant"
private val CASES = listOf("success", "failure", "edge")

/** Runs each row of the Kotlin migration page in each case, beside the other library where the tests have it. */
@Tag("kotlinc")
class MigratingTest {
    @TempDir
    lateinit var folder: Path

    private val rows = MigrationRow.readAll(PAGE)
    private val guide = Guide(PAGE, "kotlin", "val |class ")
    private val loader by lazy { URLClassLoader(arrayOf(folder.toUri().toURL()), javaClass.classLoader) }

    /** An answer as the page writes it, the log, and the message of the exception if there is one. */
    private data class Outcome(val answer: String, val log: List<*>, val message: String? = null)

    @AfterEach
    fun closeLoader() = loader.close()

    @TestFactory
    @Timeout(300)
    fun `each row gives what the other library does, or what it says`(): List<DynamicTest> {
        compile()
        return rows.mapIndexed { i, row ->
            dynamicTest("${row.library}: ${row.cell("There")}") {
                if (row.library in peerHeaders) compareWithPeer(i, row) else compareWithPage(i, row)
            }
        }
    }

    private fun compareWithPeer(index: Int, row: MigrationRow) {
        val differsIn = if (row.cells.size > 2) row.code("Case").also { assertThat(it).isIn(CASES) } else null
        val outcomes = CASES.map { case ->
            val theirs = run(row.library, index, case)
            val ours = run(OURS, index, case)
            val what = "${row.cell("There")} on $case"
            if (case == differsIn) {
                assertThat(theirs.answer).describedAs("%s", what).isEqualTo(row.cell("Gives there"))
                assertThat(ours.answer).describedAs("%s", what).isEqualTo(row.cell("Gives here"))
                assertThat(ours.log).describedAs("%s", what).isEqualTo(theirs.log)
            } else {
                assertThat(ours).describedAs("%s", what).isEqualTo(theirs)
            }
            ours
        }
        assertThat(outcomes[0]).describedAs("%s ignores the case", row.cell("Here")).isNotEqualTo(outcomes[1])
    }

    private fun compareWithPage(index: Int, row: MigrationRow) {
        for (column in listOf("Success", "Failure")) {
            val (answer, log) = run(OURS, index, column.lowercase())
            assertThat(answer + MigrationRow.logs(log)).describedAs(row.cell("Here")).isEqualTo(row.cell(column))
        }
    }

    private fun run(library: String, index: Int, case: String): Outcome {
        val compiled = loader.loadClass("${packageOf(library)}.Rows")
        val inputs = compiled.getMethod("get${case.replaceFirstChar(Char::uppercase)}").invoke(null)
        val log = (compiled.getMethod("getLog").invoke(null) as MutableList<*>).apply { clear() }
        return try {
            val answer = compiled.getMethod("row$index", inputs.javaClass).invoke(null, inputs)
            Outcome(MigrationRow.gives(if (library == OURS) answer else fromPeer(answer)), log.toList())
        } catch (e: InvocationTargetException) {
            Outcome(MigrationRow.threw(e.targetException), log.toList(), e.targetException.message)
        }
    }

    private fun packageOf(library: String) = library.filter(Char::isLetter).lowercase()

    /** Each library gets a package of its own, because they all use the same names. */
    private fun source(library: String): String {
        val imports = guide.imports().lines().filter { library == OURS || "resultant" !in it }
        val functions = rows.withIndex().filter { library == OURS || it.value.library == library }.map { (i, row) ->
            val code = row.code(if (library == OURS) "Here" else "There")
            "fun Inputs.row$i(): Any? = kotlinx.coroutines.runBlocking { val answer = $code; answer as Any? }"
        }
        val start = listOf("@file:JvmName(\"Rows\")", "package ${packageOf(library)}")
        return (start + imports + peerHeaders[library].orEmpty() + guide.declarations() + functions).joinToString("\n")
    }

    private fun compile() {
        val files = (peerHeaders.keys + OURS).map { library ->
            folder.resolve("${packageOf(library)}.kt").apply { writeText(source(library)) }
        }
        val options = "-no-stdlib -no-reflect -nowarn -jvm-target 17 " +
            "-opt-in=arrow.core.raise.ExperimentalRaiseAccumulateApi " +
            "-opt-in=com.github.michaelbull.result.annotation.UnsafeResultValueAccess " +
            "-opt-in=com.github.michaelbull.result.annotation.UnsafeResultErrorAccess"
        val paths = listOf("-cp", System.getProperty("java.class.path"), "-d", "$folder") + files.map { "$it" }
        val output = ByteArrayOutputStream()

        val status = K2JVMCompiler().exec(PrintStream(output), *(options.split(" ") + paths).toTypedArray())

        assertThat(status).describedAs("%s", output).isEqualTo(ExitCode.OK)
    }
}
