package dev.resultant.internal.monitor;

/** The parts of a result that can be unread, as bits of an {@code int}. */
public final class Parts {
    public static final int PROBLEMS = 1;
    public static final int WARNINGS = 2;

    /** The fact that a result is a success. It is tracked only in {@link Mode#ALL}. */
    public static final int CHECK = 4;

    public static final int ALL = PROBLEMS | WARNINGS | CHECK;

    private Parts() {}
}
