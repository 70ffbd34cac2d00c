package bench;

import dev.resultant.Result;
import io.vavr.control.Either;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Check, map, check, map, check, and take the value or a default. Good and bad inputs come in a random order. */
@State(Scope.Thread)
public abstract class Chains {
    /** This must be a power of two. */
    static final int INPUTS = 4096;

    private static final Count ZERO = new Count(0);

    private final Count[] inputs;
    private int position;

    /** A tenth of the inputs fail. */
    public static class MostlyGood extends Chains {
        public MostlyGood() {
            super(1);
        }
    }

    /** Nine tenths of the inputs fail. */
    public static class MostlyBad extends Chains {
        public MostlyBad() {
            super(9);
        }
    }

    Chains(int badTenths) {
        Random random = new Random(1);
        inputs = Stream.generate(
                        () -> new Count((random.nextInt(10) < badTenths ? -1 : 1) * random.nextInt(1, 1_000_000)))
                .limit(INPUTS)
                .toArray(Count[]::new);
    }

    private Count next() {
        return inputs[position++ & (INPUTS - 1)];
    }

    static Result<Count, String> calledOurs(Count count) {
        return count.n() > 0 ? Result.ok(count) : Result.problem("must be positive");
    }

    private static Plain<Count, String> calledPlain(Count count) {
        return count.n() > 0 ? Plain.ok(count) : new Plain.Err<>("must be positive");
    }

    private static Either<String, Count> calledVavr(Count count) {
        return count.n() > 0 ? Either.right(count) : Either.left("must be positive");
    }

    @Benchmark
    public int java() {
        return calledOurs(next())
                .map(count -> new Count(count.n() + 1))
                .then(Chains::calledOurs)
                .map(count -> new Count(count.n() * 2))
                .then(Chains::calledOurs)
                .unwrapOr(ZERO)
                .n();
    }

    @Benchmark
    public int kotlin() {
        return OursKt.ourChain(next(), ZERO);
    }

    @Benchmark
    public int record() {
        return calledPlain(next())
                .map(count -> new Count(count.n() + 1))
                .then(Chains::calledPlain)
                .map(count -> new Count(count.n() * 2))
                .then(Chains::calledPlain)
                .unwrapOr(ZERO)
                .n();
    }

    @Benchmark
    public int vavr() {
        return calledVavr(next())
                .map(count -> new Count(count.n() + 1))
                .flatMap(Chains::calledVavr)
                .map(count -> new Count(count.n() * 2))
                .flatMap(Chains::calledVavr)
                .getOrElse(ZERO)
                .n();
    }

    @Benchmark
    public int arrow() {
        return ArrowKt.arrowChain(next(), ZERO);
    }

    @Benchmark
    public int kotlinResult() {
        return KotlinResultKt.kotlinResultChain(next(), ZERO);
    }
}
