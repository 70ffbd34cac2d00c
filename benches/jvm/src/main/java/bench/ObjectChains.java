package bench;

import dev.resultant.Result;
import io.vavr.control.Either;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The success chains of {@link Chains}, on a value that is an object. The JIT has special rules for a boxed integer. */
@State(Scope.Thread)
public class ObjectChains {
    @Param("1000")
    public int start;

    private static Result<Count, String> ours(Count count) {
        return count.n() > 0 ? Result.ok(count) : Result.problem("must be positive");
    }

    private static Plain<Count, String> plain(Count count) {
        return count.n() > 0 ? Plain.ok(count) : new Plain.Err<>("must be positive");
    }

    private static Either<String, Count> either(Count count) {
        return count.n() > 0 ? Either.right(count) : Either.left("must be positive");
    }

    @Benchmark
    public int java() {
        return ours(new Count(start))
                .map(count -> new Count(count.n() + 1))
                .then(ObjectChains::ours)
                .map(count -> new Count(count.n() * 2))
                .then(ObjectChains::ours)
                .unwrapOr(new Count(0))
                .n();
    }

    @Benchmark
    public int kotlin() {
        return OursKt.ourObjectChain(start);
    }

    @Benchmark
    public int record() {
        return plain(new Count(start))
                .map(count -> new Count(count.n() + 1))
                .then(ObjectChains::plain)
                .map(count -> new Count(count.n() * 2))
                .then(ObjectChains::plain)
                .unwrapOr(new Count(0))
                .n();
    }

    @Benchmark
    public int vavr() {
        return either(new Count(start))
                .map(count -> new Count(count.n() + 1))
                .flatMap(ObjectChains::either)
                .map(count -> new Count(count.n() * 2))
                .flatMap(ObjectChains::either)
                .getOrElse(new Count(0))
                .n();
    }

    @Benchmark
    public int arrow() {
        return ArrowKt.arrowObjectChain(start);
    }

    @Benchmark
    public int kotlinResult() {
        return KotlinResultKt.kotlinResultObjectChain(start);
    }
}
