package bench;

import static java.util.Objects.requireNonNull;

import bench.Table.Series;
import com.sun.management.ThreadMXBean;
import dev.resultant.Collector;
import dev.resultant.Result;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Ten times the problems: the time, and the bytes allocated on the Java heap. */
final class Scale {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Scale() {}

    private record Input(List<Result<Integer, String>> failures, Result<?, String> gathered) {
        static Input of(int count) {
            List<Result<Integer, String>> failures = IntStream.range(0, count)
                    .mapToObj(i ->
                            Result.<Integer, String>problem("must be positive").at("rows", i))
                    .toList();
            return new Input(failures, Result.collect(failures));
        }
    }

    private record Cost(Series time, Series memory) {
        Cost() {
            this(new Series(new ArrayList<>(), "ms"), new Series(new ArrayList<>(), "MB"));
        }

        void measure(Function<Input, Object> work, Input input) {
            System.gc();
            long bytes = THREADS.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            requireNonNull(work.apply(input));
            time.rounds().add((System.nanoTime() - start) / 1e6);
            memory.rounds().add((THREADS.getCurrentThreadAllocatedBytes() - bytes) / 1e6);
        }
    }

    static void tabulate(Table table) {
        List<Input> inputs = List.of(Input.of(100_000), Input.of(1_000_000));
        compare(table, inputs, "collect", input -> last(Result.collect(input.failures)));
        compare(table, inputs, "Collector", input -> {
            Collector<String> collector = new Collector<>();
            input.failures.forEach(collector::take);
            return last(collector.finish(0));
        });
        compare(
                table,
                inputs,
                "a left fold",
                input -> last(input.failures.stream()
                        .reduce(Result.ok(0), (all, next) -> Result.combine(all, next, Integer::sum))));
        compare(table, inputs, "JSON, written and read", input -> Result.fromJson(input.gathered.toJson()));
        compare(table, inputs, "the report", input -> input.gathered.report());
    }

    /** The first read copies the list into an array, which is part of the cost. */
    private static Object last(Result<?, ?> result) {
        return result.problems().get(result.problems().size() - 1);
    }

    private static void compare(Table table, List<Input> inputs, String name, Function<Input, Object> work) {
        inputs.forEach(input -> new Cost().measure(work, input));
        Cost small = new Cost();
        Cost large = new Cost();
        // The quickest cases are the noisiest, so they get more rounds.
        long until = System.nanoTime() + 3_000_000_000L;
        for (int round = 0; round < Forks.ROUNDS || System.nanoTime() < until; round++) {
            small.measure(work, inputs.get(0));
            large.measure(work, inputs.get(1));
        }
        String what = "1,000,000 problems by " + name;
        table.add("Java", what, "100,000 problems", "time", "<=12", large.time, small.time);
        table.add("Java", what + " (heap allocated)", "100,000 problems", "memory", "<=12", large.memory, small.memory);
    }
}
