/* When a lazy result's work runs, and when its context is freed. */
#include "check.h"

#include <pthread.h>

typedef struct {
    _Atomic int runs, frees;
    rslt_lazy_t *self;
} context_t;

static void count_free(void *ctx) { ((context_t *)ctx)->frees++; }
static rslt_result_t *zero(void *ctx) { return rslt_ok(rslt_int(((context_t *)ctx)->runs++)); }
static rslt_value_t next(rslt_value_t *value, void *ctx) { return (void)ctx, rslt_int(rslt_value_int(value) + 1); }
static rslt_result_t *ask_for_itself(void *ctx) { return rslt_lazy_get(((context_t *)ctx)->self); }
static rslt_result_t *add_problem(rslt_result_t *result, void *problem) { return rslt_fail_problem(result, rslt_problem_clone(problem)); }
static void free_problem(void *problem) { rslt_problem_free(problem); }

static void contexts(void) {
    context_t unforced = {0}, forced = {0};
    rslt_lazy_t *lazy = rslt_lazy(zero, &unforced, count_free), *copy = rslt_lazy_clone(lazy);
    rslt_lazy_free(lazy);
    CHECK(unforced.frees == 0);
    rslt_lazy_free(copy);
    CHECK(unforced.runs == 0 && unforced.frees == 1);

    lazy = rslt_lazy_step(rslt_lazy(zero, &forced, count_free), add_problem, rslt_problem_new(rslt_text("a")), free_problem);
    lazy = rslt_lazy_map(lazy, next, &forced, count_free);
    CHECK(problems_are(rslt_lazy_get(lazy), "a") && forced.frees == 2);
    rslt_lazy_free(lazy);
    CHECK(forced.runs == 1 && forced.frees == 2);
}

static void *force_branch(void *lazy) {
    rslt_lazy_t *branch = rslt_lazy_map(rslt_lazy_clone(lazy), next, NULL, NULL);
    rslt_result_t *result = rslt_lazy_get(branch);
    rslt_lazy_free(branch);
    return result;
}

static void threads(void) {
    context_t context = {0};
    rslt_lazy_t *lazy = rslt_lazy(zero, &context, NULL);
    pthread_t askers[8];
    for (size_t i = 0; i < 8; i++) pthread_create(&askers[i], NULL, force_branch, lazy);
    for (size_t i = 0; i < 8; i++) {
        void *result;
        CHECK(pthread_join(askers[i], &result) == 0 && json_is(result, "{\"value\":1}"));
    }
    CHECK(context.runs == 1);
    rslt_lazy_free(lazy);
}

static void a_cycle(void) {
    context_t context = {0};
    context.self = rslt_lazy(ask_for_itself, &context, NULL);
    CHECK(json_is(rslt_lazy_get(context.self),
                  "{\"problems\":[{\"message\":\"a lazy result asked for itself\",\"code\":\"resultant.misuse\"}]}"));
    rslt_lazy_free(context.self);
}

static void long_chains(void) {
    int steps = getenv("QUICK") ? 1000 : 1000000;
    for (int force = 0; force < 2; force++) {
        context_t context = {0};
        rslt_lazy_t *lazy = rslt_lazy(zero, &context, NULL);
        for (int i = 0; i < steps; i++) lazy = rslt_lazy_map(lazy, next, &context, count_free);
        if (force) {
            RSLT_AUTO_RESULT result = rslt_lazy_get(lazy);
            CHECK(rslt_value_int(rslt_value(result)) == steps);
        }
        rslt_lazy_free(lazy);
        CHECK(context.frees == steps && context.runs == force);
    }
}

static rslt_lazy_t *left_until_exit;
static void free_at_exit(void) { rslt_lazy_free(left_until_exit); }

/* By then the main thread's thread-locals are destroyed. */
static void a_long_chain_is_freed_at_exit(void) {
    left_until_exit = rslt_lazy(zero, NULL, NULL);
    for (size_t i = 0; i < (getenv("QUICK") ? 1000 : 200000); i++) left_until_exit = rslt_lazy_at_index(left_until_exit, i);
    CHECK(atexit(free_at_exit) == 0);
}

void test_lazy(void) {
    a_long_chain_is_freed_at_exit();
    contexts();
    threads();
    a_cycle();
    long_chains();
}
