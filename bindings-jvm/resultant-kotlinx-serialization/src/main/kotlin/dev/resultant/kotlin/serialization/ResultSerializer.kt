@file:OptIn(ExperimentalSerializationApi::class)

package dev.resultant.kotlin.serialization

import dev.resultant.Dialect
import dev.resultant.internal.codec.ResultReader
import dev.resultant.internal.codec.ResultWriter
import dev.resultant.internal.codec.Shape
import dev.resultant.kotlin.Err
import dev.resultant.kotlin.Ok
import dev.resultant.kotlin.Result
import dev.resultant.kotlin.serialization.internal.DecoderInput
import dev.resultant.kotlin.serialization.internal.TreeOutput
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationException
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.capturedKClass
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonDecoder
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonEncoder
import kotlinx.serialization.json.JsonObject
import kotlinx.serialization.modules.SerializersModule

/**
 * Writes a [Result] in the standard dialect, and reads both. Name it in `@Serializable(with = ...)` or in
 * `@file:UseSerializers(...)`. It works with `Json` alone.
 */
public class ResultSerializer<T, E>(value: KSerializer<T>, error: KSerializer<E>) :
    KSerializer<Result<T, E>> by ShapeSerializer(Shape.KOTLIN_RESULT, listOf(value, error), Dialect.STANDARD)

/**
 * Serializers for the Kotlin and the Java `Result`, `Ok` and `Err`, and for `Problem` and `Problems`: as the root, or as a
 * property marked `@Contextual`. They write this [dialect], and read both.
 */
public fun resultantModule(dialect: Dialect = Dialect.STANDARD): SerializersModule = SerializersModule {
    val types = listOf(
        Result::class,
        Ok::class,
        Err::class,
        dev.resultant.Result::class,
        dev.resultant.Ok::class,
        dev.resultant.Err::class,
        dev.resultant.Problem::class,
        dev.resultant.Problems::class,
    )
    for (type in types) {
        contextual(type) { arguments -> ShapeSerializer<Any>(checkNotNull(Shape.of(type.java)), arguments, dialect) }
    }
    // The compiler takes a property of an interface type for a polymorphic one, and forgets its type arguments.
    val advice = "mark a Result property @Contextual, or @Serializable(with = ResultSerializer::class)"
    polymorphicDefaultSerializer(Result::class) { throw SerializationException(advice) }
    polymorphicDefaultDeserializer(Result::class) { throw SerializationException(advice) }
}

private class ShapeSerializer<R : Any>(
    private val shape: Shape,
    arguments: List<KSerializer<*>>,
    private val dialect: Dialect,
) : KSerializer<R> {
    private val values = shape.valueType(arguments, JsonElement.serializer()).forAny()
    private val errors = shape.errorType(arguments, JsonElement.serializer()).forAny()

    override val descriptor = SerialDescriptor(
        "dev.resultant.${shape.name}",
        (if (shape == Shape.PROBLEMS) JsonArray.serializer() else JsonObject.serializer()).descriptor,
    )

    override fun serialize(encoder: Encoder, value: R) {
        val json = encoder as? JsonEncoder ?: throw SerializationException("a result can be written only by Json")
        val out = TreeOutput(json.json, values, errors)
        ResultWriter(out, dialect).write(value)
        json.encodeJsonElement(out.finish())
    }

    @Suppress("UNCHECKED_CAST") // The cast is safe, because the shape was chosen for R.
    override fun deserialize(decoder: Decoder): R {
        val json = decoder as? JsonDecoder ?: throw SerializationException("a result can be read only by Json")
        return ResultReader(DecoderInput(json, values, errors), values.rawType(), errors.rawType()).read(shape) as R
    }
}

@Suppress("UNCHECKED_CAST") // Only objects of that type are passed to it.
private fun KSerializer<*>.forAny() = this as KSerializer<Any?>

/** The class that it reads, where that matters to the reader: a text, nothing, or a `@Contextual` exception. */
private fun KSerializer<*>.rawType(): Class<*> = when (descriptor.serialName.removeSuffix("?")) {
    "kotlin.String" -> String::class.java
    "kotlin.Unit" -> Unit::class.java
    else -> descriptor.capturedKClass?.java ?: javaClass
}
