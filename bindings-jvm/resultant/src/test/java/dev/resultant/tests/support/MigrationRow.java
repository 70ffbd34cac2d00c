package dev.resultant.tests.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A row of a migration table.
 *
 * @param library the second-level heading that the table is under
 * @param cells the text of each cell, by the heading of its column
 */
public record MigrationRow(String library, Map<String, String> cells) {
    /** The rows of all the tables under the second-level headings of {@code page}. */
    public static List<MigrationRow> readAll(String page) throws IOException {
        List<MigrationRow> rows = new ArrayList<>();
        String library = "";
        List<String> columns = List.of();
        for (String line : Files.readAllLines(Repository.path(page))) {
            if (line.startsWith("## ")) {
                library = line.substring(3);
            } else if (!line.startsWith("|") || library.isEmpty()) {
                columns = List.of();
            } else if (columns.isEmpty()) {
                columns = split(line);
            } else if (!line.startsWith("|---")) {
                List<String> texts = split(line);
                assertThat(texts).as(line).hasSameSizeAs(columns);
                Map<String, String> cells = new LinkedHashMap<>();
                for (int i = 0; i < texts.size(); i++) {
                    cells.put(columns.get(i), texts.get(i));
                }
                rows.add(new MigrationRow(library, cells));
            }
        }
        assertThat(rows).as("the rows of %s", page).isNotEmpty();
        return rows;
    }

    private static List<String> split(String line) {
        return Arrays.stream(line.substring(1).split("(?<!\\\\)\\|"))
                .map(cell -> cell.strip().replace("\\|", "|"))
                .toList();
    }

    /** The text in {@code column}, which the table must have. */
    public String cell(String column) {
        assertThat(cells).containsKey(column);
        return cells.get(column);
    }

    /** The code in {@code column}, without its backticks. */
    public String code(String column) {
        String cell = cell(column);
        assertThat(cell).matches("`[^`]+`");
        return cell.substring(1, cell.length() - 1);
    }

    /** How a table writes a value. */
    public static String gives(Object value) {
        return "`" + value + "`";
    }

    /** How a table writes an exception. */
    public static String threw(Throwable thrown) {
        return "throws " + gives(thrown.getClass().getSimpleName());
    }

    /** What a table writes after the answer of a row that added to the log. */
    public static String logs(List<?> log) {
        return log.stream().map(entry -> ", logs " + gives(entry)).collect(joining());
    }
}
