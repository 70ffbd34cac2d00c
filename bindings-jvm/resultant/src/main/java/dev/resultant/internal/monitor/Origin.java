package dev.resultant.internal.monitor;

import dev.resultant.Loss;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * When and where a tracked result was made.
 *
 * @param order a number that is larger for each later result
 * @param stack an exception that holds the stack trace, and is never thrown
 */
record Origin(long order, Throwable stack) {
    private static final AtomicLong LAST_ORDER = new AtomicLong();

    /** The classes of this library's Java and Kotlin results, of the JDK and of Kotlin. */
    private static final Pattern LIBRARY_CLASS = Pattern.compile(Pattern.quote(Loss.class.getPackageName())
            + "(\\.kotlin(\\.coroutines)?|\\.internal\\.(jni|lazy|model|monitor|support|values|wire))?\\.[^.]+"
            + "|(java|jdk|kotlinx?)\\..*");

    static Origin here() {
        return new Origin(LAST_ORDER.incrementAndGet(), new Throwable());
    }

    /** The stack from the user's own code outwards, or all of it if no frame is the user's. */
    List<StackTraceElement> userFrames() {
        List<StackTraceElement> whole = Arrays.asList(stack.getStackTrace());
        List<StackTraceElement> users = whole.stream()
                .dropWhile(frame -> LIBRARY_CLASS.matcher(frame.getClassName()).matches())
                .toList();
        return users.isEmpty() ? whole : users;
    }
}
