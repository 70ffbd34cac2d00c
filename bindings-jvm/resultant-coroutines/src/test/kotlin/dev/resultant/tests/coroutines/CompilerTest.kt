package dev.resultant.tests.coroutines

import dev.resultant.kotlin.Ok
import dev.resultant.kotlin.coroutines.CoroutineBinding
import dev.resultant.tests.support.Guide
import org.assertj.core.api.Assertions.assertThat
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler
import org.junit.jupiter.api.Tag
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import java.io.ByteArrayOutputStream
import java.io.PrintStream
import java.nio.file.Path
import kotlin.io.path.writeText

/** Compiles users' code against both Kotlin modules. It is in this one, the last, so that the compiler starts once. */
@Tag("kotlinc")
class CompilerTest {
    @TempDir
    lateinit var folder: Path

    /** The compiler's errors and warnings, each as the line of code and the name of what is wrong with it. */
    private fun compile(source: String): List<String> {
        val file = folder.resolve("Samples.kt").apply { writeText(source) }
        val output = ByteArrayOutputStream()
        val options = "-no-stdlib -no-reflect -jvm-target 17 -Xreturn-value-checker=check -Xreport-all-warnings " +
            "-Xrender-internal-diagnostic-names"
        val paths = listOf("-cp", System.getProperty("java.class.path"), "-d", "$folder", "$file")
        K2JVMCompiler().exec(PrintStream(output), *(options.split(" ") + paths).toTypedArray())
        return Regex("""Samples.kt:(\d+):\d+: \w+: \[(\w+)]""").findAll("$output")
            .map { it.destructured }
            .map { (line, name) -> "${source.lines()[line.toInt() - 1].trim()} => $name" }
            .filterNot { it.endsWith("CANNOT_INFER_PARAMETER_TYPE") } // It only follows from another error.
            .toList()
    }

    @Test
    fun `mistakes do not compile, or get a warning`() {
        val source = """
            import dev.resultant.kotlin.*
            import dev.resultant.kotlin.coroutines.*
            suspend fun mistakes(text: Result<Int, String>, absent: Result<Int?, String>) {
                println(text.value)
                println(text.error)
                println(absent.unwrap() + 1)
                println(absent.requireValue("absent").unwrap() + 1)
                println(when (text) { is Ok -> 1 })
                binding<Any, String> { binding<Int, Int> { text.bind() } }.ignore()
                binding<Any, String> { coroutineBinding<Int, Int> { bind(text) } }.ignore()
                binding<Any, String> { binding<Int, String> { text.bind() } }.ignore()
                text.map { it + 1 }
                text.onErr(::println)
            }
        """.trimIndent()

        assertThat(compile(source)).containsExactlyInAnyOrder(
            "println(text.value) => UNRESOLVED_REFERENCE",
            "println(text.error) => UNRESOLVED_REFERENCE_WRONG_RECEIVER",
            "println(absent.unwrap() + 1) => UNSAFE_OPERATOR_CALL",
            "println(when (text) { is Ok -> 1 }) => NO_ELSE_IN_WHEN",
            "binding<Any, String> { binding<Int, Int> { text.bind() } }.ignore() => DSL_SCOPE_VIOLATION",
            "binding<Any, String> { coroutineBinding<Int, Int> { bind(text) } }.ignore() => DSL_SCOPE_VIOLATION",
            "text.map { it + 1 } => RETURN_VALUE_NOT_USED",
        )
    }

    @Test
    fun `a lambda is no error, and the standard library's result no value`() {
        val mistakes = listOf(
            """text.ensure({ it > 1 }) { "small" }.ignore()""",
            """absent.requireValue { "absent" }.ignore()""",
            """Result.lazy { text }.ensure({ it > 1 }) { "small" }.get().ignore()""",
            """Result.lazy { absent }.requireValue { "absent" }.get().ignore()""",
            """"x".toIntOrNull().toResult { "no number" }.ignore()""",
            """runCatching { 1 }.toResult("failed").ignore()""",
            """runCatching { 1 }.toResultWith { "failed" }.ignore()""",
        )
        val source = """
            import dev.resultant.kotlin.*
            fun problems(text: Result<Int, String>): Problems<String> = text.problems
            fun list(text: Result<Int, String>): List<Problem<String>> = text.problems
            fun mistakes(text: Result<Int, String>, absent: Result<Int?, String>) {
        """ + mistakes.joinToString("\n", postfix = "\n}")

        assertThat(compile(source)).containsExactlyElementsOf(mistakes.map { "$it => DEPRECATION_ERROR" })
    }

    @Test
    fun `the modules are built for Kotlin 2_2`() {
        for (type in listOf(Ok::class.java, CoroutineBinding::class.java)) {
            assertThat(type.getAnnotation(Metadata::class.java).metadataVersion).containsExactly(2, 2, 0)
        }
    }

    @ParameterizedTest
    @ValueSource(strings = ["README.md", "docs/kotlin.md", "docs/recipes.md"])
    fun `the guide's samples run and print what it says`(page: String) {
        val guide = Guide(page, "kotlin", "private |(suspend )?fun |sealed |data |class |@")
        val members = guide.members("fun sample%d(): Unit = kotlinx.coroutines.runBlocking {\n%s}\n")

        assertThat(compile(guide.imports() + members)).isEmpty()
        guide.run(folder, "SamplesKt")
    }
}
