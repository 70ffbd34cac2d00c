package dev.resultant.tests.serialization

import dev.resultant.kotlin.*
import dev.resultant.kotlin.serialization.*
import kotlinx.serialization.Contextual
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import java.nio.file.Path
import java.nio.file.StandardOpenOption
import kotlin.io.path.Path
import kotlin.io.path.createDirectories
import kotlin.io.path.writeLines

/** What the frozen files hold, so add to it and change nothing. A file has a line for each dialect. */
object Samples {
    @Serializable
    data class Limit(val max: Double, val unit: String)

    @Serializable
    enum class Level { LOW, HIGH }

    @Serializable
    sealed interface Pet

    @Serializable
    @SerialName("cat")
    data class Cat(val lives: Int) : Pet

    @Serializable
    @SerialName("stray")
    data object Stray : Pet

    /** No type ids. */
    @Serializable
    data class Plain(
        @Serializable(with = ResultSerializer::class) val named: Result<Limit, String>,
        @Contextual val success: Result<Limit, String>,
        @Contextual val failure: Result<Long, Limit>,
        @Contextual val single: Result<Long, Level>,
        @Contextual val absent: Result<String?, String>,
        @Contextual val no: Result<Boolean, String>,
        @Contextual val unit: Result<Unit, String>,
        @Contextual val nested: Result<@Contextual Result<Long, Level>, String>,
        val list: List<@Contextual Result<Long, String>>,
        @Contextual val java: dev.resultant.Result<Long, String>,
        @Contextual val problems: dev.resultant.Problems<Limit>,
    )

    /** The values and the errors are of a sealed type, so they have type ids. */
    @Serializable
    data class IdsOfClasses(
        @Contextual val success: Result<Pet, String>,
        @Contextual val list: Result<List<Pet>, String>,
        @Contextual val single: Result<Long, Pet>,
        @Contextual val failure: Result<Long, Pet>,
    )

    private fun <E : Any> withEveryField(error: E) = Problem.of(error)
        .withMessage("is too \"heavy\"\n\ud83d\udc18")
        .withCode("weight")
        .withHelp("split it")
        .withSource(Source("shop.toml", 1, 2, 3, 4))
        .withCauses(listOf("wet", "rain"))
        .at("parcels", 0, "7", 1L shl 40)

    private val limit = Limit(2.5, "kg")
    private val warned = ok(limit).warn("old").note(withEveryField("shy"))
    private val failure = problem(withEveryField(limit)).fail(limit).warn("late")

    val plain = Plain(
        named = warned,
        success = warned,
        failure = failure,
        single = problem(Level.HIGH),
        absent = ok(null),
        no = ok(false),
        unit = ok(),
        nested = ok(problem(Level.LOW)),
        list = listOf(ok(Long.MAX_VALUE), problem("bad")),
        java = ok(2L).toJava<Long, String>(),
        problems = dev.resultant.Problems.copyOf(failure.problems),
    )

    val idsOfClasses = IdsOfClasses(
        success = ok(Cat(9)).warn("old"),
        list = ok(listOf(Stray, Cat(1))),
        single = problem(Cat(0)),
        failure = problem(withEveryField<Pet>(Cat(0))).fail(Stray),
    )

    inline fun <reified T> file(release: Path): Path = release.resolve("${T::class.simpleName}.jsonl")

    private inline fun <reified T> freeze(sample: T, release: Path) {
        val writers = Dialect.entries.map { Json { serializersModule = resultantModule(it) } }
        val lines = writers.map { it.encodeToString(sample) }
        file<T>(release.createDirectories()).writeLines(lines, Charsets.UTF_8, StandardOpenOption.CREATE_NEW)
    }

    /** Writes a new release's files, in the folder that is its argument. */
    @JvmStatic
    fun main(arguments: Array<String>) {
        freeze(plain, Path(arguments[0]))
        freeze(idsOfClasses, Path(arguments[0]))
    }
}
