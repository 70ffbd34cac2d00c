package dev.resultant.internal.codec;

/** What both Jacksons need to know about a property's annotations for its content. */
public final class Contents {
    private Contents() {}

    /**
     * Whether a serializer, deserializer or converter for {@code handled} is meant for a result's value. If the value is
     * a container, one that takes anything, or something else, is for its items.
     */
    public static boolean isForValue(Class<?> handled, Class<?> value, boolean isContainer) {
        return !isContainer
                || (handled != Object.class && (handled.isAssignableFrom(value) || value.isAssignableFrom(handled)));
    }
}
