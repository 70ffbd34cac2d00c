package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resultant.Lazy;
import dev.resultant.Result;
import dev.resultant.tests.support.Threads;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LazyTest {
    private static final int MILLION = 1_000_000;

    private final AtomicInteger runs = new AtomicInteger();

    private Lazy<Integer, String> counting() {
        return Result.lazy(() -> Result.ok(runs.incrementAndGet()));
    }

    @Test
    void theWorkRunsOnceForManyThreadsAndBranches() throws Exception {
        for (int round = 1; round <= 50; round++) {
            Lazy<Integer, String> shared = counting().map(n -> n).then(n -> counting());

            assertThat(Threads.together(8, () -> shared.map(n -> -n).get())).containsOnly(Result.ok(-2 * round));
        }
    }

    @Test
    void aWaitingThreadKeepsItsInterruptAndGetsTheResult() throws Exception {
        CompletableFuture<Integer> gate = new CompletableFuture<>();
        Lazy<Integer, String> slow = counting().map(n -> gate.join());
        new Thread(() -> slow.get().ignore()).start();
        Threads.until(() -> runs.get() == 1);
        CompletableFuture<String> seen = new CompletableFuture<>();
        Thread waiter = new Thread(() -> seen.complete(slow.get() + " " + Thread.interrupted()));
        waiter.start();
        Threads.until(() -> waiter.getState() == Thread.State.WAITING);

        waiter.interrupt();
        gate.complete(7);

        assertThat(seen.get()).isEqualTo("Ok(7) true");
    }

    @Test
    void everyGetThrowsTheSameFailure() {
        RuntimeException bug = new RuntimeException("bug");
        Lazy<Integer, String> before = counting();
        Lazy<Object, String> broken = before.map(n -> {
            runs.incrementAndGet();
            throw bug;
        });

        for (Lazy<?, ?> lazy : List.of(broken.recover(problems -> Result.ok(0)), broken, broken, broken.warn("w"))) {
            assertThatThrownBy(() -> lazy.get().ignore()).isSameAs(bug);
        }
        assertThat(runs).hasValue(2);
        assertThat(before.get()).isEqualTo(Result.ok(1));
    }

    @Test
    void aLazyThatAsksForItselfGetsAnError() {
        AtomicReference<Lazy<Integer, String>> self = new AtomicReference<>();
        for (Lazy<Integer, String> lazy :
                List.of(Result.lazy(() -> self.get().get()), counting().<Integer>then(n -> self.get()))) {
            self.set(lazy.map(n -> n));

            assertThatIllegalStateException()
                    .isThrownBy(() -> lazy.get().ignore())
                    .withMessageContaining("asked for itself");
        }
    }

    @Test
    void twoThreadsWhoseWorkNeedsEachOtherGetAnError() throws Exception {
        Phaser bothRunning = new Phaser(2);
        List<Lazy<Integer, String>> pair = new CopyOnWriteArrayList<>();
        for (int other : new int[] {1, 0}) {
            pair.add(Result.lazy(() -> {
                bothRunning.arriveAndAwaitAdvance();
                return pair.get(other).get();
            }));
        }

        assertThat(Threads.together(
                        2,
                        () -> catchThrowable(
                                () -> pair.get(runs.getAndIncrement()).get().ignore())))
                .hasOnlyElementsOfType(IllegalStateException.class)
                .doesNotContainNull();
    }

    @Test
    void aMillionStepsNeedNoStack() {
        Lazy<Integer, String> chain = counting();
        for (int i = 1; i < MILLION; i++) {
            chain = chain.map(n -> n + 1);
        }

        assertThat(chain.get()).isEqualTo(Result.ok(MILLION));
        assertThat(countTo(MILLION).get()).isEqualTo(Result.ok(MILLION));
    }

    private Lazy<Integer, String> countTo(int last) {
        return counting().then(n -> n == last ? Result.ok(n) : countTo(last));
    }

    @Test
    void aForcedLazyLetsGoOfItsClosures() throws InterruptedException {
        AtomicReference<WeakReference<?>> captured = new AtomicReference<>();
        Lazy<Integer, String> lazy = capturing(captured).map(n -> n + 1);

        assertThat(lazy.get()).isEqualTo(Result.ok(4));
        Threads.collectGarbageUntil(() -> captured.get().get() == null);
        assertThat(lazy.get()).isEqualTo(Result.ok(4));
    }

    private static Lazy<Integer, String> capturing(AtomicReference<WeakReference<?>> captured) {
        int[] large = new int[3];
        captured.set(new WeakReference<>(large));
        return Result.lazy(() -> Result.ok(large.length));
    }

    @Test
    void printingRunsNothing() {
        Lazy<Integer, String> lazy =
                counting().ensureWith(n -> n > 0, String::valueOf).requireValueWith(() -> "absent");

        assertThat(lazy).hasToString("Lazy(not run yet)");
        assertThat(runs).hasValue(0);
        lazy.get().ignore();
        assertThat(lazy).hasToString("Lazy(Ok(1))");
    }
}
