package dev.resultant.internal.monitor;

import dev.resultant.Loss;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.internal.support.Log;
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
public final class LossReporter {
    private static volatile @Nullable Consumer<? super Loss> listener;

    /** How long the thread waits for the garbage collector before it looks for other work. */
    static final long IDLE_MILLIS = 200;

    private static final ReentrantLock REPORTING = new ReentrantLock();
    private static volatile boolean started;
    private static @Nullable Thread hook;

    private LossReporter() {}

    public static void setListener(@Nullable Consumer<? super Loss> newListener) {
        listener = newListener;
    }

    /**
     * Starts the thread and the hook. Call it after adding a tracker, so that a thread which is stopping sees either
     * that tracker or this call.
     */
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
        preloadClasses();
        Thread reporter = thread(LossReporter::reportDropped, "resultant-monitor");
        reporter.setDaemon(true);
        reporter.start();
        try {
            hook = thread(LossReporter::reportOutstanding, "resultant-monitor-exit");
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            Log.setExiting();
        }
    }

    /** Loads the classes that a report needs, because the last reports can come after the class loader is closed. */
    private static void preloadClasses() {
        Problem<String> problem = Problem.of("").at("key", 0);
        Problems<String> problems = Problems.copyOf(List.of(problem, problem));
        var unused = new Loss(problems, Problems.of(), Origin.here().userFrames()).toString();
        var unusedClasses = List.of(Log.class, Backlog.class);
    }

    private static Thread thread(Runnable work, String name) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setContextClassLoader(LossReporter.class.getClassLoader());
        return thread;
    }

    private static synchronized boolean stopIfAllIsRead() {
        started = false;
        if (Trackers.anyToReport()) {
            started = true;
            return false;
        }
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            Log.setExiting();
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
                Tracker tracker = Trackers.nextDropped(IDLE_MILLIS);
                if (tracker == null) {
                    if (stopIfAllIsRead()) {
                        return;
                    }
                    continue;
                }
                REPORTING.lock();
                try {
                    report(tracker);
                } finally {
                    REPORTING.unlock();
                }
            } catch (InterruptedException e) {
                // The thread goes on, because ending it would lose the reports that are still to come.
            } catch (LinkageError e) {
                System.err.println("resultant: a result was dropped unread, and reporting it threw " + e);
            }
        }
    }

    private static void reportOutstanding() {
        Log.setExiting();
        // Lets a report that is under way end, unless it is the listener itself that is waiting for the exit.
        if (lockSoon(REPORTING)) {
            Trackers.outstanding().forEach(LossReporter::report);
            REPORTING.unlock();
        } else {
            listener = null;
            Trackers.outstanding().forEach(LossReporter::report);
        }
    }

    private static boolean lockSoon(Lock lock) {
        try {
            return lock.tryLock(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            return false;
        }
    }

    private static void report(Tracker tracker) {
        Loss loss = tracker.end();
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
            Log.warn("the monitor's listener threw " + thrown.getClass().getName());
        }
        try {
            Log.warn(loss.toString());
        } catch (Throwable thrown) {
            Log.warn("a result was dropped unread, and printing it threw "
                    + thrown.getClass().getName() + "; it was made at " + loss.origin());
        }
    }
}
