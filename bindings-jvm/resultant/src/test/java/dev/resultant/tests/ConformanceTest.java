package dev.resultant.tests;

import dev.resultant.tests.conformance.Cases;
import dev.resultant.tests.conformance.NativeMachine;
import dev.resultant.tests.conformance.ResultMachine;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> result() {
        return Cases.tests("java", ResultMachine::new, "", "lazy", "monitor");
    }

    @TestFactory
    Stream<DynamicTest> nativeResult() {
        return Cases.tests("native", NativeMachine::new, "", "monitor");
    }
}
