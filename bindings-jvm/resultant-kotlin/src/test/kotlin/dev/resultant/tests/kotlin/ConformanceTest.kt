package dev.resultant.tests.kotlin

import dev.resultant.kotlin.*
import dev.resultant.tests.conformance.Cases
import dev.resultant.tests.conformance.Machine
import org.junit.jupiter.api.TestFactory

class ConformanceTest {
    @TestFactory
    fun kotlin() = Cases.tests("kotlin", ::KotlinMachine, "", "lazy", "monitor")
}

private typealias Anything = Result<Any?, Any>

@Suppress("UNCHECKED_CAST")
private class KotlinMachine : Machine() {
    private lateinit var collector: Collector<Any>

    private fun files() = fileSteps.map {
        when (it.text) {
            null -> SourceFile.read(java.nio.file.Path.of(it.name), it.format, it.omitEmpty)
            else -> SourceFile.of(it.name, it.text, it.format, it.omitEmpty)
        }
    }

    override fun step(word: String, argument: String?): String? {
        // Of a step's operands, the lowest is the receiver.
        val above = when (word) {
            "then", "then_present", "recover" -> 1
            "validate" -> argument!!.toInt()
            else -> 0
        }
        val onLazy = stack.getOrNull(stack.lastIndex - above) is Lazy<*, *>
        val made = (if (onLazy) chainLazy(word, argument) else chain(word, argument)) ?: make(word, argument)
        if (made == null) return ask(word, argument).toString()
        stack += made
        return null
    }

    private fun chain(word: String, argument: String?): Any? = when (word) {
        "map" -> pop().map { counted(it as Long + argument!!.toLong()) }

        "map_present" -> pop().mapPresent { counted(it as Long + argument!!.toLong()) }

        "then" -> pop().let { next -> pop().then { counted(next) } }

        "then_present" -> pop().let { next -> pop().thenPresent { counted(next) } }

        "recover" -> pop().let { next -> pop().recover { counted(next) } }

        "recover_count" -> pop().recover { counted(ok(it.size)) }

        "map_error" -> pop().mapError { counted("$it$argument") }

        "ensure" -> if (argument == null) pop().ensure(::positive, draft) else pop().ensure(::positive, argument)

        "validate" -> checks(argument!!).let {
            when (it.size) {
                1 -> pop().validate(it[0])
                2 -> pop().validate(it[0], it[1])
                3 -> pop().validate(it[0], it[1], it[2])
                else -> pop().validate(*it)
            }
        }

        "map_problems" -> pop().mapProblems { replaced(it, argument) }

        "map_warnings" -> pop().mapWarnings { replaced(it, argument) }

        "on_ok" -> pop().onOk { count() }

        "on_err" -> pop().onErr { count() }

        "at" -> pop().at(argument!!)

        "at_index" -> pop().at(argument!!.toLong())

        "in_source" -> pop().inSource(argument!!)

        "locate" -> located(argument).let { pop().locate(it.name, it.text, it.format) }

        "at_path" -> pop().at(*parsePath(argument!!))

        "locate_file" -> pop().locate(files().last())

        "locate_files" -> pop().locate(files())

        "warn" -> if (argument == null) pop().warn(draft) else pop().warn(argument)

        "note" -> if (argument == null) pop().note(draft) else pop().note(argument)

        "fail" -> if (argument == null) pop().fail(draft) else pop().fail(argument)

        "require_value" -> if (argument == null) pop().requireValue(draft) else pop().requireValue(argument)

        "strict" -> pop().strict { it }

        "lenient" -> pop().lenient(value(argument))

        "or_default" -> pop().orDefault(value(argument))

        else -> null
    }

    private fun chainLazy(word: String, argument: String?): Any? = when (word) {
        "map" -> popLazy().map { counted(it as Long + argument!!.toLong()) }

        "map_present" -> popLazy().mapPresent { counted(it as Long + argument!!.toLong()) }

        "then" -> (popAny() as Eventual<Any?, Any>).let { next -> popLazy().then { counted(next) } }

        "then_present" -> (popAny() as Eventual<Any?, Any>).let { next -> popLazy().thenPresent { counted(next) } }

        "recover" -> (popAny() as Eventual<Any?, Any>).let { next -> popLazy().recover { counted(next) } }

        "recover_count" -> popLazy().recover { counted(ok(it.size)) }

        "map_error" -> popLazy().mapError { counted("$it$argument") }

        "ensure" -> if (argument ==
            null
        ) {
            popLazy().ensure(::positive, draft)
        } else {
            popLazy().ensure(::positive, argument)
        }

        "validate" -> checks(argument!!).let { popLazy().validate(*it) }

        "map_problems" -> popLazy().mapProblems { replaced(it, argument) }

        "map_warnings" -> popLazy().mapWarnings { replaced(it, argument) }

        "on_ok" -> popLazy().onOk { count() }

        "on_err" -> popLazy().onErr { count() }

        "at" -> popLazy().at(argument!!)

        "at_index" -> popLazy().at(argument!!.toLong())

        "in_source" -> popLazy().inSource(argument!!)

        "locate" -> located(argument).let { popLazy().locate(it.name, it.text, it.format) }

        "locate_file" -> popLazy().locate(files().last())

        "locate_files" -> popLazy().locate(files())

        "warn" -> if (argument == null) popLazy().warn(draft) else popLazy().warn(argument)

        "note" -> if (argument == null) popLazy().note(draft) else popLazy().note(argument)

        "fail" -> if (argument == null) popLazy().fail(draft) else popLazy().fail(argument)

        "require_value" -> if (argument == null) popLazy().requireValue(draft) else popLazy().requireValue(argument)

        "strict" -> popLazy().strict { it }

        "lenient" -> popLazy().lenient(value(argument))

        "or_default" -> popLazy().orDefault(value(argument))

        else -> null
    }

    private fun make(word: String, argument: String?): Any? {
        val words = words(argument)
        return when (word) {
            "ok" -> if (argument == null) ok() else ok(value(argument))
            "problem" -> if (argument == null) problem(draft) else problem(argument)
            "from_problems" -> fromProblems(words.map { Problem.of(it) })
            "parse" -> files().last().parse()
            "check" -> pop().let { answer -> files().last().check { counted(answer) } }
            "from_json" -> Result.fromJson(argument!!)
            "from_problem_details" -> Result.fromProblemDetails(argument!!)
            "round_trip" -> Result.fromJson(pop().toJson())
            "round_trip_dialect" -> Result.fromJson(pop().toJson(Dialect.SUCCESS_FAILURE).toByteArray())
            "catching" -> catching { attempt(argument) }
            "using" -> using(resource(argument), { it }) { counted(pop()) }
            "combine" -> combined(pop(argument!!.toInt()))
            "collect" -> pop(argument!!.toInt()).collect()
            "traverse" -> pop(argument!!.toInt()).traverse { counted(it) }
            "traverse_until_problem" -> pop(argument!!.toInt()).traverseUntilProblem { counted(it) }
            "traverse_map" -> named(words).traverse { counted(it) }
            "traverse_map_until_problem" -> named(words).traverseUntilProblem { counted(it) }
            "build" -> built(named(words))
            "finish" -> collector.finish(value(argument))
            "finish_with" -> collector.finishWith { counted(value(argument)) }
            "binding" -> bound(words.zip(pop(words.size)))
            "lazy" -> pop().let { Result.lazy { counted(it) } }
            "get" -> (stack.last() as Lazy<*, *>).get()
            else -> null
        }
    }

    private fun ask(word: String, argument: String?): Any? = when (word) {
        "collector" -> collector = Collector()

        "add" -> if (argument == null) collector.add(draft) else collector.add(argument)

        "add_warning" -> if (argument == null) collector.warn(draft) else collector.warn(argument)

        "add_note" -> if (argument == null) collector.note(draft) else collector.note(argument)

        "ignore" -> pop().ignore()

        "to_json" -> top().toJson()

        "to_json_dialect" -> top().toJson(Dialect.SUCCESS_FAILURE)

        "to_problem_details" -> words(argument).run {
            top().toProblemDetails(getOrNull(0)?.toInt(), getOrNull(1), getOrNull(2), getOrNull(3))
        }

        "to_problem_details_with" -> words(argument).let { (limit, instance, json) ->
            val extensions = (Result.fromJson("""{"value":$json}""").unwrap() as Map<*, *>).mapKeys { "${it.key}" }
            top().toProblemDetails(limit = limit.toInt(), instance = instance, extensions = extensions)
        }

        "report" -> when ("sort") {
            in words(argument) -> top().report(texts, "color" in words(argument), limit(argument), sort = true)
            else -> top().report(texts, "color" in words(argument), limit(argument))
        }

        "report_files" -> files().let { if (it.size == 1) top().report(it.single()) else top().report(it) }

        "to_sarif" -> words(argument).let { top().toSarif(it[0], it.getOrNull(1)) }

        "headings" -> headings(files().last().headings)

        "source_of" -> span(files().last().sourceOf(*top().problems[0].path.toTypedArray()))

        "spans" -> spans(top().problems, top().warnings)

        "problems" -> joined("\n", top().problems)

        "warnings" -> joined("\n", top().warnings)

        "codes" -> codes(top().problems)

        "error" -> (top() as Err).error

        "is_ok" -> agreed(top().isOk(), top().isErr())

        "fold" -> top().fold({ "ok $it" }, { "err ${it.size}" })

        "branch" -> top().map { it as Boolean }.branch({ "yes" }, { "no" }, { "err" })

        "unwrap_or" -> top().unwrapOr(value(argument))

        "unwrap_or_else" -> top().unwrapOrElse { it.size }

        "unwrap" -> valueOrText { top().unwrap() }

        "take" -> collector.take(pop())

        "collector_is_ok" -> collector.isOk()

        "partition" -> pop(argument!!.toInt()).partition().run {
            listOf(joined(",", values), messages(problems), messages(warnings)).joinToString("\n")
        }

        else -> throw AssertionError("unknown step $word")
    }

    private fun combined(r: List<Anything>): Anything = when (r.size) {
        2 -> combine(r[0], r[1]) { a, b ->
            listOf(a, b)
        }

        3 -> combine(r[0], r[1], r[2]) { a, b, c ->
            listOf(a, b, c)
        }

        4 -> combine(r[0], r[1], r[2], r[3]) { a, b, c, d ->
            listOf(a, b, c, d)
        }

        5 -> combine(r[0], r[1], r[2], r[3], r[4]) { a, b, c, d, e ->
            listOf(a, b, c, d, e)
        }

        6 -> combine(r[0], r[1], r[2], r[3], r[4], r[5]) { a, b, c, d, e, f ->
            listOf(a, b, c, d, e, f)
        }

        7 -> combine(r[0], r[1], r[2], r[3], r[4], r[5], r[6]) { a, b, c, d, e, f, g ->
            listOf(a, b, c, d, e, f, g)
        }

        8 -> combine(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]) { a, b, c, d, e, f, g, h ->
            listOf(a, b, c, d, e, f, g, h)
        }

        9 -> combine(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8]) { a, b, c, d, e, f, g, h, i ->
            listOf(a, b, c, d, e, f, g, h, i)
        }

        10 -> combine(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8], r[9]) { a, b, c, d, e, f, g, h, i, j ->
            listOf(a, b, c, d, e, f, g, h, i, j)
        }

        else -> throw AssertionError("combine of ${r.size}")
    }

    private fun built(parts: Map<String, Anything>): Anything {
        var build: Build<MutableMap<String, Any?>, Any> = build(mutableMapOf())
        for ((name, result) in parts) build = build.with(name, result) { this[name] = it }
        return build.finish()
    }

    private fun bound(steps: List<Pair<String, Anything>>): Anything = binding {
        for ((verb, result) in steps) if (counted(verb) == "bind") bind(result) else take(result)
        "done"
    }

    private fun positive(value: Any?) = counted(value as Long > 0)

    private fun checks(count: String) = pop(count.toInt()).map { result ->
        { _: Any? -> counted(result) }
    }.toTypedArray()

    private fun named(keys: List<String>) = keys.zip(pop(keys.size)).toMap()

    private fun top() = stack.last() as Anything

    private fun pop() = popAny() as Anything

    private fun pop(count: Int) = popAny(count) as List<Anything>

    private fun popLazy() = popAny() as Lazy<Any?, Any>
}
