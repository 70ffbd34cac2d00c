package dev.resultant;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Delivers the monitor's losses: those that the garbage collector finds, and the rest at exit. */
final class Reporter {
    static volatile @Nullable Consumer<? super Loss> listener;

    private static final ReentrantLock REPORTING = new ReentrantLock();
    private static volatile boolean started;
    private static volatile boolean exiting;

    private Reporter() {}

    static void start() {
        if (!started) {
            startOnce();
        }
    }

    private static synchronized void startOnce() {
        if (started) {
            return;
        }
        started = true;
        Thread reaper = new Thread(null, Reporter::reportDropped, "resultant-monitor", 0, false);
        reaper.setDaemon(true);
        reaper.start();
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Reporter::reportOutstanding, "resultant-monitor-exit"));
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }

    /** Whether this thread is inside the listener. */
    static boolean isListening() {
        return REPORTING.isHeldByCurrentThread();
    }

    private static void reportDropped() {
        while (true) {
            try {
                Duty duty = Duty.nextDropped();
                REPORTING.lock();
                try {
                    report(duty);
                } finally {
                    REPORTING.unlock();
                }
            } catch (InterruptedException e) {
                // Nothing ends this thread but the end of the program.
            }
        }
    }

    private static void reportOutstanding() {
        exiting = true;
        // Lets a report that is under way end, unless it is the listener itself that is waiting for the exit.
        if (lockSoon(REPORTING)) {
            Duty.outstanding().forEach(Reporter::report);
            REPORTING.unlock();
        } else {
            listener = null;
            Duty.outstanding().forEach(Reporter::report);
        }
    }

    private static boolean lockSoon(Lock lock) {
        try {
            return lock.tryLock(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            return false;
        }
    }

    private static void report(Duty duty) {
        Loss loss = duty.end();
        if (loss == null) {
            return;
        }
        Consumer<? super Loss> current = listener;
        try {
            if (current != null) {
                current.accept(loss);
                return;
            }
        } catch (Throwable thrown) {
            log("the monitor's listener threw " + thrown.getClass().getName());
        }
        try {
            log(loss.toString());
        } catch (Throwable thrown) {
            log("a result was dropped unread, and printing it threw "
                    + thrown.getClass().getName() + "; it was made at " + loss.origin());
        }
    }

    static void log(String text) {
        if (exiting) {
            // Logging frameworks close their outputs in shutdown hooks of their own.
            System.err.println("resultant: " + text);
        } else {
            System.getLogger("dev.resultant").log(System.Logger.Level.WARNING, text);
        }
    }
}
