package dev.resultant.internal.http;

import java.util.Locale;
import java.util.Set;

/** The headers that describe a success's body, and so must not go out with the failure that replaces it. */
public final class SuccessHeaders {
    private static final Set<String> NAMES = Set.of(
            "accept-ranges",
            "age",
            "digest",
            "etag",
            "expires",
            "last-modified",
            "location",
            "repr-digest",
            "surrogate-control");

    private SuccessHeaders() {}

    public static boolean includes(String header, String value) {
        String name = header.toLowerCase(Locale.ROOT);
        if (name.endsWith("cache-control")) {
            // A ban on caching protects a failure too.
            String directives = value.toLowerCase(Locale.ROOT);
            return !directives.contains("no-store") && !directives.matches(".*no-cache\\s*(,.*)?");
        }
        return NAMES.contains(name) || (name.startsWith("content-") && !name.startsWith("content-security-policy"));
    }
}
