package dev.resultant;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Delivers the monitor's losses: those that the garbage collector finds, and the rest at exit.
 *
 * <p>Its thread and its shutdown hook keep this class loader alive, so they exist only while something is unread.
 */
final class Reporter {
    static volatile @Nullable Consumer<? super Loss> listener;

    private static final long IDLE_MILLIS = 200;
    private static final ReentrantLock REPORTING = new ReentrantLock();
    private static volatile boolean started;
    private static volatile boolean exiting;
    private static @Nullable Thread hook;

    private Reporter() {}

    /** Call it after a duty has been added, so that a thread which is stopping sees either the duty or this call. */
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
        rehearse();
        Thread reaper = thread(Reporter::reportDropped, "resultant-monitor");
        reaper.setDaemon(true);
        reaper.start();
        try {
            hook = thread(Reporter::reportOutstanding, "resultant-monitor-exit");
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
    }

    /** Loads the classes that a report needs. The last reports come after an undeploy, from a loader that is closed. */
    private static void rehearse() {
        Problem<String> problem = Problem.of("").at("key", 0);
        Problems<String> problems = Problems.ofAlike(List.of(problem, problem));
        var unused = Loss.of(problems, Problems.ofError(""), new Throwable()).toString();
    }

    private static Thread thread(Runnable work, String name) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setContextClassLoader(Reporter.class.getClassLoader());
        return thread;
    }

    private static synchronized boolean stopIfAllIsRead() {
        started = false;
        if (Duty.anyToReport()) {
            started = true;
            return false;
        }
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            exiting = true;
        }
        hook = null;
        return true;
    }

    /** Whether this thread is inside the listener. */
    static boolean isListening() {
        return REPORTING.isHeldByCurrentThread();
    }

    private static void reportDropped() {
        while (true) {
            try {
                Duty duty = Duty.nextDropped(IDLE_MILLIS);
                if (duty == null) {
                    if (stopIfAllIsRead()) {
                        return;
                    }
                    continue;
                }
                REPORTING.lock();
                try {
                    report(duty);
                } finally {
                    REPORTING.unlock();
                }
            } catch (InterruptedException e) {
                // To end now would lose what is still unread.
            } catch (LinkageError e) {
                System.err.println("resultant: a result was dropped unread, and reporting it threw " + e);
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
