package dev.resultant.test;

import dev.resultant.Loss;
import dev.resultant.Monitor;
import dev.resultant.Watch;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Fails a test that leaves problems or warnings unread: {@code @ExtendWith(MonitorExtension.class)}.
 *
 * <p>Each test method runs in a {@link Watch} of its own, so no garbage collection is needed and parallel tests stay
 * apart. A test that fails by itself keeps its own failure.
 */
public final class MonitorExtension implements InvocationInterceptor {
    private final Supplier<Watch> start;

    /** An extension for unread problems and warnings. */
    public MonitorExtension() {
        this(Monitor::watch);
    }

    private MonitorExtension(Supplier<Watch> start) {
        this.start = start;
    }

    /** An extension, for {@code @RegisterExtension}, that also fails a test for a success that nobody checked. */
    public static MonitorExtension all() {
        return new MonitorExtension(Monitor::watchAll);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(test);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        watch(test);
    }

    @Override
    public void interceptDynamicTest(
            Invocation<Void> test, DynamicTestInvocationContext dynamic, ExtensionContext context) throws Throwable {
        watch(test);
    }

    private void watch(Invocation<Void> test) throws Throwable {
        try (Watch watch = start.get()) {
            test.proceed();
            List<Loss> losses = watch.unobserved();
            if (!losses.isEmpty()) {
                throw new AssertionError(
                        losses.stream().map(MonitorExtension::brief).collect(Collectors.joining("\n")));
            }
        }
    }

    /** Describes a loss without JUnit's stack frames, which say nothing about it. */
    private static String brief(Loss loss) {
        List<StackTraceElement> own = loss.origin().stream()
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit."))
                .filter(frame -> !"java.base".equals(frame.getModuleName()))
                .toList();
        return new Loss(loss.problems(), loss.warnings(), own).toString();
    }
}
