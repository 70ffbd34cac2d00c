package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resultant.NativeResult;
import dev.resultant.tests.support.Jvm;
import org.junit.jupiter.api.Test;

class FullHeapTest {
    /** Asks for 64 MiB of JSON, and then shows that the result still works. */
    public static final class Program {
        private Program() {}

        public static void main(String[] args) {
            String mebibyte = "x".repeat(1 << 20);
            NativeResult large = NativeResult.ok();
            for (int i = 0; i < 64; i++) {
                large = large.fail(mebibyte);
            }
            assertThatThrownBy(large::toJson).isInstanceOf(OutOfMemoryError.class);
            System.out.println(large.isErr());
        }
    }

    @Test
    void anAnswerThatDoesNotFitInTheHeapIsAnOutOfMemoryError() throws Exception {
        assertThat(Jvm.run(Program.class, "-Xmx32m", "-Xcheck:jni")).isEqualTo("true");
    }
}
