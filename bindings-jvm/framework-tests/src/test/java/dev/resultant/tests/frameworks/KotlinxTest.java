package dev.resultant.tests.frameworks;

import static kotlin.jvm.JvmClassMappingKt.getKotlinClass;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.resultant.Dialect;
import dev.resultant.kotlin.serialization.ResultSerializerKt;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kotlinx.serialization.ContextualSerializer;
import kotlinx.serialization.KSerializer;
import kotlinx.serialization.SerializationException;
import kotlinx.serialization.builtins.BuiltinSerializersKt;
import kotlinx.serialization.descriptors.SerialDescriptor;
import kotlinx.serialization.encoding.Decoder;
import kotlinx.serialization.encoding.Encoder;
import kotlinx.serialization.json.Json;
import kotlinx.serialization.json.JsonDecoder;
import kotlinx.serialization.json.JsonElement;
import kotlinx.serialization.json.JsonElementKt;
import kotlinx.serialization.json.JsonEncoder;
import kotlinx.serialization.json.JsonObject;

/**
 * The contract's types are Java's, for which Kotlin's compiler makes no serializers. So results, lists and maps go through
 * kotlinx.serialization, and Jackson stands in for the compiler at the leaves.
 */
class KotlinxTest extends MappingContract {
    private static final ObjectMapper LEAVES = new ObjectMapper()
            .registerModule(new Jdk8Module())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final Set<Class<?>> HOLD_RESULTS =
            Set.of(Model.Order.class, Model.KotlinOrder.class, Model.Link.class);

    @Override
    String write(Object value, Type type, Dialect dialect) {
        // kotlinx.serialization always needs a declared type.
        Type declared =
                type != Object.class ? type : value instanceof dev.resultant.Result ? PET.type() : KOTLIN_PET.type();
        return Json.Default.encodeToString(serializer(LEAVES.constructType(declared), dialect), value);
    }

    @Override
    Object read(String json, Type type) {
        return Json.Default.decodeFromString(serializer(LEAVES.constructType(type), Dialect.STANDARD), json);
    }

    @Override
    Class<? extends Exception> mappingError() {
        return SerializationException.class;
    }

    private static final Generic<dev.resultant.kotlin.Result<Model.Pet, Model.ShopError>> KOTLIN_PET =
            new Generic<>() {};

    @SuppressWarnings("unchecked")
    private static KSerializer<Object> serializer(JavaType type, Dialect dialect) {
        List<KSerializer<Object>> arguments = type.getBindings().getTypeParameters().stream()
                .map(argument -> serializer(argument, dialect))
                .toList();
        KSerializer<?> found = ResultSerializerKt.resultantModule(dialect)
                .getContextual(getKotlinClass(type.getRawClass()), arguments);
        if (found == null && type.hasRawClass(List.class)) {
            found = BuiltinSerializersKt.getNullable(BuiltinSerializersKt.ListSerializer(arguments.get(0)));
        } else if (found == null && type.hasRawClass(Map.class)) {
            found = BuiltinSerializersKt.MapSerializer(
                    kotlinx.serialization.SerializersKt.serializer(String.class), arguments.get(1));
        }
        return (KSerializer<Object>) (found == null ? new Leaf(type, dialect) : found);
    }

    private record Leaf(JavaType type, Dialect dialect) implements KSerializer<Object> {
        @Override
        public SerialDescriptor getDescriptor() {
            return new ContextualSerializer<>(getKotlinClass(type.getRawClass())).getDescriptor();
        }

        @Override
        public void serialize(Encoder encoder, Object value) {
            try {
                ((JsonEncoder) encoder)
                        .encodeJsonElement(
                                HOLD_RESULTS.contains(type.getRawClass())
                                        ? components(value)
                                        : exact(Json.Default.parseToJsonElement(
                                                LEAVES.writerFor(type).writeValueAsString(value))));
            } catch (InvalidDefinitionException noMapping) {
                throw new SerializationException(noMapping);
            } catch (JsonProcessingException | ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }

        /** Json rounds a parsed number when it writes it, but not an unquoted literal. */
        private static JsonElement exact(JsonElement element) {
            if (element instanceof JsonObject object) {
                Map<String, JsonElement> members = new LinkedHashMap<>(object);
                members.replaceAll((name, member) -> exact(member));
                return new JsonObject(members);
            }
            boolean isNumber = element.toString().matches("-?[0-9].*");
            return isNumber ? JsonElementKt.JsonUnquotedLiteral(element.toString()) : element;
        }

        private JsonElement components(Object record) throws ReflectiveOperationException {
            Map<String, JsonElement> members = new LinkedHashMap<>();
            for (RecordComponent component : type.getRawClass().getRecordComponents()) {
                Object value = component.getAccessor().invoke(record);
                members.put(component.getName(), Json.Default.encodeToJsonElement(of(component), value));
            }
            return new JsonObject(members);
        }

        @Override
        public Object deserialize(Decoder decoder) {
            JsonElement element = ((JsonDecoder) decoder).decodeJsonElement();
            try {
                if (!HOLD_RESULTS.contains(type.getRawClass())) {
                    return LEAVES.readValue(element.toString(), type);
                }
                List<Object> values = new ArrayList<>();
                for (RecordComponent component : type.getRawClass().getRecordComponents()) {
                    values.add(Json.Default.decodeFromJsonElement(
                            of(component), ((JsonObject) element).get(component.getName())));
                }
                return type.getRawClass().getDeclaredConstructors()[0].newInstance(values.toArray());
            } catch (JsonProcessingException | ReflectiveOperationException e) {
                throw new SerializationException(e);
            }
        }

        private KSerializer<Object> of(RecordComponent component) {
            KSerializer<Object> own = serializer(LEAVES.constructType(component.getGenericType()), dialect);
            return BuiltinSerializersKt.getNullable(own);
        }
    }
}
