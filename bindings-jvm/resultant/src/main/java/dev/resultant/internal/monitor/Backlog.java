package dev.resultant.internal.monitor;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The losses that other threads have found for the reporter. Those threads wait while it is far behind. */
final class Backlog {
    private static final int LONGEST = 1000;

    /** A reporter that takes nothing for this long may need a lock that a waiting thread holds. */
    private static final long PATIENCE_MILLIS = LossReporter.IDLE_MILLIS + 100;

    private static final Lock LOCK = new ReentrantLock();
    private static final Condition HAS_ROOM = LOCK.newCondition();
    private static final Queue<Tracker> WAITING = new ArrayDeque<>();
    private static long taken;

    /** Whether a thread has waited in vain. None waits again until the reporter takes another loss. */
    private static boolean stalled;

    private Backlog() {}

    static void add(Tracker lost) {
        LOCK.lock();
        try {
            WAITING.add(lost);
            while (WAITING.size() > LONGEST && !stalled) {
                long before = taken;
                if (!HAS_ROOM.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS) && taken == before) {
                    stalled = true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            LOCK.unlock();
        }
    }

    static @Nullable Tracker poll() {
        LOCK.lock();
        try {
            taken++;
            stalled = false;
            Tracker next = WAITING.poll();
            if (WAITING.size() <= LONGEST) {
                HAS_ROOM.signal();
            }
            return next;
        } finally {
            LOCK.unlock();
        }
    }
}
