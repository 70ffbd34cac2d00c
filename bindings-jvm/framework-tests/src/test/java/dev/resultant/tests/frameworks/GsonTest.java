package dev.resultant.tests.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.resultant.Result;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class GsonTest {
    record Import(String file, Result<List<Model.Cat>, Model.Missing> rows) {}

    static class ResultAdapters implements TypeAdapterFactory {
        @Override
        @SuppressWarnings("unchecked")
        public <R> TypeAdapter<R> create(Gson gson, TypeToken<R> type) {
            if (!Result.class.isAssignableFrom(type.getRawType())) {
                return null;
            }
            Type[] types = type.getType() instanceof ParameterizedType generic
                    ? generic.getActualTypeArguments()
                    : new Type[] {Object.class, Object.class};
            return (TypeAdapter<R>)
                    new TypeAdapter<Result<?, ?>>() {
                        @Override
                        public void write(JsonWriter out, Result<?, ?> result) throws IOException {
                            JsonObject json = JsonParser.parseString(
                                            result.map(value -> null).toJson())
                                    .getAsJsonObject();
                            result.onOk(value -> json.add("value", gson.toJsonTree(value, types[0])))
                                    .ignore();
                            boolean nulls = out.getSerializeNulls();
                            out.setSerializeNulls(true);
                            gson.getAdapter(JsonElement.class).write(out, json);
                            out.setSerializeNulls(nulls);
                        }

                        @Override
                        public Result<?, ?> read(JsonReader in) {
                            return Result.fromJson(JsonParser.parseReader(in).toString())
                                    .map(value -> gson.fromJson(gson.toJsonTree(value), types[0]))
                                    .mapError(error -> Objects.<Object>requireNonNull(
                                            gson.fromJson(gson.toJsonTree(error), types[1])));
                        }
                    }.nullSafe();
        }
    }

    private final Gson gson =
            new GsonBuilder().registerTypeAdapterFactory(new ResultAdapters()).create();

    @Test
    void aloneGsonDoesNotWriteTheFormat() {
        String json = new Gson().toJson(new Import("a.csv", Result.problem(new Model.Missing(7))));

        assertThat(json).isEqualTo("{\"file\":\"a.csv\",\"rows\":{}}");
    }

    @Test
    void withTheRecipeAResultIsAnOrdinaryField() {
        Result<List<Model.Cat>, Model.Missing> cats = Result.ok(List.of(new Model.Cat(9)));
        for (var rows : List.of(
                cats.warn("w"),
                cats.<List<Model.Cat>>map(all -> null),
                cats.fail(new Model.Missing(7)).at("k", 0))) {
            String json = gson.toJson(new Import("a.csv", rows));

            assertThat(JsonParser.parseString(json).getAsJsonObject().get("rows"))
                    .isEqualTo(JsonParser.parseString(rows.toJson()));
            assertThat(gson.fromJson(json, Import.class).rows()).isEqualTo(rows);
        }
        assertThat(gson.fromJson("{\"rows\":null}", Import.class).rows()).isNull();
        assertThatThrownBy(() -> gson.fromJson("{\"rows\":{}}", Import.class)).isInstanceOf(JsonParseException.class);
    }
}
