/* Handles from other copies of the library: a real one, and one written here from docs/crossing.md alone. */
#include "check.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#define dlopen(path, flags) LoadLibraryA(path)
#define dlsym(library, name) (void *)(uintptr_t)GetProcAddress(library, name)
#else
#include <dlfcn.h>
#endif

typedef struct {
    uint32_t kind;
    int64_t number;
    const void *data;
    size_t len;
    void *owner;
    void (*retain)(void *owner), (*release)(void *owner);
} datum_t;

typedef void (*sink_t)(void *context, uint32_t field, const datum_t *datum);
typedef struct handle handle_t;

typedef struct {
    size_t size;
    void (*free)(handle_t *handle);
    bool (*send)(const handle_t *handle, sink_t sink, void *context);
    handle_t *(*attach)(const handle_t *handle, handle_t *offer);
} table_t;

struct handle {
    char tag[8];
    uint32_t abi_version;
    const table_t *table;
    /* The rest is this maker's own. */
    handle_t *companion;
    const handle_t *inner;
};

static int live_handles;

static void free_ours(handle_t *handle) {
    if (handle->companion) handle->companion->table->free(handle->companion);
    live_handles--;
    free(handle);
}

/* Relays another handle's fields, or sends a failure with a field from the future. */
static bool send_ours(const handle_t *handle, sink_t sink, void *context) {
    if (handle->inner) return handle->inner->table->send(handle->inner, sink, context);
    sink(context, 2, &(datum_t){.kind = 2, .number = 404});
    sink(context, 999, &(datum_t){.kind = 77});
    sink(context, 6, &(datum_t){.kind = 4, .data = "gone", .len = 4});
    sink(context, 8, &(datum_t){.kind = 4, .data = "users", .len = 5});
    sink(context, 8, &(datum_t){.kind = 2, .number = 7});
    sink(context, 11, &(datum_t){.kind = 2, .number = 3});
    sink(context, 4, &(datum_t){.kind = 4, .data = "n", .len = 1});
    return true;
}

static handle_t *attach_ours(const handle_t *handle, handle_t *offer) {
    if (!handle->companion) ((handle_t *)handle)->companion = offer;
    return handle->companion;
}

static rslt_result_t *foreign(uint32_t abi_version, const rslt_result_t *inner) {
    static const table_t table = {sizeof table, free_ours, send_ours, attach_ours};
    handle_t *handle = malloc(sizeof *handle);
    *handle = (handle_t){{'R', 'S', 'L', 'T', 'H', 'N', 'D', 'L'}, abi_version, &table, NULL, (const handle_t *)inner};
    live_handles++;
    return (rslt_result_t *)handle;
}

static void the_documented_layout(void) {
    const char *expected = "{\"problems\":[{\"message\":\"404\",\"error\":404,\"code\":\"gone\",\"path\":[\"users\",7],"
                           "\"source\":{\"line\":3}}],\"warnings\":[{\"message\":\"n\",\"severity\":\"note\"}]}";
    CHECK(json_is(foreign(1, NULL), expected));
    CHECK(json_is(rslt_map(foreign(1, NULL), pass_value, NULL), expected));

    rslt_result_t *borrowed = foreign(1, NULL);
    rslt_str_t message = rslt_problem_message(rslt_problems_get(rslt_problems(borrowed), 0));
    CHECK(rslt_is_err(borrowed) && rslt_problems(borrowed) == rslt_problems(borrowed) && STR_IS(message, "404"));
    CHECK(problems_are(rslt_fail(borrowed, "b"), "gone,b"));
    CHECK(live_handles == 0);
}

static void every_field_arrives(void) {
    rslt_problem_t *full = rslt_problem_with_message(rslt_problem_new(rslt_json("[1e400]")), "caf\xE9");
    full = rslt_problem_with_cause(rslt_problem_with_help(rslt_problem_with_code(full, "c"), "h"), "x");
    full = rslt_problem_with_span(rslt_problem_with_source(rslt_problem_at_index(rslt_problem_at(full, ""), SIZE_MAX), "f"), 1, 2, 3, 4);
    rslt_result_t *originals[] = {
        rslt_note_problem(rslt_warn(rslt_from_problem(rslt_problem_clone(full)), "w"), rslt_problem_clone(full)),
        rslt_ok(rslt_none()),         rslt_ok(rslt_bool(true)), rslt_ok(rslt_double(-0.0)), rslt_ok(rslt_text("")),
        rslt_ok(rslt_bytes("\0", 1)), rslt_ok(token()),         rslt_from_problem(rslt_problem_new(token())),
    };
    rslt_problem_free(full);
    for (size_t i = 0; i < sizeof originals / sizeof *originals; i++) {
        RSLT_AUTO_RESULT copy = rslt_on_err(rslt_at_index(foreign(1, originals[i]), 0), NULL, NULL);
        RSLT_AUTO_RESULT same = rslt_on_err(rslt_at_index(rslt_clone(originals[i]), 0), NULL, NULL);
        RSLT_AUTO_RESULT borrowed = foreign(1, originals[i]);
        CHECK(rslt_equal(copy, same) && rslt_equal(borrowed, originals[i]));
        int tokens = live_tokens;
        rslt_free(originals[i]);
        CHECK(live_tokens == tokens);
    }
}

static void what_is_not_a_handle(void) {
    uint64_t block[4] = {1, 2, 3, 4};
    rslt_result_t *const impostors[] = {(void *)block, (void *)((char *)block + 1), (void *)42};
    for (size_t i = 0; i < 3; i++) {
        CHECK(!rslt_is_ok(impostors[i]) && !rslt_is_err(impostors[i]) && rslt_problems(impostors[i]) == NULL);
        CHECK(problems_are(rslt_map(impostors[i], pass_value, NULL), MISUSE));
        rslt_free(impostors[i]);
    }

    rslt_result_t *later = foreign(2, NULL);
    CHECK(text_is(rslt_report(later, NULL), "error[resultant.misuse]: the result has ABI version 2, and this library reads 1\n1 problem"));
    CHECK(problems_are(rslt_map(later, pass_value, NULL), MISUSE));
    CHECK(live_handles == 0);
}

static rslt_result_t *foreign_failure(const rslt_problems_t *problems, void *ctx) {
    return (void)problems, (void)ctx, foreign(1, NULL);
}

static void read_in_the_end(void *ctx) {
    rslt_result_t *checked_first = foreign(1, NULL);
    CHECK(!rslt_is_ok(checked_first));
    rslt_ignore(rslt_at(checked_first, "k"));
    rslt_ignore(rslt_recover(rslt_problem("a"), foreign_failure, ctx));
}

static void a_text_borrowed_from_the_handle_that_a_step_consumes(void) {
    rslt_result_t *own = rslt_warn(rslt_ok(rslt_none()), "the timeout is deprecated"), *other = foreign(1, NULL);
    CHECK(problems_are(rslt_fail(own, rslt_problem_message(rslt_problems_get(rslt_warnings(own), 0)).ptr), "the timeout is deprecated"));
    RSLT_AUTO_RESULT placed = rslt_at(other, rslt_problem_code(rslt_problems_get(rslt_problems(other), 0)).ptr);
    CHECK(STR_IS(rslt_problem_path_get(rslt_problems_get(rslt_problems(placed), 0), 0).key, "gone"));
}

static void a_separately_built_copy(void) {
    void *library = dlopen(getenv("FOREIGN"), RTLD_NOW | RTLD_LOCAL);
    rslt_result_t *(*check_config)(const char *);
    *(void **)&check_config = dlsym(library, "service_config_check");
    CHECK(dlsym(library, "rslt_ok") == NULL);

    rslt_result_t *checked = check_config(getenv("BAD_CONFIG"));
    const rslt_problem_t *first = rslt_problems_get(rslt_problems(checked), 0);
    CHECK(rslt_problem_source(first).line == 4 && STR_IS(rslt_problem_path_get(first, 1).key, "port"));
    CHECK(rslt_problems_len(rslt_warnings(checked)) == 1);
    CHECK(problems_are(rslt_fail(checked, "mine"), "port.range,url.scheme,key.missing,value.type,mine"));
    CHECK(problems_are(check_config(NULL), MISUSE));
}

void test_crossing(void) {
    the_documented_layout();
    every_field_arrives();
    what_is_not_a_handle();
    a_text_borrowed_from_the_handle_that_a_step_consumes();
    CHECK(rslt_watch(false, read_in_the_end, NULL, NULL) == 0);
    a_separately_built_copy();
}
