package dev.resultant.kotlin.serialization.internal

import dev.resultant.internal.codec.Data
import dev.resultant.internal.codec.Output
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.json.Json
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/** An error that is buffered as a tree, so that its numbers keep every digit. */
internal class Element(val element: JsonElement) : Data<SerializationException> {
    override fun text(): String? = (element as? JsonPrimitive)?.takeIf { it.isString }?.content

    override fun json(): String = element.toString()

    override fun tree(): Any? = plain(element)

    private fun plain(part: JsonElement): Any? = when (part) {
        is JsonObject -> part.mapValues { plain(it.value) }
        is JsonArray -> part.map(::plain)
        is JsonNull -> null
        is JsonPrimitive -> part.content
    }
}

/** Builds the tree of one result, as the codec's output. */
internal class TreeOutput(
    private val json: Json,
    private val values: KSerializer<Any?>,
    private val errors: KSerializer<Any?>,
) : Output<Element, SerializationException> {
    /** An object or an array that is being written. An array has no keys. */
    private class Open {
        val keys = ArrayList<String>()
        val items = ArrayList<JsonElement>()
    }

    private val open = arrayListOf(Open())

    fun finish(): JsonElement = open.single().items.single()

    private fun add(element: JsonElement) {
        open.last().items += element
    }

    override fun beginObject() = beginArray()

    override fun beginArray() {
        open += Open()
    }

    override fun endObject() = open.removeAt(open.lastIndex).let { add(JsonObject(it.keys.zip(it.items).toMap())) }

    override fun endArray() = add(JsonArray(open.removeAt(open.lastIndex).items))

    override fun key(name: String) {
        open.last().keys += name
    }

    override fun text(text: String) = add(JsonPrimitive(text))

    override fun number(number: Long) = add(JsonPrimitive(number))

    override fun value(value: Any?) = add(if (value == null) JsonNull else json.encodeToJsonElement(values, value))

    override fun map(error: Any): Element? = try {
        json.encodeToJsonElement(errors, error).takeIf { it != JsonNull }?.let(::Element)
    } catch (_: SerializationException) {
        null
    }

    override fun data(data: Element) = add(data.element)
}
