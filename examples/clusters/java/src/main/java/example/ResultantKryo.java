package example;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.resultant.Problem;
import dev.resultant.Problems;
import dev.resultant.Result;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Name this class in {@code spark.kryo.registrator}. */
public final class ResultantKryo implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
        List.of(Result.class, Problem.class, Problems.class)
                .forEach(type -> kryo.addDefaultSerializer(type, JavaSerializer.class));
    }
}
