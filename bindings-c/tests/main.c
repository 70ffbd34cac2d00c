#include "check.h"

static int checks, failures;
_Atomic int live_tokens;

void check(bool holds, const char *what, const char *file, int line) {
    checks++;
    if (!holds) {
        failures++;
        fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    }
}

bool text_is(char *text, const char *expected) {
    bool same = text && strcmp(text, expected) == 0;
    if (!same) fprintf(stderr, "got: %s\n", text ? text : "NULL");
    rslt_string_free(text);
    return same;
}

bool json_is(rslt_result_t *result, const char *expected) {
    bool same = text_is(rslt_to_json(result), expected);
    rslt_free(result);
    return same;
}

bool problems_are(rslt_result_t *result, const char *expected) {
    char found[512] = "";
    const rslt_problems_t *all = rslt_problems(result);
    for (size_t i = 0; i < rslt_problems_len(all); i++) {
        const rslt_problem_t *problem = rslt_problems_get(all, i);
        rslt_str_t name = rslt_problem_code(problem).len ? rslt_problem_code(problem) : rslt_problem_message(problem);
        snprintf(found + strlen(found), sizeof found - strlen(found), "%s%s", i ? "," : "", name.ptr);
    }
    rslt_free(result);
    if (strcmp(found, expected) != 0) fprintf(stderr, "got: %s\n", found);
    return strcmp(found, expected) == 0;
}

bool str_is(rslt_str_t text, const char *expected, size_t len) {
    return text.ptr && text.len == len && memcmp(text.ptr, expected, len) == 0 && text.ptr[len] == '\0';
}

static uint64_t state;

void seed_random(uint64_t seed) { state = seed; }

size_t below(size_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % bound;
}

static void destroy_token(void *pointer) {
    live_tokens--;
    free(pointer);
}

rslt_value_t token(void) {
    live_tokens++;
    return rslt_pointer(malloc(1), destroy_token);
}

rslt_value_t pass_value(rslt_value_t *value, void *ctx) {
    (void)ctx;
    return rslt_value_take(value);
}

rslt_result_t *pass_result(rslt_value_t *value, void *ctx) { return rslt_ok(pass_value(value, ctx)); }

int main(void) {
    void (*const tests[])(void) = {
        test_conformance, test_values, test_problems, test_null, test_functions, test_source_file, test_macros, test_crossing, test_random,
        test_laws,        test_lazy,
    };
    for (size_t i = 0; i < sizeof tests / sizeof *tests; i++) {
        tests[i]();
        CHECK(live_tokens == 0);
    }
    CHECK(strcmp(rslt_version(), RSLT_VERSION) == 0);
    CHECK(rslt_abi_version() == RSLT_ABI_VERSION);
    printf("%d checks, %d failed\n", checks, failures);
    return failures != 0;
}
