package dev.resultant;

/** How serious a {@link Problem} is. The operation that adds it to a result sets this. */
public enum Severity {
    /** One of a failure's problems. */
    ERROR,
    /** A warning, which {@link Result#strict} turns into a problem. */
    WARNING,
    /** Information that is kept among the warnings, and never fails a result. */
    NOTE
}
