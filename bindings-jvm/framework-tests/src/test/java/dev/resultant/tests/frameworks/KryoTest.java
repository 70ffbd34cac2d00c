package dev.resultant.tests.frameworks;

import static dev.resultant.kotlin.ConvertKt.toKotlin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import dev.resultant.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

class KryoTest {
    private final Kryo kryo = new Kryo();

    private Object sent(Object value) {
        kryo.setRegistrationRequired(false);
        Output out = new Output(256, -1);
        kryo.writeClassAndObject(out, value);
        return kryo.readClassAndObject(new Input(out.toBytes()));
    }

    @Test
    void aloneKryoCannotRebuildAResult() {
        assertThatThrownBy(() -> sent(Result.ok(1))).isInstanceOf(KryoException.class);
    }

    @Test
    void withTheRecipeEveryTypeSurvives() {
        List.of(Result.class, Problem.class, Problems.class)
                .forEach(type -> kryo.addDefaultSerializer(type, JavaSerializer.class));

        kryo.addDefaultSerializer(dev.resultant.kotlin.Result.class, JavaSerializer.class);
        Problem<Integer> full = Problem.of(7)
                .withCode("c")
                .withSource(new Source("f", 1, 2, 3, 4))
                .at("k", 0);
        Result<Integer, Integer> failure =
                Result.<Integer, Integer>problem(full).fail(8).warn("w");
        for (Object value :
                List.of(Result.ok(1), failure, full, failure.problems(), toKotlin(failure), toKotlin(Result.ok(1)))) {
            assertThat(sent(value)).isEqualTo(value);
        }
    }
}
