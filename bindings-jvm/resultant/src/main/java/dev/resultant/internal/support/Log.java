package dev.resultant.internal.support;

/** Writes the library's own warnings. */
public final class Log {
    private static volatile boolean exiting;

    private Log() {}

    /** Sends later warnings to standard error, because logging frameworks close their outputs when the JVM exits. */
    public static void setExiting() {
        exiting = true;
    }

    public static void warn(String text) {
        if (exiting) {
            System.err.println("resultant: " + text);
        } else {
            System.getLogger("dev.resultant").log(System.Logger.Level.WARNING, text);
        }
    }
}
