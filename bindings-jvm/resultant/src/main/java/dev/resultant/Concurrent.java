package dev.resultant;

import static java.util.Objects.requireNonNull;

import dev.resultant.internal.support.Throwables;
import dev.resultant.internal.support.Uninterruptibly;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the results of concurrent work. */
final class Concurrent {
    private Concurrent() {}

    @SuppressWarnings("FutureReturnValueIgnored") // The stages' own failures are those of the futures, handled here.
    static <T extends @Nullable Object, E> CompletableFuture<Result<List<T>, E>> collect(
            Iterable<? extends CompletableFuture<? extends Result<? extends T, ? extends E>>> futures) {
        List<CompletableFuture<? extends Result<? extends T, ? extends E>>> all = new ArrayList<>();
        requireNonNull(futures, "futures").forEach(future -> all.add(requireNonNull(future, "futures holds null")));

        CompletableFuture<Result<List<T>, E>> gathered = CompletableFuture.allOf(
                        all.toArray(CompletableFuture<?>[]::new))
                .thenApply(ended -> Gather.<T, E>collect(
                        all.stream().map(CompletableFuture::join).toList()));
        CompletableFuture<Result<List<T>, E>> answer = new CompletableFuture<>();
        AtomicReference<@Nullable Throwable> first = new AtomicReference<>();
        Consumer<@Nullable Throwable> stop = thrown -> {
            // The other futures are cancelled before the answer completes. Their cancellations do not replace the first
            // exception.
            if (thrown != null && first.compareAndSet(null, thrown)) {
                all.forEach(future -> future.cancel(true));
                boolean cancelled =
                        thrown instanceof CompletionException && thrown.getCause() instanceof CancellationException;
                answer.completeExceptionally(cancelled ? thrown.getCause() : thrown);
            }
        };
        all.forEach(future -> future.whenComplete((result, thrown) -> stop.accept(thrown)));
        answer.whenComplete((result, thrown) -> stop.accept(thrown));
        gathered.whenComplete((result, thrown) -> {
            if (thrown == null) {
                answer.complete(result);
            }
            stop.accept(thrown);
        });
        return answer;
    }

    static <I extends @Nullable Object, T extends @Nullable Object, E> Result<List<T>, E> traverse(
            Iterable<? extends I> items,
            Executor executor,
            int limit,
            Function<? super I, ? extends Result<? extends T, ? extends E>> f)
            throws InterruptedException {
        return Gather.traverse(Concurrent.<I, T, E>runAll(items, executor, limit, f), AtomicReference::get, false);
    }

    static <K extends @Nullable Object, I extends @Nullable Object, T extends @Nullable Object, E>
            Result<Map<K, T>, E> traverse(
                    Map<K, ? extends I> items,
                    Executor executor,
                    int limit,
                    Function<? super I, ? extends Result<? extends T, ? extends E>> f)
                    throws InterruptedException {
        List<K> keys = new ArrayList<>();
        List<I> values = new ArrayList<>();
        requireNonNull(items, "items").forEach((key, value) -> {
            keys.add(key);
            values.add(value);
        });
        var outputs = Concurrent.<I, T, E>runAll(values, executor, limit, f).iterator();
        Map<K, Result<? extends T, ? extends E>> results = new LinkedHashMap<>();
        keys.forEach(key -> results.put(key, outputs.next().get()));
        return Gather.<K, Result<? extends T, ? extends E>, T, E>traverse(results, result -> result, false);
    }

    private static <I extends @Nullable Object, T extends @Nullable Object, E>
            List<AtomicReference<Result<? extends T, ? extends E>>> runAll(
                    Iterable<? extends I> items,
                    Executor executor,
                    int limit,
                    Function<? super I, ? extends Result<? extends T, ? extends E>> f) {
        requireNonNull(items, "items");
        requireNonNull(executor, "executor");
        requireNonNull(f, "f");
        if (limit < 1) {
            throw new IllegalArgumentException("limit must be at least 1, but is " + limit);
        }
        List<AtomicReference<Result<? extends T, ? extends E>>> outputs = new ArrayList<>();
        Batch batch = new Batch();
        try {
            for (I item : items) {
                if (!batch.admit(limit)) {
                    break;
                }
                AtomicReference<Result<? extends T, ? extends E>> output = new AtomicReference<>();
                outputs.add(output);
                executor.execute(() -> batch.run(() -> output.set(requireNonNull(f.apply(item), "f returned null"))));
            }
            batch.awaitFewerThan(1);
        } catch (Throwable thrown) {
            batch.stop(thrown);
        }
        batch.finish();
        return outputs;
    }

    /** A group of tasks in which the first exception stops all the others. */
    private static final class Batch {
        private final Set<Thread> running = new HashSet<>();
        private final Set<Thread> interrupted = new HashSet<>();
        private int unfinished;
        private @Nullable Throwable failure;

        /** Waits until another task may start. Returns false if the batch has stopped. */
        synchronized boolean admit(int limit) throws InterruptedException {
            awaitFewerThan(limit);
            unfinished++;
            return failure == null;
        }

        synchronized void awaitFewerThan(int limit) throws InterruptedException {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            while (unfinished >= limit && failure == null) {
                wait();
            }
        }

        void run(Runnable task) {
            if (!enter()) {
                return;
            }
            Throwable thrown = null;
            try {
                task.run();
            } catch (Throwable caught) {
                thrown = caught;
            }
            leave(thrown);
        }

        private synchronized boolean enter() {
            if (failure == null) {
                running.add(Thread.currentThread());
            }
            return failure == null;
        }

        private synchronized void leave(@Nullable Throwable thrown) {
            running.remove(Thread.currentThread());
            unfinished--;
            if (interrupted.remove(Thread.currentThread())) {
                // The interrupt was for this task, and must not reach the thread's next one.
                Thread.interrupted();
            }
            if (thrown != null) {
                fail(thrown);
            }
            notifyAll();
        }

        /** Stops the batch because the calling thread threw or was interrupted. */
        synchronized void stop(Throwable thrown) {
            if (failure != null) {
                Throwables.restoreInterrupt(thrown);
            }
            fail(thrown);
        }

        private void fail(Throwable thrown) {
            if (failure == null) {
                failure = thrown;
                interrupted.addAll(running);
                running.forEach(Thread::interrupt);
            } else if (thrown != failure) {
                failure.addSuppressed(thrown);
            }
        }

        /** Waits for the tasks that have started; those still queued will do nothing. Throws the first failure. */
        synchronized void finish() {
            Uninterruptibly.waitUntil(this, running::isEmpty);
            if (failure != null) {
                throw Throwables.rethrow(failure);
            }
        }
    }
}
