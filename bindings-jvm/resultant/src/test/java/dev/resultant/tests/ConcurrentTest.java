package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ConcurrentTest {
    private final ExecutorService pool = Executors.newCachedThreadPool();
    private final List<CompletableFuture<Result<Integer, String>>> futures = Stream.generate(
                    CompletableFuture<Result<Integer, String>>::new)
            .limit(3)
            .toList();
    private final Phaser meeting = new Phaser(2);
    private final AtomicInteger interrupted = new AtomicInteger();

    @AfterEach
    void stopThePool() {
        pool.shutdownNow();
    }

    @Test
    void futuresAreGatheredInInputOrder() {
        CompletableFuture<Result<List<Integer>, String>> all = Result.collectAsync(futures);
        futures.get(2).complete(Result.problem("c"));
        futures.get(1).complete(Result.<Integer, String>ok(1).warn("w"));
        assertThat(all).isNotDone();
        futures.get(0).complete(Result.problem("a"));

        assertThat(all.join()).isEqualTo(Result.problem("a").fail("c").warn("w"));
        assertThat(Result.collectAsync(List.of()).join()).isEqualTo(Result.ok(List.of()));
    }

    @Test
    void anExceptionInOneFutureCancelsTheRest() {
        RuntimeException bug = new RuntimeException();
        CompletableFuture<?> all = Result.collectAsync(futures);
        futures.get(1).completeExceptionally(bug);

        assertThatThrownBy(all::join).cause().isSameAs(bug);
        assertThat(futures).map(CompletableFuture::isCancelled).containsExactly(true, false, true);
    }

    @Test
    void theCancellationOfOneFutureIsTheCancellationOfAll() {
        CompletableFuture<?> all = Result.collectAsync(futures);
        futures.get(1).cancel(true);

        assertThat(all).isCancelled();
        assertThat(futures).allMatch(CompletableFuture::isCancelled);
    }

    @Test
    void cancellingTheWholeCancelsEachFuture() {
        Result.collectAsync(futures).cancel(true);

        assertThat(futures).allMatch(CompletableFuture::isCancelled);
    }

    @Test
    void traverseKeepsInputOrderWhateverOrderTheWorkEndsIn() throws InterruptedException {
        Result<List<Integer>, String> all = Result.traverse(List.of(0, 1, 2), pool, 3, i -> {
            if (i < 2) {
                futures.get(i + 1).join().ignore();
            }
            futures.get(i).complete(Result.problem("p" + i));
            return futures.get(i).join();
        });

        assertThat(all).isEqualTo(Result.traverse(futures, CompletableFuture::join));
    }

    @Test
    void traverseOfAMapPlacesAtTheKeys() throws InterruptedException {
        Map<String, Integer> items = new TreeMap<>(Map.of("a", 1, "b", 2));

        assertThat(Result.traverse(items, pool, 2, n -> {
                    meeting.arriveAndAwaitAdvance();
                    return Result.ok(n * 2);
                }))
                .isEqualTo(Result.ok(Map.of("a", 2, "b", 4)));
        assertThat(Result.traverse(items, pool, 2, n -> Result.problem("p" + n)))
                .hasToString("Err([error: a: p1, error: b: p2])");
    }

    @Test
    void traverseRunsAsManyAtOnceAsItsLimitAndNoMore() throws InterruptedException {
        List<Integer> items = IntStream.range(0, 40).boxed().toList();
        AtomicInteger unfinished = new AtomicInteger();
        List<Integer> atSubmission = new ArrayList<>();
        Executor counting = task -> {
            atSubmission.add(unfinished.incrementAndGet());
            pool.execute(task);
        };

        Result<List<Integer>, String> all = Result.traverse(items, counting, 2, i -> {
            meeting.arriveAndAwaitAdvance();
            unfinished.decrementAndGet();
            return Result.ok(i);
        });

        assertThat(all).isEqualTo(Result.ok(items));
        assertThat(atSubmission).contains(2).allMatch(count -> count <= 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Result.traverse(items, pool, 0, Result::ok).ignore());
    }

    /** Meets the other party, and then ends only when it is interrupted. */
    private Result<Integer, String> blocked() {
        meeting.arriveAndAwaitAdvance();
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            interrupted.incrementAndGet();
        }
        return Result.problem("interrupted");
    }

    @Test
    void anExceptionStopsTheRestAndPropagatesWhenTheyHaveEnded() {
        for (RuntimeException thrown : List.of(new ArithmeticException(), new CancellationException())) {
            List<Integer> started = new CopyOnWriteArrayList<>();

            assertThatThrownBy(() -> Result.traverse(List.of(0, 1, 2), pool, 2, i -> {
                                started.add(i);
                                if (i == 0) {
                                    return blocked();
                                }
                                meeting.arriveAndAwaitAdvance();
                                throw thrown;
                            })
                            .ignore())
                    .isSameAs(thrown);
            assertThat(interrupted.getAndSet(0)).isEqualTo(1);
            assertThat(started).containsExactlyInAnyOrder(0, 1);
        }
    }

    @Test
    void anInterruptOfTheCallerStopsTheWork() {
        Thread caller = Thread.currentThread();
        pool.execute(() -> {
            meeting.arriveAndAwaitAdvance();
            caller.interrupt();
        });

        assertThatThrownBy(() ->
                        Result.traverse(List.of(0), pool, 1, i -> blocked()).ignore())
                .isInstanceOf(InterruptedException.class);
        assertThat(interrupted).hasValue(1);
    }

    @Test
    void aTaskThatIsStillQueuedWhenTheCallFailsNeverRuns() {
        List<Runnable> queue = new ArrayList<>();
        Executor roomForOne = task -> {
            if (!queue.isEmpty()) {
                throw new RejectedExecutionException();
            }
            queue.add(task);
        };
        AtomicInteger calls = new AtomicInteger();

        assertThatThrownBy(() -> Result.traverse(List.of(0, 1), roomForOne, 2, i -> Result.ok(calls.incrementAndGet()))
                        .ignore())
                .isInstanceOf(RejectedExecutionException.class);
        queue.forEach(Runnable::run);
        assertThat(calls).hasValue(0);
    }
}
