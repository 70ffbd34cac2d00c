/* Seeded sequences of calls, against a model that counts problems and warnings. Every destructor must run once. */
#include "check.h"

#define RESULTS 8

typedef struct {
    rslt_result_t *result;
    size_t problems, warnings, notes;
} modelled_t;

static modelled_t fresh(void) {
    return below(3) ? (modelled_t){rslt_ok(token()), 0, 0, 0} : (modelled_t){rslt_from_problem(rslt_problem_new(token())), 1, 0, 0};
}

static rslt_value_t renew(rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, token(); }
static rslt_result_t *answer(rslt_value_t *it, void *other) { return (void)it, rslt_clone(other); }
static rslt_result_t *recovery(const rslt_problems_t *it, void *other) { return (void)it, rslt_clone(other); }
static rslt_value_t second(rslt_value_t *values, size_t count, void *ctx) { return (void)count, (void)ctx, rslt_value_take(&values[1]); }

static void absorb(modelled_t *a, const modelled_t *b) {
    a->problems += b->problems;
    a->warnings += b->warnings;
    a->notes += b->notes;
}

static void step(modelled_t *a, const modelled_t *b) {
    rslt_result_t *r = a->result;
    switch (below(15)) {
    case 0: r = rslt_map(r, below(2) ? renew : pass_value, NULL); break;
    case 1: r = rslt_map_error(r, below(2) ? renew : pass_value, NULL); break;
    case 2: r = rslt_at_index(rslt_at(rslt_in_source(r, "f"), "k"), 1); break;
    case 3: r = rslt_warn_problem(r, rslt_problem_new(token())), a->warnings++; break;
    case 4: r = rslt_note(r, "n"), a->notes++; break;
    case 5: r = rslt_fail_problem(r, rslt_problem_new(token())), a->problems++; break;
    case 6: r = rslt_strict(r), a->problems += a->warnings, a->warnings = 0; break;
    case 7: r = rslt_lenient(r, token()), a->warnings += a->problems, a->problems = 0; break;
    case 8: r = rslt_ensure_problem(r, NULL, NULL, rslt_problem_new(token())), a->problems++; break;
    case 9:
        r = rslt_then(r, answer, b->result);
        if (!a->problems) absorb(a, b);
        break;
    case 10:
        r = rslt_recover(r, recovery, b->result);
        if (a->problems) a->problems = 0, absorb(a, b);
        break;
    case 11: r = rslt_combine((rslt_result_t *[]){r, rslt_clone(b->result)}, 2, second, NULL), absorb(a, b); break;
    case 12: {
        rslt_collector_t *c = rslt_collector_new();
        rslt_value_t value;
        rslt_collector_take(c, r, &value);
        rslt_collector_take(c, rslt_clone(b->result), NULL);
        r = rslt_collector_finish(c, value), absorb(a, b);
        break;
    }
    case 13: {
        rslt_partition_t parts = rslt_partition((rslt_result_t *[]){r, rslt_clone(b->result)}, 2);
        CHECK(rslt_problems_len(parts.problems) == a->problems + b->problems);
        rslt_partition_free(&parts);
        *a = fresh(), r = a->result;
        break;
    }
    default: *a = (modelled_t){r = rslt_ok(rslt_unwrap_or(r, token())), 0, 0, 0};
    }
    a->result = r;
}

void test_random(void) {
    for (uint64_t seed = 1; seed <= (getenv("QUICK") ? 10 : 200); seed++) {
        seed_random(seed);
        modelled_t results[RESULTS];
        for (size_t i = 0; i < RESULTS; i++) results[i] = fresh();
        for (int n = 0; n < 200; n++) {
            size_t at = below(RESULTS);
            modelled_t *a = &results[at];
            step(a, &results[(at + 1 + below(RESULTS - 1)) % RESULTS]);
            CHECK(rslt_problems_len(rslt_problems(a->result)) == a->problems);
            CHECK(rslt_problems_len(rslt_warnings(a->result)) == a->warnings + a->notes);
        }
        for (size_t i = 0; i < RESULTS; i++) rslt_free(results[i].result);
        CHECK(live_tokens == 0);
    }
}
