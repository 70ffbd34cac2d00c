/* Building and reading problems. */
#include "check.h"

#include <errno.h>

static void every_field(void) {
    rslt_problem_t *built = rslt_problem_with_message(rslt_problem_new(rslt_json("{\"max\":65535}")), "too big");
    built = rslt_problem_with_help(rslt_problem_with_code(built, "port.range"), "try 8080");
    built = rslt_problem_with_cause(rslt_problem_with_cause(built, "outer"), "inner");
    built = rslt_problem_with_span(rslt_problem_with_source_n(built, "app.toml!", 8), 3, 8, 4, 1);
    built = rslt_problem_at_n(rslt_problem_at_index(rslt_problem_at(built, "port"), 7), "a\0b", 3);
    RSLT_AUTO_RESULT result = rslt_from_problem(built);

    const rslt_problems_t *all = rslt_problems(result);
    const rslt_problem_t *read = rslt_problems_get(all, 0);
    CHECK(rslt_problems_len(all) == 1 && rslt_problems_get(all, 1) == NULL && rslt_value(result) == NULL);
    CHECK(STR_IS(rslt_problem_message(read), "too big"));
    CHECK(STR_IS(rslt_value_json(rslt_problem_error(read)), "{\"max\":65535}"));
    CHECK(rslt_problem_severity(read) == RSLT_SEVERITY_ERROR);
    CHECK(STR_IS(rslt_problem_code(read), "port.range") && STR_IS(rslt_problem_help(read), "try 8080"));
    CHECK(rslt_problem_causes_len(read) == 2 && STR_IS(rslt_problem_causes_get(read, 1), "inner"));
    CHECK(STR_IS(rslt_problem_causes_get(read, 2), ""));
    CHECK(rslt_problem_path_len(read) == 3 && STR_IS(rslt_problem_path_get(read, 0).key, "a\0b"));
    CHECK(rslt_problem_path_get(read, 1).is_index && rslt_problem_path_get(read, 1).index == 7);
    CHECK(!rslt_problem_path_get(read, 2).is_index && STR_IS(rslt_problem_path_get(read, 3).key, ""));
    rslt_source_t source = rslt_problem_source(read);
    CHECK(STR_IS(source.name, "app.toml"));
    CHECK(source.line == 3 && source.column == 8 && source.end_line == 4 && source.end_column == 1);

    RSLT_AUTO_RESULT copy = rslt_from_problem(rslt_problem_clone(read));
    RSLT_AUTO_RESULT other = rslt_warn(rslt_clone(copy), "w");
    CHECK(rslt_equal(result, copy) && !rslt_equal(result, other));
}

static void severities(void) {
    RSLT_AUTO_RESULT result = rslt_note(rslt_warn(rslt_ok(rslt_none()), "w"), "n");
    const rslt_problem_t *note = rslt_problems_get(rslt_warnings(result), 1);
    CHECK(rslt_problem_severity(rslt_problems_get(rslt_warnings(result), 0)) == RSLT_SEVERITY_WARNING);
    CHECK(rslt_problem_severity(note) == RSLT_SEVERITY_NOTE);
    RSLT_AUTO_RESULT promoted = rslt_from_problem(rslt_problem_clone(note));
    CHECK(rslt_problem_severity(rslt_problems_get(rslt_problems(promoted), 0)) == RSLT_SEVERITY_ERROR);

    result = rslt_warn(result, "later");
    CHECK(rslt_problems_len(rslt_warnings(result)) == 3);
}

static void stray_bytes_stay_in_c(void) {
    RSLT_AUTO_RESULT result = rslt_in_source_n(rslt_problem("caf\xE9"), "\xFF", 1);
    CHECK(STR_IS(rslt_problem_message(rslt_problems_get(rslt_problems(result), 0)), "caf\xE9"));
    CHECK(STR_IS(rslt_problem_source(rslt_problems_get(rslt_problems(result), 0)).name, "\xFF"));
    CHECK(text_is(rslt_report(result, NULL), "\xEF\xBF\xBD: error: caf\xEF\xBF\xBD\n1 problem"));
    result = rslt_strict(rslt_lenient(result, rslt_none()));
    CHECK(STR_IS(rslt_value_text(rslt_error(result)), "caf\xE9"));
}

/* A short message is kept in the handle, and a long one is not. Both must read alike. */
static void messages_of_every_length(void) {
    char text[200];
    memset(text, 'x', sizeof text);
    for (size_t len = 0; len < sizeof text; len++) {
        RSLT_AUTO_RESULT plain = rslt_problem_n(text, len);
        RSLT_AUTO_RESULT built = rslt_from_problem(rslt_problem_new(rslt_text_n(text, len)));
        const rslt_problem_t *read = rslt_problems_get(rslt_problems(plain), 0);
        rslt_str_t message = rslt_problem_message(read);
        CHECK(rslt_problems_len(rslt_problems(plain)) == 1 && rslt_problems_get(rslt_problems(plain), 1) == NULL);
        CHECK(rslt_is_err(plain) && rslt_problem_severity(read) == RSLT_SEVERITY_ERROR && rslt_equal(plain, built));
        CHECK(str_is(message, text, len) && str_is(rslt_value_text(rslt_problem_error(read)), text, len));
    }
}

static void from_errno(void) {
    CHECK(json_is(rslt_problem_errno(ENOENT, "app.toml"),
                  "{\"problems\":[{\"message\":\"No such file or directory\",\"code\":\"ENOENT\","
                  "\"source\":{\"name\":\"app.toml\"}}]}"));
    /* As a Win32 code, this number would be "The data is invalid". */
    RSLT_AUTO_RESULT denied = rslt_problem_errno(EACCES, NULL);
    CHECK(STR_IS(rslt_problem_message(rslt_problems_get(rslt_problems(denied), 0)), "Permission denied"));
    CHECK(problems_are(rslt_problem_errno(ETIMEDOUT, NULL), "ETIMEDOUT"));
    CHECK(problems_are(rslt_problem_errno(-5, NULL), "errno.-5"));
}

static rslt_value_t nothing(rslt_value_t *values, size_t count, void *ctx) {
    return (void)values, (void)count, (void)ctx, rslt_none();
}

static void a_long_fold(void) {
    size_t count = getenv("QUICK") ? 1000 : 1000000;
    rslt_result_t *all = rslt_ok(rslt_none());
    for (size_t i = 0; i < count; i += 2) {
        all = rslt_combine((rslt_result_t *[]){rslt_warn(rslt_fail(all, "a"), "w"), rslt_problem("b")}, 2, nothing, NULL);
    }
    CHECK(rslt_problems_len(rslt_problems(all)) == count && rslt_problems_len(rslt_warnings(all)) == count / 2);
    rslt_free(all);
}

static void count_and_drop(void *ctx) {
    (void)ctx;
    rslt_problems_t *all = rslt_problems_new();
    rslt_problems_add(all, rslt_problem_new(rslt_text("a")));
    if (rslt_problems_len(all)) rslt_free(rslt_from_problems(all));
}

static bool range_is(const char *text, size_t start, size_t end, rslt_source_t expected) {
    rslt_source_text_t source = {rslt_str("app.ini"), rslt_str(text)};
    rslt_problem_t *problem = rslt_problem_with_byte_range(rslt_problem_new(rslt_text("x")), &source, start, end);
    rslt_source_t got = rslt_problem_source(problem);
    bool same = STR_IS(got.name, "app.ini") && got.line == expected.line && got.column == expected.column &&
                got.end_line == expected.end_line && got.end_column == expected.end_column;
    rslt_problem_free(problem);
    return same;
}

#define SPAN(a, b, c, d) ((rslt_source_t){.line = a, .column = b, .end_line = c, .end_column = d})

static void byte_ranges(void) {
    const char *text = "a=1\r\ngröße=viele\n";
    size_t start = (size_t)(strstr(text, "viele") - text);
    CHECK(range_is(text, start, start + 5, SPAN(2, 7, 2, 12)));
    CHECK(range_is(text, 8, 10, SPAN(2, 3, 2, 4))); /* inside the ö, and inside the ß */
    CHECK(range_is(text, start, SIZE_MAX, SPAN(2, 7, 3, 1)));
    CHECK(range_is(text, start, 0, SPAN(2, 7, 2, 7)));
    CHECK(range_is("\xEF\xBB\xBFk=v", 5, 6, SPAN(1, 3, 1, 4)));
    CHECK(range_is("gr\xF6\xDF=viele", 5, 10, SPAN(1, 6, 1, 11))); /* Latin-1: each stray byte is a column */
}

void test_problems(void) {
    CHECK(rslt_watch(false, count_and_drop, NULL, NULL) == 1);
    every_field();
    severities();
    stray_bytes_stay_in_c();
    messages_of_every_length();
    byte_ranges();
    from_errno();
    a_long_fold();
}
