package bench;

import dev.resultant.NativeResult;
import dev.resultant.Result;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Gathering, handles and exceptions. */
@State(Scope.Thread)
public class Work {
    public List<Integer> items = IntStream.rangeClosed(1, 1000)
            .map(n -> n % 10 == 0 ? -n : n)
            .boxed()
            .toList();
    public String message = "must be positive";
    public int depth = 20;

    @Benchmark
    public Object javaTraverse() {
        return Result.traverse(items, Chains::ours);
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
    public String handle() {
        try (NativeResult result = NativeResult.problem(message)) {
            return result.fold(value -> "", problems -> problems.get(0).message());
        }
    }

    @Benchmark
    public String throwHere() {
        return caught(1);
    }

    @Benchmark
    public String throwDeep() {
        return caught(depth);
    }

    private String caught(int frames) {
        try {
            return descend(frames);
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private String descend(int frames) {
        if (frames > 1) {
            return descend(frames - 1);
        }
        throw new IllegalArgumentException(message);
    }
}
