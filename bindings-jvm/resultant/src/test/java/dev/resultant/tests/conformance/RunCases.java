package dev.resultant.tests.conformance;

import dev.resultant.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs the conformance cases without a test runner, for a JVM that is emulated. */
public final class RunCases {
    private RunCases() {}

    public static void main(String[] arguments) throws Throwable {
        // This fails first, and plainly, if no library loads.
        System.out.println(Result.ok(System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .toJson());
        List<DynamicTest> tests = Stream.concat(
                        Cases.tests("java", ResultMachine::new, "", "lazy", "monitor"),
                        Cases.tests("native", NativeMachine::new, "", "monitor"))
                .toList();
        for (DynamicTest test : tests) {
            test.getExecutable().execute();
        }
        System.out.println(tests.size() + " cases passed");
    }
}
