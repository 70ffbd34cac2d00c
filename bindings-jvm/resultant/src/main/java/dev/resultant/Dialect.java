package dev.resultant;

/** Which members the JSON of a result has. Readers take both. */
public enum Dialect {
    /** {@code {"value": v}} or {@code {"problems": [...]}}. */
    STANDARD,
    /** {@code {"success": v}} or {@code {"failure": e}}, with more only where something would otherwise be lost. */
    SUCCESS_FAILURE
}
