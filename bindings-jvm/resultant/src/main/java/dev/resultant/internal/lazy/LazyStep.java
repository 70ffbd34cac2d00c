package dev.resultant.internal.lazy;

import static java.util.Objects.requireNonNull;

import dev.resultant.Result;
import dev.resultant.internal.support.Throwables;
import dev.resultant.internal.support.Uninterruptibly;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One step of a lazy chain, and the loop that evaluates it.
 *
 * <p>A thread claims the steps from the one it was asked for back to the first that is done, then runs them forwards.
 * The claimed steps are kept on the heap, so the length of a chain does not matter. A claim is always on something that
 * the thread's earlier claims need, so threads can wait for each other in a cycle only if the work needs itself.
 */
public final class LazyStep {
    private static final AtomicReferenceFieldUpdater<LazyStep, Object> STATE =
            AtomicReferenceFieldUpdater.newUpdater(LazyStep.class, Object.class, "state");

    /** The step that each waiting thread waits for. Its lock is held only to look for a cycle. */
    private static final Map<Thread, LazyStep> AWAITED_STEPS = new HashMap<>();

    /** {@link Work} until it is claimed, then the {@link Thread} that runs it, then a result or a throwable. */
    private volatile Object state;

    /**
     * What is left to do. {@code step} gets the result of {@code input}, and gives a {@link Result}, or more work if
     * its result needs another lazy's.
     */
    public record Work(@Nullable LazyStep input, Function<Result<?, ?>, Object> step) {}

    private record Claim(LazyStep claimed, Work work) {}

    public LazyStep(Work work) {
        state = work;
    }

    public Result<?, ?> evaluate() {
        if (!isOutcome(state)) {
            run();
        }
        if (state instanceof Throwable thrown) {
            throw Throwables.rethrow(thrown);
        }
        return (Result<?, ?>) state;
    }

    /** The result or the throwable, if the work has ended. */
    public @Nullable Object outcome() {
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
                    claims.push(new Claim(claim.claimed, more));
                    input = claimBack(more.input, claims);
                } else {
                    claims.pop().claimed.end(output);
                    input = output;
                }
            }
        } catch (Throwable thrown) {
            claims.forEach(claim -> claim.claimed.end(thrown));
            throw thrown;
        }
    }

    /** Claims every step from {@code last} back that has not run, and gives the outcome that the earliest needs. */
    private static Object claimBack(@Nullable LazyStep last, Deque<Claim> claims) {
        LazyStep step = last;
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
        synchronized (AWAITED_STEPS) {
            LazyStep needed = this;
            while (needed != null && needed.state instanceof Thread owner) {
                if (owner == self) {
                    throw new IllegalStateException("a lazy result asked for itself");
                }
                needed = AWAITED_STEPS.get(owner);
            }
            AWAITED_STEPS.put(self, this);
        }
        try {
            synchronized (this) {
                Uninterruptibly.waitUntil(this, () -> isOutcome(state));
            }
        } finally {
            synchronized (AWAITED_STEPS) {
                AWAITED_STEPS.remove(self);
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
