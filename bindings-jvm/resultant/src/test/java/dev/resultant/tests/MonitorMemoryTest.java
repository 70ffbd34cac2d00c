package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Monitor;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Watch;
import dev.resultant.tests.support.Jvm;
import dev.resultant.tests.support.Threads;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** Each program makes more results than its heap could hold. */
class MonitorMemoryTest {
    private static final int THREADS = 16;

    private static String run(Class<?> program) throws Exception {
        return Jvm.run(program, "-Xmx24m", "-Dresultant.monitor=1");
    }

    private static void drop(Object result) {
        assertThat(result).isNotNull();
    }

    private static void onManyThreads(int roundsEach, Runnable work) throws Exception {
        drop(Threads.together(THREADS, () -> {
            for (int i = 0; i < roundsEach; i++) {
                work.run();
            }
            return true;
        }));
    }

    public static final class Cycles {
        private Cycles() {}

        private static final class Form {
            final byte[] body = new byte[4000];
            List<Object> results = List.of();
        }

        private record Invalid(Form form) {}

        public static void main(String[] args) {
            for (int i = 0; i < 20_000; i++) {
                Form form = new Form();
                Result<Object, Invalid> failed = Result.problem(new Invalid(form));
                Result<Object, Invalid> warned = failed.at("k").warn(Problem.of(new Invalid(form)));
                form.results = List.of(failed, warned);
                drop(form.body);
                drop(form.results);
                drop(warned.problems());
                drop(warned.warnings());
            }
        }
    }

    @Test
    void aResultThatWasReadIsFreedThoughItsErrorRefersToIt() throws Exception {
        assertThat(run(Cycles.class)).isEmpty();
    }

    public static final class BusyListener {
        private BusyListener() {}

        public static void main(String[] args) throws Exception {
            var heard = new CompletableFuture<Boolean>();
            var finished = new CompletableFuture<Boolean>();
            Monitor.setListener(loss -> {
                heard.complete(true);
                finished.join();
            });
            drop(Result.problem("p"));
            Threads.collectGarbageUntil(heard::isDone);
            onManyThreads(25_000, () -> drop(Result.problem("p").problems()));
            try (Watch watch = Monitor.watch()) {
                for (int i = 0; i < 400_000; i++) {
                    drop(Result.problem("p").problems());
                }
                assertThat(watch.unobserved()).isEmpty();
            }
            // More than the backlog takes. This thread must not wait for ever for a listener that waits for it.
            for (int i = 0; i < 3000; i++) {
                drop(Result.problem("p"));
                if (i == 2000) {
                    System.gc();
                }
            }
            finished.complete(true);
        }
    }

    @Test
    void nothingDependsOnAListenerThatIsBusy() throws Exception {
        assertThat(run(BusyListener.class)).isEmpty();
    }

    public static final class ManyLosses {
        private ManyLosses() {}

        public static void main(String[] args) throws Exception {
            AtomicInteger heard = new AtomicInteger();
            Monitor.setListener(loss -> {
                LockSupport.parkNanos(200_000);
                heard.incrementAndGet();
            });
            for (int i = 1; i <= 8000; i++) {
                drop(Result.problem("x".repeat(6000)));
                if (i % 200 == 0) {
                    System.gc();
                }
            }
            Threads.collectGarbageUntil(() -> heard.get() >= 8000);
            System.out.println(heard);
        }
    }

    @Test
    void aThreadThatLosesResultsDoesNotOutrunASlowListener() throws Exception {
        assertThat(run(ManyLosses.class)).isEqualTo("8000");
    }
}
