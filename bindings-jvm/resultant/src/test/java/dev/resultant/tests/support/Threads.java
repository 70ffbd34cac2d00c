package dev.resultant.tests.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/** Helpers for tests with several threads. The tests' common time limit ends any wait that hangs. */
public final class Threads {
    private Threads() {}

    /** Starts {@code task} on {@code count} threads at the same moment, and gives their answers. */
    public static <T> List<T> together(int count, Callable<T> task) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(count);
        CyclicBarrier start = new CyclicBarrier(count);
        try {
            Callable<T> gated = () -> {
                start.await();
                return task.call();
            };
            List<T> answers = new ArrayList<>();
            for (Future<T> future : pool.invokeAll(Collections.nCopies(count, gated))) {
                answers.add(future.get());
            }
            return answers;
        } finally {
            pool.shutdownNow();
        }
    }

    public static void until(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(1);
        }
    }

    public static void collectGarbageUntil(BooleanSupplier condition) throws InterruptedException {
        until(() -> {
            System.gc();
            return condition.getAsBoolean();
        });
    }
}
