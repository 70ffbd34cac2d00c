/* Every kind of value, and who frees it when. */
#include "check.h"

#include <math.h>
#include <pthread.h>

static void kinds(void) {
    rslt_value_t zero = {0}, yes = rslt_bool(true), count = rslt_int(INT64_MIN), half = rslt_double(0.5);
    CHECK(rslt_value_kind(&zero) == RSLT_KIND_NONE);
    CHECK(rslt_value_kind(&yes) == RSLT_KIND_BOOL && rslt_value_bool(&yes));
    CHECK(rslt_value_kind(&count) == RSLT_KIND_INT && rslt_value_int(&count) == INT64_MIN);
    CHECK(rslt_value_kind(&half) == RSLT_KIND_DOUBLE && rslt_value_double(&half) == 0.5);
    CHECK(rslt_value_int(&half) == 0 && !rslt_value_bool(&count) && STR_IS(rslt_value_text(&yes), ""));

    RSLT_AUTO_VALUE text = rslt_text_n("a\0b", 3);
    RSLT_AUTO_VALUE empty = rslt_text_n(NULL, 0);
    RSLT_AUTO_VALUE bytes = rslt_bytes("\xFF\0", 2);
    RSLT_AUTO_VALUE json = rslt_json(" [1, {\"a\": 1e400}] ");
    RSLT_AUTO_VALUE scalar = rslt_json_n("42 and more", 2);
    CHECK(rslt_value_kind(&text) == RSLT_KIND_TEXT && STR_IS(rslt_value_text(&text), "a\0b"));
    CHECK(rslt_value_kind(&empty) == RSLT_KIND_TEXT && STR_IS(rslt_value_text(&empty), ""));
    CHECK(rslt_value_kind(&bytes) == RSLT_KIND_BYTES && rslt_value_bytes(&bytes).len == 2);
    CHECK(memcmp(rslt_value_bytes(&bytes).ptr, "\xFF\0", 2) == 0);
    CHECK(rslt_value_kind(&json) == RSLT_KIND_JSON && STR_IS(rslt_value_json(&json), "[1,{\"a\":1e400}]"));
    CHECK(rslt_value_int(&scalar) == 42 && rslt_value_double(&scalar) == 42.0);

    /* The text of a value stays where it is when the value moves. */
    rslt_value_t movers[] = {rslt_text("short"), rslt_json("[1]")};
    rslt_str_t short_text = rslt_value_text(&movers[0]), short_json = rslt_value_json(&movers[1]);
    RSLT_AUTO_VALUE moved_text = rslt_value_take(&movers[0]);
    RSLT_AUTO_VALUE moved_json = rslt_value_take(&movers[1]);
    CHECK(rslt_value_text(&moved_text).ptr == short_text.ptr && STR_IS(short_text, "short"));
    CHECK(rslt_value_json(&moved_json).ptr == short_json.ptr && STR_IS(short_json, "[1]"));

    static int unowned;
    RSLT_AUTO_VALUE pointer = rslt_pointer(&unowned, NULL);
    CHECK(rslt_value_kind(&pointer) == RSLT_KIND_POINTER && rslt_value_pointer(&pointer) == &unowned);

    RSLT_AUTO_VALUE taken = rslt_value_take(&text);
    CHECK(rslt_value_kind(&text) == RSLT_KIND_NONE && STR_IS(rslt_value_text(&taken), "a\0b"));
}

static void bad_values(void) {
    rslt_value_t bad = rslt_json("{");
    CHECK(rslt_value_kind(&bad) == RSLT_KIND_INVALID);
    CHECK(problems_are(rslt_ok(bad), "resultant.decode"));
    CHECK(problems_are(rslt_ok(rslt_text_n("a", (size_t)-1)), MISUSE));
    CHECK(problems_are(rslt_from_json_within("{\"value\":1}", 11, 10), "resultant.decode"));
    CHECK(json_is(rslt_from_json_within("{\"value\":1}", 11, 11), "{\"value\":1}"));
    CHECK(json_is(rslt_from_json_n("\xFF\xFE{\0\"\0v\0a\0l\0u\0e\0\"\0:\0" "1\0}\0", 24), "{\"value\":1}"));

    CHECK(json_is(rslt_warn(rslt_ok(rslt_double(NAN)), "w"),
                  "{\"problems\":[{\"message\":\"JSON cannot hold NaN\",\"code\":\"resultant.encode\"}],"
                  "\"warnings\":[{\"message\":\"w\"}]}"));
    CHECK(json_is(rslt_collect((rslt_result_t *[]){rslt_ok(rslt_int(1)), rslt_ok(token())}, 2),
                  "{\"problems\":[{\"message\":\"JSON cannot hold this value: it is a pointer\","
                  "\"code\":\"resultant.encode\",\"path\":[1]}]}"));
    CHECK(json_is(rslt_from_problem(rslt_problem_with_message(rslt_problem_new(token()), "a")),
                  "{\"problems\":[{\"message\":\"a\"}]}"));
}

static rslt_value_t replace(rslt_value_t *value, void *ctx) { return (void)value, (void)ctx, rslt_int(1); }

static void destructors(void) {
    rslt_result_t *result = rslt_then(rslt_map(rslt_ok(token()), pass_value, NULL), pass_result, NULL);
    rslt_result_t *copy = rslt_clone(result);
    CHECK(rslt_equal(result, copy));
    rslt_free(result);
    CHECK(live_tokens == 1);
    copy = rslt_map(copy, replace, NULL);
    CHECK(live_tokens == 0);
    rslt_free(copy);

    result = rslt_or_default(rslt_lenient(rslt_ok(rslt_int(1)), token()), token());
    CHECK(live_tokens == 0);
    rslt_free(result);

    result = rslt_map(rslt_from_problem(rslt_problem_new(token())), replace, NULL);
    CHECK(live_tokens == 1 && rslt_value_pointer(rslt_error(result)) != NULL);
    result = rslt_map_error(result, pass_value, NULL);
    CHECK(live_tokens == 1);
    rslt_free(result);
}

static void *read_shared(void *result) {
    const rslt_problem_t *warning = rslt_problems_get(rslt_warnings(result), 0);
    return STR_IS(rslt_problem_message(warning), "w") ? result : NULL;
}

static void *read_and_free(void *result) {
    void *read = read_shared(result) ? "" : NULL;
    rslt_free(result);
    return read;
}

static void threads(void) {
    rslt_result_t *result = rslt_warn(rslt_ok(token()), "w");
    pthread_t readers[4];
    void *answer;
    for (size_t i = 0; i < 4; i++) pthread_create(&readers[i], NULL, read_shared, result);
    for (size_t i = 0; i < 4; i++) CHECK(pthread_join(readers[i], &answer) == 0 && answer == result);
    pthread_create(readers, NULL, read_and_free, result);
    CHECK(pthread_join(readers[0], &answer) == 0 && answer != NULL);
}

void test_values(void) {
    kinds();
    bad_values();
    destructors();
    threads();
}
