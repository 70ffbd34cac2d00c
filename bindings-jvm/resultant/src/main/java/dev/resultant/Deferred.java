package dev.resultant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One step of a lazy chain, and the loop that forces it.
 *
 * <p>A thread claims the steps from the one it was asked for back to the first that is done, then runs them forwards.
 * The claimed steps are kept on the heap, so the length of a chain does not matter. A claim is always on something
 * that the thread's earlier claims need, so threads can wait for each other in a ring only if the work needs itself.
 */
final class Deferred {
    private static final AtomicReferenceFieldUpdater<Deferred, Object> STATE =
            AtomicReferenceFieldUpdater.newUpdater(Deferred.class, Object.class, "state");

    /** The step that each waiting thread waits for. Its lock is held only to look for a ring. */
    private static final Map<Thread, Deferred> WAITING = new HashMap<>();

    /** {@link Work} until it is claimed, then the {@link Thread} that runs it, then a result or a throwable. */
    private volatile Object state;

    /**
     * What is left to do. {@code step} gets the result of {@code input}, and gives a {@link Result}, or more work if
     * its result needs another lazy's.
     */
    record Work(@Nullable Deferred input, Function<Result<?, ?>, Object> step) {}

    private record Claim(Deferred deferred, Work work) {}

    Deferred(Work work) {
        state = work;
    }

    Result<?, ?> force() {
        if (!isOutcome(state)) {
            run();
        }
        if (state instanceof Throwable thrown) {
            throw Throwables.unchanged(thrown);
        }
        return (Result<?, ?>) state;
    }

    /** The result or the throwable, if the work has ended. */
    @Nullable
    Object outcome() {
        Object now = state;
        return isOutcome(now) ? now : null;
    }

    private void run() {
        Deque<Claim> claims = new ArrayDeque<>();
        try {
            Object input = claimBack(this, claims);
            while (!claims.isEmpty()) {
                Claim claim = claims.element();
                Object output = input instanceof Result<?, ?> result ? claim.work.step.apply(result) : input;
                if (output instanceof Work more) {
                    claims.pop();
                    claims.push(new Claim(claim.deferred, more));
                    input = claimBack(more.input, claims);
                } else {
                    claims.pop().deferred.end(output);
                    input = output;
                }
            }
        } catch (Throwable thrown) {
            claims.forEach(claim -> claim.deferred.end(thrown));
            throw thrown;
        }
    }

    /** Claims every step from {@code last} back that has not run, and gives the outcome that the earliest needs. */
    private static Object claimBack(@Nullable Deferred last, Deque<Claim> claims) {
        Deferred step = last;
        while (step != null) {
            Object now = step.state;
            if (now instanceof Work work) {
                if (STATE.compareAndSet(step, work, Thread.currentThread())) {
                    claims.push(new Claim(step, work));
                    step = work.input;
                }
            } else if (now instanceof Thread) {
                step.await();
            } else {
                return now;
            }
        }
        Result<?, ?> nothing = Result.ok();
        nothing.ignore();
        return nothing;
    }

    private void await() {
        Thread self = Thread.currentThread();
        synchronized (WAITING) {
            Deferred needed = this;
            while (needed != null && needed.state instanceof Thread owner) {
                if (owner == self) {
                    throw new IllegalStateException("a lazy result asked for itself");
                }
                needed = WAITING.get(owner);
            }
            WAITING.put(self, this);
        }
        try {
            synchronized (this) {
                Waiting.until(this, () -> isOutcome(state));
            }
        } finally {
            synchronized (WAITING) {
                WAITING.remove(self);
            }
        }
    }

    private synchronized void end(Object outcome) {
        state = requireNonNull(outcome);
        notifyAll();
    }

    private static boolean isOutcome(Object state) {
        return !(state instanceof Work || state instanceof Thread);
    }
}
