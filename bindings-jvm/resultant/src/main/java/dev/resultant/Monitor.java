package dev.resultant;

import dev.resultant.internal.monitor.LossReporter;
import dev.resultant.internal.monitor.Mode;
import dev.resultant.internal.monitor.MonitorSwitch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds results whose problems or warnings are dropped unread.
 *
 * <p>The system property {@code resultant.monitor}, or else the environment variable {@code RESULTANT_MONITOR}, turns it
 * on for the whole program: {@code 1} for problems and warnings, {@code all} also for a success that nobody checked.
 * Each such result is reported once, when it is garbage collected or at exit. A {@link Watch} needs neither setting.
 */
public final class Monitor {
    private Monitor() {}

    /** Whether results are being tracked, for the whole program or by some watch. */
    public static boolean isOn() {
        return MonitorSwitch.isOn();
    }

    /**
     * Sends losses to {@code listener}, on a thread of the monitor's. Null restores the default: a warning to the {@link
     * System.Logger} {@code dev.resultant}, or to standard error once the program is exiting.
     *
     * <p>Results that the listener makes are not tracked. If it throws, the loss goes the default way.
     */
    public static void setListener(@Nullable Consumer<? super Loss> listener) {
        LossReporter.setListener(listener);
    }

    /** Starts to watch the results that this thread makes, for unread problems and warnings. */
    public static Watch watch() {
        return new Watch(Mode.LOSSES);
    }

    /** As {@link #watch}, and also for successes that nobody checked. */
    public static Watch watchAll() {
        return new Watch(Mode.ALL);
    }
}
