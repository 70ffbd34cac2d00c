package bench;

import dev.resultant.Result;
import io.vavr.control.Either;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Make a result, map, then, map, then, and take the value or a default: from a success, and from a failure. */
@State(Scope.Thread)
public class Chains {
    @Param({"1000", "-1000"})
    public int start;

    static Result<Integer, String> ours(int n) {
        return n > 0 ? Result.ok(n) : Result.problem("must be positive");
    }

    private static Plain<Integer, String> plain(int n) {
        return n > 0 ? Plain.ok(n) : new Plain.Err<>("must be positive");
    }

    private static Either<String, Integer> either(int n) {
        return n > 0 ? Either.right(n) : Either.left("must be positive");
    }

    @Benchmark
    public int java() {
        return ours(start)
                .map(n -> n + 1)
                .then(Chains::ours)
                .map(n -> n * 2)
                .then(Chains::ours)
                .unwrapOr(0);
    }

    @Benchmark
    public int kotlin() {
        return OursKt.ourChain(start);
    }

    @Benchmark
    public int record() {
        return plain(start)
                .map(n -> n + 1)
                .then(Chains::plain)
                .map(n -> n * 2)
                .then(Chains::plain)
                .unwrapOr(0);
    }

    @Benchmark
    public int vavr() {
        return either(start)
                .map(n -> n + 1)
                .flatMap(Chains::either)
                .map(n -> n * 2)
                .flatMap(Chains::either)
                .getOrElse(0);
    }

    @Benchmark
    public int arrow() {
        return ArrowKt.arrowChain(start);
    }

    @Benchmark
    public int kotlinResult() {
        return KotlinResultKt.kotlinResultChain(start);
    }
}
