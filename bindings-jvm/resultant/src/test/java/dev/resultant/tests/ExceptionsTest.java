package dev.resultant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resultant.Problem;
import dev.resultant.Result;
import dev.resultant.Source;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.stream.XMLInputFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;

/** What a problem takes from an exception, and from a mapper. */
class ExceptionsTest {
    private static final String XML = "<a>\n<b></c></a>";

    @Test
    void anXmlSyntaxErrorHasItsLineAndColumn(@TempDir Path folder) throws Exception {
        var parser = SAXParserFactory.newInstance().newSAXParser();
        Path file = Files.writeString(folder.resolve("a b.xml"), XML);
        var stream = XMLInputFactory.newInstance().createXMLStreamReader(new StringReader(XML));

        assertThat(sourceOf(() -> parser.parse(new InputSource(new StringReader(XML)), new DefaultHandler())))
                .isEqualTo(new Source(null, 2, 6, null, null));
        assertThat(sourceOf(() -> parser.parse(file.toFile(), new DefaultHandler())))
                .isEqualTo(Source.of(file.toString(), 2, 6));
        assertThat(sourceOf(() -> {
                    while (stream.hasNext()) {
                        stream.next();
                    }
                }))
                .isEqualTo(new Source(null, 2, 6, null, null));
    }

    private static Source sourceOf(Result.Action parse) {
        return Result.catching(parse).problems().get(0).source();
    }

    @Test
    void suppressedExceptionsFollowTheCauses() {
        Exception cause = new Exception("cause");
        Exception thrown = new Exception("body", cause);
        thrown.addSuppressed(new IOException("close", new Exception("disk")));
        thrown.addSuppressed(new Exception("unlock", thrown));
        cause.addSuppressed(new Exception("retry"));

        assertThat(Problem.of(thrown).causes()).containsExactly("cause", "retry", "close", "disk", "unlock");
    }

    @Test
    void theNextExceptionsOfSqlAreCauses() {
        SQLException batch = new SQLException("batch");
        SQLException second = new SQLException("row 2", new Exception("why"));
        batch.setNextException(second);
        batch.setNextException(new SQLException("row 5"));
        second.getNextException().setNextException(batch);

        assertThat(Problem.of(new Exception("save", batch)).causes()).containsExactly("batch", "row 2", "why", "row 5");
        assertThat(Result.problem("p")
                        .mapError(error -> batch)
                        .problems()
                        .get(0)
                        .causes())
                .hasSize(3);
    }

    @Test
    void aProblemFromAMapperGivesItsFieldsAndKeepsTheTypes() {
        Problem<Integer> own =
                Problem.of(400).withMessage("is no number").withCode("nan").at("port");
        Result.Action failing = () -> {
            throw new Exception("outer", new Exception("inner"));
        };
        String json = Result.problem(own.withCauses(List.of("inner"))).toJson();

        var caught = Result.catching(failing, thrown -> own);
        Problem<Integer> typed = caught.problems().get(0).error();

        assertThat(typed).isSameAs(own);
        assertThat(caught.toJson()).isEqualTo(json);
        assertThat(Result.using(failing::run, open -> Result.ok(1), thrown -> own)
                        .toJson())
                .isEqualTo(json);
        assertThat(caught.mapProblems(Problem::error)).isEqualTo(Result.problem(own));
    }

    @Test
    void aProblemFromAnyFunctionThatMakesAnErrorGivesItsFields() {
        Problem<String> own = Problem.of("bad").withCode("c");
        Result<Object, Object> absent = Result.ok(null);

        assertThat(List.of(
                        absent.fail("a").mapError(error -> own),
                        absent.ensureWith(value -> false, value -> own),
                        absent.requireValueWith(() -> own),
                        absent.warn("w").strict(text -> own)))
                .allSatisfy(result ->
                        assertThat(result.toJson()).isEqualTo("{\"problems\":[{\"message\":\"bad\",\"code\":\"c\"}]}"));
        assertThat(absent.fail("a")
                        .at("outer")
                        .mapError(error -> own.at("inner"))
                        .problems()
                        .get(0)
                        .path())
                .containsExactly("outer", "inner");
    }
}
