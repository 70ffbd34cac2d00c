package bench;

import dev.resultant.NativeResult;
import dev.resultant.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Gathering failures, and getting the message of one to a caller: in a result, in a handle, or in an exception. */
@State(Scope.Thread)
public class Failures {
    public List<Count> items = IntStream.rangeClosed(1, 1000)
            .mapToObj(n -> new Count(n % 10 == 0 ? -n : n))
            .toList();
    public String message = "must be positive";
    public int depth = 20;

    @Benchmark
    public Object javaTraverse() {
        return Result.traverse(items, Chains::calledOurs);
    }

    @Benchmark
    public Object kotlinTraverse() {
        return OursKt.ourTraverse(items);
    }

    @Benchmark
    public Object arrowTraverse() {
        return ArrowKt.arrowTraverse(items);
    }

    @Benchmark
    public String javaReturned() {
        return calledReturning(depth)
                .fold(count -> "", problems -> problems.get(0).message());
    }

    @Benchmark
    public String kotlinReturned() {
        return OursKt.ourReturned(depth, message);
    }

    @Benchmark
    public String thrown() {
        return caught(depth);
    }

    @Benchmark
    public String handle() {
        try (NativeResult result = NativeResult.problem(message)) {
            return result.fold(value -> "", problems -> problems.get(0).message());
        }
    }

    @Benchmark
    public String thrownOnce() {
        return caught(1);
    }

    private String caught(int frames) {
        try {
            return calledThrowing(frames).toString();
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private Result<Count, String> calledReturning(int frames) {
        return frames > 1
                ? calledReturning(frames - 1).map(count -> new Count(count.n() + 1))
                : Result.problem(message);
    }

    private Count calledThrowing(int frames) {
        if (frames > 1) {
            return new Count(calledThrowing(frames - 1).n() + 1);
        }
        throw new IllegalArgumentException(message);
    }
}
