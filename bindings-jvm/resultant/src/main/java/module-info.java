/** A result type: a value, or every problem found. Start at {@link dev.resultant.Result}. */
module dev.resultant {
    requires static org.jspecify;
    requires static com.google.errorprone.annotations;

    exports dev.resultant;
}
