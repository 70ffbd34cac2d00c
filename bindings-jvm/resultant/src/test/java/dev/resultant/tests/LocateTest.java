package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Format;
import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import org.junit.jupiter.api.Test;

/** What the conformance cases cannot say of {@code locate}. */
class LocateTest {
    private static final String TEXT = "{\"a\": 1}";

    private static final class Unprintable {
        @Override
        public String toString() {
            throw new AssertionError("locate needs no message");
        }
    }

    @Test
    void errorsAndValuesKeepTheirIdentity() {
        Unprintable error = new Unprintable();
        Problem<Unprintable> located =
                Result.problem(error).at("a").locate("a.json", TEXT).problems().get(0);
        assertThat(located.error() == error).isTrue();
        assertThat(located.source()).isEqualTo(new Source("a.json", 1, 2, 1, 8));

        Object value = new Object();
        assertThat(Result.ok(value).warn("w").at("a").locate("a.json", "{").unwrap())
                .isSameAs(value);
    }

    @Test
    void namesThatAreNotValidUnicodeStayAsTheyAre() {
        Result<Object, String> two = Result.<Object, String>problem("x")
                .inSource("other\ud800")
                .fail("y")
                .at("a")
                .locate("this\udc00", TEXT, Format.JSON);
        assertThat(two.problems().stream().map(Problem::source))
                .containsExactly(Source.of("other\ud800"), new Source("this\udc00", 1, 2, 1, 8));
    }
}
