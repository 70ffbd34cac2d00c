package dev.resultant.internal.model;

import dev.resultant.Source;
import dev.resultant.internal.support.Reflection;
import java.net.URI;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the exceptions of parsers. It matches their names, so that this module needs none of their libraries. */
final class Parsers {
    /** These extend {@code IOException}, but say that the text is wrong and not that it could not be read. */
    private static final Set<String> NOT_IO = Set.of(
            "com.fasterxml.jackson.core.JsonProcessingException",
            "com.google.gson.stream.MalformedJsonException",
            "com.google.protobuf.InvalidProtocolBufferException",
            "io.micronaut.json.JsonSyntaxException",
            "io.micronaut.serde.exceptions.SerdeException");

    private Parsers() {}

    static boolean isAboutTheText(Throwable thrown) {
        return NOT_IO.stream().anyMatch(name -> Reflection.superclass(thrown, name) != null);
    }

    /** The line and column of a syntax error. */
    static @Nullable Source source(Throwable thrown) {
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            switch (type.getName()) {
                case "org.xml.sax.SAXParseException" -> {
                    return ofXml(type, thrown);
                }
                case "javax.xml.stream.XMLStreamException" -> {
                    return ofXml(Reflection.typeOf(type, "getLocation"), Reflection.get(type, thrown, "getLocation"));
                }
                case "com.fasterxml.jackson.core.exc.StreamReadException",
                        "tools.jackson.core.exc.StreamReadException" -> {
                    Class<?> location = Reflection.typeOf(type, "getLocation");
                    Object at = Reflection.get(type, thrown, "getLocation");
                    return point(
                            null,
                            Reflection.get(location, at, "getLineNr"),
                            Reflection.get(location, at, "getColumnNr"));
                }
                default -> {}
            }
        }
        return null;
    }

    private static @Nullable Source ofXml(@Nullable Class<?> type, @Nullable Object at) {
        return point(
                Reflection.get(type, at, "getSystemId") instanceof String id ? fileOf(id) : null,
                Reflection.get(type, at, "getLineNumber"),
                Reflection.get(type, at, "getColumnNumber"));
    }

    /** An XML parser names a file by its URI. */
    private static String fileOf(String systemId) {
        try {
            return systemId.startsWith("file:") ? Path.of(URI.create(systemId)).toString() : systemId;
        } catch (IllegalArgumentException notAFile) {
            return systemId;
        }
    }

    /** Parsers give -1 for what they do not know. */
    private static @Nullable Source point(@Nullable String name, @Nullable Object line, @Nullable Object column) {
        if (!(line instanceof Integer number) || number < 1) {
            return null;
        }
        return new Source(name, number, column instanceof Integer known && known > 0 ? known : null, null, null);
    }
}
