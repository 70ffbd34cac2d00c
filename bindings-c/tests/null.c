/* NULL for every pointer. run.sh watches the calls, and fails if a pointer parameter in the header never gets it. */
#include "check.h"

static rslt_result_t *bad(void) { return rslt_problem("a"); }
static rslt_result_t *good(void) { return rslt_ok(token()); }
static rslt_problem_t *draft(void) { return rslt_problem_with_message(rslt_problem_new(token()), "d"); }
static rslt_result_t *no_result(rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_result_t *no_check(const rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_result_t *no_recovery(const rslt_problems_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_result_t *no_item(const void *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_value_t no_text(rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, rslt_text(NULL); }
static rslt_problem_t *no_problem(const rslt_problem_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_value_t made(void *ctx) { return (void)ctx, token(); }
static rslt_value_t fallback(const rslt_problems_t *all, void *ctx) { return (void)ctx, rslt_int((int64_t)rslt_problems_len(all)); }
static bool never(const rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, false; }

#define ALONE(result) CHECK(problems_are((result), MISUSE))
#define AFTER(first, result) CHECK(problems_are((result), first "," MISUSE))

/* A step on NULL, and on both cases with a NULL argument. */
#define STEP(call)                                                                                                     \
    do {                                                                                                               \
        rslt_result_t *r = good();                                                                                     \
        ALONE(call);                                                                                                   \
        r = bad();                                                                                                     \
        AFTER("a", call);                                                                                              \
        r = NULL;                                                                                                      \
        AFTER(MISUSE, call);                                                                                           \
    } while (0)

static rslt_value_t forward(const char *format, ...) {
    va_list args;
    va_start(args, format);
    rslt_value_t text = rslt_vtextf(format, args);
    va_end(args);
    return text;
}

static void values(void) {
    const char *volatile no_format = NULL;
    rslt_value_t invalid[] = {rslt_text(NULL), rslt_text_n(NULL, 3),     rslt_bytes(NULL, 3),  rslt_json(NULL),
                              forward(NULL),   rslt_textf(no_format, 0), rslt_json_n(NULL, 3)};
    for (size_t i = 0; i < sizeof invalid / sizeof *invalid; i++) ALONE(rslt_ok(rslt_value_take(&invalid[i])));
    ALONE(rslt_problemf(no_format, 0));

    rslt_value_t pointer = rslt_pointer(NULL, NULL), taken = rslt_value_take(NULL), copy = rslt_value_clone(NULL);
    CHECK(rslt_value_kind(&taken) == RSLT_KIND_NONE && rslt_value_kind(&copy) == RSLT_KIND_NONE);
    CHECK(rslt_value_kind(NULL) == RSLT_KIND_NONE && !rslt_value_bool(NULL) && rslt_value_int(NULL) == 0);
    CHECK(rslt_value_double(NULL) == 0 && rslt_value_pointer(NULL) == NULL && rslt_value_pointer(&pointer) == NULL);
    CHECK(STR_IS(rslt_value_text(NULL), "") && STR_IS(rslt_value_json(NULL), "") && rslt_value_bytes(NULL).len == 0);
    CHECK(STR_IS(rslt_str(NULL), "") && rslt_move(NULL) == NULL);
    rslt_value_free(&pointer);
    rslt_value_free(NULL);
}

static void making(void) {
    ALONE(rslt_problem(NULL));
    ALONE(rslt_problem_n(NULL, 3));
    CHECK(json_is(rslt_problem_n(NULL, 0), "{\"problems\":[{\"message\":\"\"}]}"));
    CHECK(problems_are(rslt_problem_errno(1, NULL), "EPERM"));
    ALONE(rslt_from_problem(NULL));
    ALONE(rslt_from_problem(rslt_problem_new(rslt_text(NULL))));
    ALONE(rslt_from_problems(NULL));
    ALONE(rslt_from_problems(rslt_problems_new()));
    ALONE(rslt_using(token(), NULL, pass_result, NULL));
    AFTER(MISUSE, rslt_using(token(), no_check, NULL, NULL));
    ALONE(rslt_clone(NULL));
    ALONE(rslt_from_json(NULL));
    ALONE(rslt_from_json_n(NULL, 3));
    ALONE(rslt_from_json_within(NULL, 3, 3));
    ALONE(rslt_from_problem_details(NULL));
    ALONE(rslt_from_problem_details_n(NULL, 3));
    rslt_free(NULL);
    rslt_ignore(NULL);
    rslt_string_free(NULL);
}

static void chaining(void) {
    STEP(rslt_map(r, NULL, NULL));
    STEP(rslt_then(r, NULL, NULL));
    STEP(rslt_map_error(r, NULL, NULL));
    STEP(rslt_map_problems(r, NULL, NULL));
    STEP(rslt_map_warnings(r, NULL, NULL));
    STEP(rslt_recover(r, NULL, NULL));
    STEP(rslt_ensure(r, NULL, NULL, "e"));
    STEP(rslt_ensure(r, never, NULL, NULL));
    STEP(rslt_ensure_problem(r, NULL, NULL, draft()));
    STEP(rslt_ensure_problem(r, never, NULL, NULL));
    STEP(rslt_validate(r, NULL, 1, NULL));
    STEP(rslt_validate(r, (rslt_check_fn[]){NULL}, 1, NULL));
    STEP(rslt_on_ok(r, NULL, NULL));
    STEP(rslt_on_err(r, NULL, NULL));
    STEP(rslt_at(r, NULL));
    STEP(rslt_at_n(r, NULL, 3));
    STEP(rslt_in_source(r, NULL));
    STEP(rslt_in_source_n(r, NULL, 3));
    STEP(rslt_at_path(r, NULL));
    STEP(rslt_locate(r, NULL, "{}"));
    STEP(rslt_locate(r, "a.json", NULL));
    STEP(rslt_locate_as(r, NULL, "{}", 2, RSLT_FORMAT_JSON));
    STEP(rslt_locate_as(r, "a.json", NULL, 3, RSLT_FORMAT_JSON));
    STEP(rslt_locate_as(r, "a.json", "{}", 2, 99));
    STEP(rslt_warn(r, NULL));
    STEP(rslt_warn_problem(r, NULL));
    STEP(rslt_note(r, NULL));
    STEP(rslt_note_problem(r, NULL));
    STEP(rslt_fail(r, NULL));
    STEP(rslt_fail_problem(r, NULL));
    STEP(rslt_lenient(r, rslt_text(NULL)));
    STEP(rslt_or_default(r, rslt_text(NULL)));
    STEP(rslt_require_value(r, NULL));
    STEP(rslt_require_value_problem(r, NULL));
    STEP(rslt_map_present(r, NULL, NULL));
    STEP(rslt_then_present(r, NULL, NULL));
    ALONE(rslt_at_index(NULL, 0));
    ALONE(rslt_strict(NULL));

    ALONE(rslt_map(good(), no_text, NULL));
    ALONE(rslt_then(good(), no_result, NULL));
    ALONE(rslt_validate(good(), (rslt_check_fn[]){no_check}, 1, NULL));
    AFTER("a", rslt_map_error(bad(), no_text, NULL));
    AFTER("a", rslt_map_problems(bad(), no_problem, NULL));
    AFTER("w", rslt_strict(rslt_lenient(rslt_map_warnings(rslt_warn(good(), "w"), no_problem, NULL), token())));
    AFTER("a", rslt_recover(bad(), no_recovery, NULL));
}

static void gathering(void) {
    const char *keys[] = {"k"}, *no_keys[] = {NULL};
    AFTER("a", rslt_combine((rslt_result_t *[]){good(), bad()}, 2, NULL, NULL));
    AFTER(MISUSE, rslt_combine(NULL, 2, NULL, NULL));
    AFTER("a", rslt_collect((rslt_result_t *[]){bad(), good(), NULL}, 3));
    ALONE(rslt_collect(NULL, 2));
    CHECK(json_is(rslt_collect(NULL, 0), "{\"value\":[]}"));
    ALONE(rslt_traverse(NULL, 1, 1, no_item, NULL));
    ALONE(rslt_traverse(keys, 1, 1, NULL, NULL));
    ALONE(rslt_traverse(keys, 1, 1, no_item, NULL));
    ALONE(rslt_traverse_until_problem(NULL, 1, 1, NULL, NULL));
    ALONE(rslt_traverse_map(NULL, keys, 1, 1, no_item, NULL));
    ALONE(rslt_traverse_map(no_keys, keys, 1, 1, no_item, NULL));
    ALONE(rslt_traverse_map_until_problem(keys, NULL, 1, 1, NULL, NULL));
    ALONE(rslt_traverse_map(keys, NULL, 1, 1, no_item, NULL));
    ALONE(rslt_traverse_map(keys, keys, 1, 1, NULL, NULL));
    ALONE(rslt_traverse_map_until_problem(NULL, keys, 1, 1, no_item, NULL));
    ALONE(rslt_build(keys, NULL, 1));
    AFTER("a", rslt_build(NULL, (rslt_result_t *[]){good(), bad()}, 2));

    rslt_partition_t parts = rslt_partition(NULL, 1);
    CHECK(parts.count == 0 && STR_IS(rslt_problem_code(rslt_problems_get(parts.problems, 0)), MISUSE));
    rslt_partition_free(&parts);
    rslt_partition_free(&parts);
    rslt_partition_free(NULL);
}

static void collectors(void) {
    rslt_collector_t *both[] = {NULL, rslt_collector_new()};
    for (size_t i = 0; i < 2; i++) {
        CHECK(!rslt_collector_take(both[i], NULL, NULL));
        rslt_collector_add(both[i], NULL);
        rslt_collector_add_problem(both[i], NULL);
        rslt_collector_warn(both[i], NULL);
        rslt_collector_warn_problem(both[i], NULL);
        rslt_collector_note(both[i], NULL);
        rslt_collector_note_problem(both[i], NULL);
        CHECK(!rslt_collector_is_ok(both[i]));
    }
    AFTER(MISUSE "," MISUSE "," MISUSE "," MISUSE "," MISUSE "," MISUSE, rslt_collector_finish(both[1], token()));
    rslt_value_t taken;
    CHECK(!rslt_collector_take(NULL, good(), &taken) && rslt_value_kind(&taken) == RSLT_KIND_NONE);
    rslt_collector_add_problem(NULL, draft());
    ALONE(rslt_collector_finish(NULL, token()));
    ALONE(rslt_collector_finish(rslt_collector_new(), rslt_text(NULL)));
    ALONE(rslt_collector_finish_with(NULL, made, NULL));
    ALONE(rslt_collector_finish_with(rslt_collector_new(), NULL, NULL));
    rslt_collector_free(NULL);
}

static void exits(void) {
    CHECK(!rslt_is_ok(NULL) && !rslt_is_err(NULL) && !rslt_equal(NULL, NULL));
    CHECK(!rslt_value(NULL) && !rslt_error(NULL) && !rslt_problems(NULL) && !rslt_warnings(NULL));
    ALONE(rslt_ok(rslt_fold(good(), NULL, fallback, NULL)));
    ALONE(rslt_ok(rslt_fold(good(), pass_value, NULL, NULL)));
    ALONE(rslt_ok(rslt_branch(good(), NULL, NULL, NULL, NULL)));
    ALONE(rslt_ok(rslt_branch(good(), made, made, fallback, NULL)));
    ALONE(rslt_ok(rslt_unwrap_or_else(good(), NULL, NULL)));
    CHECK(json_is(rslt_ok(rslt_fold(NULL, pass_value, fallback, NULL)), "{\"value\":1}"));
    CHECK(json_is(rslt_ok(rslt_branch(NULL, made, made, fallback, NULL)), "{\"value\":1}"));
    CHECK(json_is(rslt_ok(rslt_unwrap_or_else(NULL, fallback, NULL)), "{\"value\":1}"));
    CHECK(json_is(rslt_ok(rslt_unwrap_or(NULL, rslt_int(2))), "{\"value\":2}"));
}

/* A builder on NULL, and with a NULL text. */
#define BUILDER(call)                                                                                                  \
    do {                                                                                                               \
        rslt_problem_t *p = NULL;                                                                                      \
        CHECK(call == NULL);                                                                                           \
        p = draft();                                                                                                   \
        AFTER("d", rslt_from_problem(call));                                                                           \
    } while (0)

static void problems(void) {
    BUILDER(rslt_problem_with_message(p, NULL));
    BUILDER(rslt_problem_with_message_n(p, NULL, 3));
    BUILDER(rslt_problem_with_code(p, NULL));
    BUILDER(rslt_problem_with_code_n(p, NULL, 3));
    BUILDER(rslt_problem_with_help(p, NULL));
    BUILDER(rslt_problem_with_help_n(p, NULL, 3));
    BUILDER(rslt_problem_with_cause(p, NULL));
    BUILDER(rslt_problem_with_cause_n(p, NULL, 3));
    BUILDER(rslt_problem_with_source(p, NULL));
    BUILDER(rslt_problem_with_source_n(p, NULL, 3));
    BUILDER(rslt_problem_at(p, NULL));
    BUILDER(rslt_problem_at_n(p, NULL, 3));
    BUILDER(rslt_problem_with_byte_range(p, NULL, 0, 1));
    BUILDER(rslt_problem_with_byte_range(p, &(rslt_source_text_t){{"a", 1}, {NULL, 3}}, 0, 1));
    CHECK(!rslt_problem_at_index(NULL, 0) && !rslt_problem_with_span(NULL, 1, 1, 1, 1) && !rslt_problem_clone(NULL));
    rslt_problem_free(NULL);

    rslt_problems_t *all = rslt_problems_new();
    rslt_problems_add(all, NULL);
    ALONE(rslt_from_problems(all));
    rslt_problems_add(NULL, draft());
    rslt_problems_free(NULL);
    CHECK(rslt_problems_len(NULL) == 0 && rslt_problems_get(NULL, 0) == NULL);

    CHECK(STR_IS(rslt_problem_message(NULL), "") && STR_IS(rslt_problem_code(NULL), "") && STR_IS(rslt_problem_help(NULL), ""));
    CHECK(!rslt_problem_error(NULL) && rslt_problem_severity(NULL) == RSLT_SEVERITY_NONE && !rslt_problem_to_string(NULL));
    CHECK(rslt_problem_path_len(NULL) == 0 && STR_IS(rslt_problem_path_get(NULL, 0).key, ""));
    CHECK(rslt_problem_causes_len(NULL) == 0 && STR_IS(rslt_problem_causes_get(NULL, 0), ""));
    CHECK(STR_IS(rslt_problem_source(NULL).name, "") && rslt_problem_source(NULL).line == 0);
}

static rslt_result_t *work(void *ctx) { return (void)ctx, bad(); }
static rslt_result_t *good_work(void *ctx) { return (void)ctx, good(); }
static rslt_result_t *no_work(void *ctx) { return (void)ctx, NULL; }
static rslt_lazy_t *no_lazy(rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }

static rslt_result_t *evaluated(rslt_lazy_t *lazy) {
    rslt_result_t *result = rslt_lazy_get(lazy);
    rslt_lazy_free(lazy);
    return result;
}

/* A deferred step with a NULL argument: on a failure, with a context that must be freed once, and on NULL, with none. */
#define DEFERRED(call)                                                                                                 \
    do {                                                                                                               \
        rslt_lazy_t *l = rslt_lazy(work, NULL, NULL);                                                                  \
        AFTER("a", evaluated(call));                                                                                   \
        l = NULL;                                                                                                      \
        AFTER(MISUSE, evaluated(call));                                                                                \
    } while (0)
#define CONTEXT (l ? malloc(1) : NULL), (l ? free : NULL)

static void lazies(void) {
    ALONE(evaluated(NULL));
    ALONE(evaluated(rslt_lazy_clone(NULL)));
    ALONE(evaluated(rslt_lazy(NULL, malloc(1), free)));
    ALONE(evaluated(rslt_lazy(no_work, NULL, NULL)));
    ALONE(evaluated(rslt_lazy_then_lazy(rslt_lazy(good_work, NULL, NULL), no_lazy, NULL, NULL)));
    ALONE(evaluated(rslt_lazy_at_index(NULL, 0)));
    ALONE(evaluated(rslt_lazy_strict(NULL)));
    DEFERRED(rslt_lazy_map(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_then(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_then_lazy(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_map_error(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_map_problems(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_map_warnings(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_recover(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_on_ok(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_on_err(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_map_present(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_then_present(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_step(l, NULL, CONTEXT));
    DEFERRED(rslt_lazy_ensure(l, NULL, CONTEXT, "e"));
    DEFERRED(rslt_lazy_ensure(l, never, CONTEXT, NULL));
    DEFERRED(rslt_lazy_validate(l, NULL, 1, CONTEXT));
    DEFERRED(rslt_lazy_at(l, NULL));
    DEFERRED(rslt_lazy_in_source(l, NULL));
    DEFERRED(rslt_lazy_locate(l, NULL, "{}"));
    DEFERRED(rslt_lazy_locate(l, "a.json", NULL));
    DEFERRED(rslt_lazy_locate_as(l, "a.json", NULL, 3, RSLT_FORMAT_JSON));
    DEFERRED(rslt_lazy_locate_as(l, NULL, "{}", 2, RSLT_FORMAT_JSON));
    DEFERRED(rslt_lazy_warn(l, NULL));
    DEFERRED(rslt_lazy_note(l, NULL));
    DEFERRED(rslt_lazy_fail(l, NULL));
    DEFERRED(rslt_lazy_require_value(l, NULL));
    DEFERRED(rslt_lazy_lenient(l, rslt_text(NULL)));
    DEFERRED(rslt_lazy_or_default(l, rslt_text(NULL)));
}

static bool has(char *text, const char *part) {
    bool found = strstr(text, part) != NULL;
    rslt_string_free(text);
    return found;
}

static void lose(void *ctx) { (void)ctx, rslt_free(bad()); }

static void formats(void) {
    RSLT_AUTO_RESULT a = bad();
    CHECK(text_is(rslt_report(NULL, NULL), "error[resultant.misuse]: the result is NULL\n1 problem"));
    CHECK(text_is(rslt_report(a, &(rslt_report_options_t){.source_count = 1}),
                  "error: a\nerror[resultant.misuse]: the array of sources is NULL\n2 problems"));
    CHECK(has(rslt_report_sorted(NULL, NULL), MISUSE) && text_is(rslt_report_sorted(a, NULL), "error: a\n1 problem"));
    rslt_source_text_t no_source = {{NULL, 0}, {NULL, 3}};
    CHECK(has(rslt_report(a, &(rslt_report_options_t){.sources = &no_source, .source_count = 1}), MISUSE));
    CHECK(has(rslt_to_json(NULL), MISUSE) && has(rslt_to_json_as(NULL, RSLT_DIALECT_SUCCESS_FAILURE), "{\"failure\":"));
    CHECK(rslt_watch(false, NULL, NULL, NULL) == 0 && rslt_watch(false, lose, NULL, NULL) == 1);
    rslt_set_listener(NULL, NULL);
    CHECK(has(rslt_to_sarif(NULL, "t", NULL), MISUSE) && has(rslt_to_sarif(a, NULL, "1"), "the tool is NULL"));
    CHECK(has(rslt_to_json_as(a, 9), "there is no dialect 9"));
    CHECK(has(rslt_to_problem_details(NULL, NULL), "\"status\":500") && has(rslt_to_problem_details(a, NULL), "\"status\":422"));
    CHECK(has(rslt_to_problem_details(a, &(rslt_problem_details_options_t){.status = 42}), "from 100 to 599, not 42"));
    CHECK(has(rslt_to_problem_details_with(NULL, NULL, 0, NULL, NULL), "\"status\":500"));
    CHECK(has(rslt_to_problem_details_with(a, NULL, 0, NULL, "{"), "the extensions are not valid JSON"));
    CHECK(has(rslt_to_problem_details_with(a, NULL, 0, NULL, "[]"), "must be a JSON object"));
    CHECK(has(rslt_to_problem_details_with(a, NULL, 0, NULL, "{\"status\":1}"), "`status` is a standard member"));
}

static rslt_result_t *parsed(rslt_source_file_t *file) {
    rslt_result_t *result = rslt_source_file_parse(file);
    rslt_source_file_free(file);
    return result;
}

static void source_files(void) {
    RSLT_AUTO_FILE file = rslt_source_file_new("a.json", "[1]", 3);
    const rslt_source_file_t *one[] = {file}, *none[] = {NULL};
    ALONE(parsed(NULL));
    ALONE(parsed(rslt_source_file_read(NULL)));
    ALONE(parsed(rslt_source_file_new(NULL, "1", 1)));
    ALONE(parsed(rslt_source_file_new("a.json", NULL, 1)));
    ALONE(parsed(rslt_source_file_with_format(NULL, RSLT_FORMAT_CSV)));
    ALONE(parsed(rslt_source_file_with_format(rslt_source_file_new("a", "1", 1), 99)));
    ALONE(parsed(rslt_source_file_with_omit_empty(NULL, true)));
    ALONE(rslt_source_file_check(NULL, no_result, NULL));
    ALONE(rslt_source_file_check(file, NULL, NULL));
    ALONE(rslt_source_file_check(file, no_result, NULL));
    ALONE(rslt_ok(rslt_source_file_headings(NULL)));
    CHECK(rslt_source_file_name(NULL).len == 0 && rslt_source_file_text(NULL).len == 0);
    CHECK(strcmp(rslt_source_file_name(file).ptr, "a.json") == 0 && strcmp(rslt_source_file_text(file).ptr, "[1]") == 0);
    rslt_segment_t first = {.is_index = true}, no_key = {.key = {NULL, 3}};
    CHECK(rslt_source_file_source_of(file, &first, 1).column == 2 && rslt_source_file_source_of(NULL, &first, 1).line == 0);
    CHECK(rslt_source_file_source_of(file, NULL, 1).line == 0 && rslt_source_file_source_of(file, &no_key, 1).line == 0);
    STEP(rslt_locate_file(r, NULL));
    STEP(rslt_locate_files(r, NULL, 1));
    STEP(rslt_locate_files(r, none, 1));
    DEFERRED(rslt_lazy_locate_file(l, NULL));
    DEFERRED(rslt_lazy_locate_files(l, NULL, 1));
    RSLT_AUTO_RESULT a = bad();
    CHECK(has(rslt_report_files(NULL, one, 1, NULL, false), MISUSE) && has(rslt_report_files(a, NULL, 1, NULL, true), MISUSE));
}

void test_null(void) {
    values();
    making();
    chaining();
    gathering();
    collectors();
    exits();
    problems();
    lazies();
    formats();
    source_files();
}
