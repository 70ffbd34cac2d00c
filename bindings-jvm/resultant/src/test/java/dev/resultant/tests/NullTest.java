package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resultant.Collector;
import dev.resultant.Dialect;
import dev.resultant.Format;
import dev.resultant.Lazy;
import dev.resultant.NativeProblems;
import dev.resultant.NativeResult;
import dev.resultant.Problem;
import dev.resultant.ProblemDetailsOptions;
import dev.resultant.Problems;
import dev.resultant.ReportOptions;
import dev.resultant.Result;
import dev.resultant.Source;
import dev.resultant.SourceFile;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Passes null for each parameter of each public method in turn, also where the step would be skipped. */
class NullTest {
    private static final Set<String> TAKE_NULL = Set.of("ok", "lenient", "unwrapOr", "finish", "equals");

    @TestFactory
    Stream<DynamicTest> aNullIsRefusedByName() {
        return Stream.of(
                        Result.class,
                        Lazy.class,
                        NativeResult.class,
                        NativeProblems.class,
                        Problem.class,
                        Collector.class,
                        ReportOptions.class,
                        ProblemDetailsOptions.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !TAKE_NULL.contains(method.getName()))
                .flatMap(method -> IntStream.range(0, method.getParameterCount())
                        .filter(index -> !method.getParameterTypes()[index].isPrimitive())
                        .mapToObj(index -> DynamicTest.dynamicTest(method + " " + index, () -> check(method, index))));
    }

    private static void check(Method method, int index) {
        Object[] arguments =
                Arrays.stream(method.getParameterTypes()).map(NullTest::sample).toArray();
        arguments[index] = null;
        Object receiver = Modifier.isStatic(method.getModifiers()) ? null : sample(method.getDeclaringClass());

        assertThat(catchThrowable(() -> method.invoke(receiver, arguments)))
                .as("%s", method)
                .cause()
                .as("%s", method)
                .isInstanceOf(NullPointerException.class)
                .hasMessage(method.getParameters()[index].getName());
    }

    private static Object sample(Class<?> type) {
        List<Object> samples = List.of(
                "text",
                Result.problem("p"),
                Result.lazy(Result::ok),
                NativeResult.problem("p"),
                NativeProblems.create(),
                Problem.of("p"),
                Problems.of(),
                Source.of("f"),
                SourceFile.of("f.json", "1"),
                new Collector<>(),
                ReportOptions.DEFAULT,
                ProblemDetailsOptions.DEFAULT,
                Dialect.STANDARD,
                Format.JSON,
                Exception.class,
                Map.of(),
                new PrintStream(PrintStream.nullOutputStream()));
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (type.isPrimitive()) {
            return 1;
        }
        return samples.stream()
                .filter(type::isInstance)
                .findFirst()
                .orElseGet(() -> Proxy.newProxyInstance(
                        NullTest.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> null));
    }
}
