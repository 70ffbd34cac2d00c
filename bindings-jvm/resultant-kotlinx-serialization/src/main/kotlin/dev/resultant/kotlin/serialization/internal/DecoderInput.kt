@file:OptIn(ExperimentalSerializationApi::class)

package dev.resultant.kotlin.serialization.internal

import dev.resultant.internal.codec.Input
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.decodeStructure
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonDecoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.json.JsonPrimitive

/** A decoder as the codec's input. It reads an object member by member, since a tree would hide one that is repeated. */
internal class DecoderInput(
    /** The decoder of the value to be read next. */
    private var decoder: JsonDecoder,
    private val values: KSerializer<Any?>,
    private val errors: KSerializer<Any?>,
) : Input<Element, SerializationException> {
    private val json = decoder.json

    override fun members(each: Input.Member<SerializationException>) = decoder.decodeStructure(OBJECT) {
        while (true) {
            val index = decodeElementIndex(OBJECT)
            if (index == CompositeDecoder.DECODE_DONE) break
            val name = decodeStringElement(OBJECT, index)
            at(OBJECT, decodeElementIndex(OBJECT)) { each.read(name) }
        }
    }

    override fun items(each: Input.Item<SerializationException>) = decoder.decodeStructure(ARRAY) {
        while (true) {
            val index = decodeElementIndex(ARRAY)
            if (index == CompositeDecoder.DECODE_DONE) break
            at(ARRAY, index) { each.read() }
        }
    }

    /** Runs [read] with the decoder at one part of an object or an array. */
    private fun CompositeDecoder.at(container: SerialDescriptor, index: Int, read: () -> Unit) {
        val part = object : DeserializationStrategy<Unit> {
            override val descriptor = OBJECT

            override fun deserialize(decoder: Decoder) {
                this@DecoderInput.decoder = decoder as JsonDecoder
                read()
            }
        }
        decodeSerializableElement(container, index, part)
    }

    override fun skipNull(): Boolean {
        if (decoder.decodeNotNullMark()) return false
        val _ = decoder.decodeNull()
        return true
    }

    override fun skip() {
        val _ = decoder.decodeJsonElement()
    }

    override fun scalar(): Any? = (decoder.decodeJsonElement() as? JsonPrimitive)?.let {
        if (it.isString) it.content else it.content.toBigDecimalOrNull()
    }

    override fun value(): Any? = decoder.decodeSerializableValue(values)

    override fun value(whenFalse: Any): Any? =
        decoder.decodeJsonElement().let { if (it == JsonPrimitive(false)) whenFalse else read(values, it) }

    override fun falseValue(): Any? = read(values, JsonPrimitive(false))

    override fun nullValue(): Any? = read(values, JsonNull)

    override fun error(): Any? = decoder.decodeSerializableValue(errors)

    override fun error(data: Element): Any? = read(errors, data.element)

    override fun data() = Element(decoder.decodeJsonElement())

    override fun data(text: String) = Element(JsonPrimitive(text))

    override fun mismatch(why: String) = SerializationException(why)

    private fun read(serializer: KSerializer<Any?>, element: JsonElement) =
        json.decodeFromJsonElement(serializer, element)

    private companion object {
        val OBJECT = JsonObject.serializer().descriptor
        val ARRAY = JsonArray.serializer().descriptor
    }
}
