/** A result type: a value, or every problem found. Start at {@link dev.resultant.Result}. */
module dev.resultant {
    requires static org.jspecify;
    requires static com.google.errorprone.annotations;

    exports dev.resultant;

    // This is not qualified, because a serializer module may be on the class path while this one is on the module path.
    exports dev.resultant.internal.stored;
}
