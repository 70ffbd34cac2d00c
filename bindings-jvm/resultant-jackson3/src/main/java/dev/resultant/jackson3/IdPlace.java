package dev.resultant.jackson3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.resultant.internal.codec.ResultReader;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Where a stored result has the type id that its property asks for. Release 0.1 put it on the result itself. */
enum IdPlace {
    /** In the value, if there is one: {@code {"value":{"kind":"cat"}}}. */
    VALUE(0),
    /** Among the result's members, or in a tag of a format that has those. */
    RESULT(0),
    /** In an array or an object around the result: {@code ["dev.resultant.Result",{"value":1}]}. */
    WRAPPER(2);

    /** How many tokens come before the result's own object. */
    final int tokensBefore;

    IdPlace(int tokensBefore) {
        this.tokensBefore = tokensBefore;
    }

    /** Reads an array or an object, from before its first token. */
    static IdPlace find(JsonParser in, TypeDeserializer ids) {
        if (in.nextToken() == JsonToken.START_ARRAY) {
            return in.nextToken() == JsonToken.VALUE_STRING && isLastObject(in) ? WRAPPER : VALUE;
        }
        if (in.canReadTypeId() && in.getTypeId() != null) {
            return RESULT;
        }
        int members = 0;
        boolean canWrap = false;
        while (in.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = in.currentName();
            JsonToken start = in.nextToken();
            if (!ResultReader.isMember(name)) {
                if (name.equals(ids.getPropertyName())) {
                    return RESULT;
                }
                canWrap = start == JsonToken.START_OBJECT;
            }
            in.skipChildren();
            members++;
        }
        return canWrap && members == 1 && ids.getTypeInclusion() == JsonTypeInfo.As.WRAPPER_OBJECT ? WRAPPER : VALUE;
    }

    private static boolean isLastObject(JsonParser in) {
        return in.nextToken() == JsonToken.START_OBJECT && in.skipChildren().nextToken() == JsonToken.END_ARRAY;
    }
}
