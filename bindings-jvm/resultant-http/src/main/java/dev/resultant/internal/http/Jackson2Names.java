package dev.resultant.internal.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.Map;

/** Asks Jackson 2 for the names of a class's properties. Use it only where Jackson 2 is on the class path. */
public final class Jackson2Names {
    private Jackson2Names() {}

    /** The name that {@code mapper} reads each property by, or "" if the property is unwrapped. */
    public static Map<String, String> of(ObjectMapper mapper, Class<?> type) {
        Map<String, String> names = new LinkedHashMap<>();
        for (var property : mapper.getDeserializationConfig()
                .introspect(mapper.constructType(type))
                .findProperties()) {
            var member = property.getPrimaryMember();
            names.put(
                    property.getInternalName(),
                    member != null && member.hasAnnotation(JsonUnwrapped.class) ? "" : property.getName());
        }
        return names;
    }
}
