package dev.resultant.tests.serialization

import dev.resultant.kotlin.serialization.*
import dev.resultant.tests.support.Repository
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonObject
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import kotlin.io.path.readLines

/** Reads what each release wrote: as it is, and with its keys in another order, as a database may give it back. */
class FrozenTest {
    private val json = Json { serializersModule = resultantModule() }

    private fun reversed(element: JsonElement): JsonElement = when (element) {
        is JsonObject -> JsonObject(element.toList().asReversed().toMap().mapValues { reversed(it.value) })
        is JsonArray -> JsonArray(element.map(::reversed))
        else -> element
    }

    private inline fun <reified T> assertHolds(release: String, sample: T) {
        val folder = Repository.path("bindings-jvm/resultant-kotlinx-serialization/src/test/resources/frozen/$release")
        val lines = Samples.file<T>(folder).readLines()

        assertThat(lines).hasSize(2)
        for (text in lines + lines.map { "${reversed(Json.parseToJsonElement(it))}" }) {
            assertThat(json.decodeFromString<T>(text)).describedAs("%s", text).isEqualTo(sample)
        }
    }

    @ParameterizedTest
    @ValueSource(strings = ["0.2"])
    fun `every file is read whole`(release: String) {
        assertHolds(release, Samples.plain)
        assertHolds(release, Samples.idsOfClasses)
    }
}
