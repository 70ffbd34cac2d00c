package dev.resultant.tests.jackson3

import dev.resultant.jackson3.Documents
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import tools.jackson.module.kotlin.jacksonObjectMapper

/** The other tests of this module are in `framework-tests`, whose mappers must not find Jackson's Kotlin module. */
class KotlinDocumentsTest {
    data class Server(val host: String, val port: Int = 80, val tags: List<String> = emptyList())

    data class Config(val main: Server, val spares: List<Server> = emptyList(), val name: String = "shop")

    private fun problems(text: String) =
        Documents.read(jacksonObjectMapper(), "app.json", text, Config::class.java).problems()

    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock = """
            {"main": {"host": []}}                              | [main, host]
            {"main": []}                                        | [main]
            {"main": {"host": "a"}, "name": {}}                 | [name]
            {"main": {"host": "a", "tags": ["b", []]}}          | [main, tags, 1]
            {"main": {"host": "a"}, "spares": [{"host": {}}]}   | [spares, 0, host]
            {"main": {"host": "a"}, "spares": [[]]}             | [spares, 0]""",
    )
    fun `a value of the wrong type is not also missing`(text: String, path: String) {
        val problem = problems(text).single()

        assertThat(problem.path()).hasToString(path)
        assertThat(problem.message()).startsWith("Cannot deserialize value of type")
    }

    @Test
    fun `a property that is missing is still reported beside a bad one`() {
        assertThat(problems("""{"main": {"port": "http"}}""").map { it.path() })
            .containsExactly(listOf("main", "port"), listOf("main", "host"))
    }
}
