/* The six laws of docs/vocabulary.md, on seeded random results. allocations.c counts the cost for the fifth. */
#include "check.h"

#include <pthread.h>

/* A result, and what it should report. Each message is one letter, so a list of them is a string. */
typedef struct {
    rslt_result_t *result;
    char problems[1024], warnings[1024];
} sample_t;

static void append(char *list, const char *more) { strcpy(list + strlen(list), more); }

static sample_t sample(void) {
    sample_t made = {rslt_ok(rslt_int((int64_t)below(3))), "", ""};
    for (size_t n = below(5); n > 0; n--) {
        const char letter[] = {(char)('a' + below(26)), '\0'};
        bool is_problem = below(3) == 0;
        made.result = (is_problem ? rslt_fail : rslt_warn)(made.result, letter);
        append(is_problem ? made.problems : made.warnings, letter);
    }
    return made;
}

static bool lists(const rslt_problems_t *all, const char *letters) {
    bool same = rslt_problems_len(all) == strlen(letters);
    for (size_t i = 0; same && letters[i]; i++) same = *rslt_problem_message(rslt_problems_get(all, i)).ptr == letters[i];
    return same;
}

static bool is_as_expected(const sample_t *it) {
    return rslt_is_ok(it->result) == !*it->problems && lists(rslt_problems(it->result), it->problems) &&
           lists(rslt_warnings(it->result), it->warnings);
}

/* Expects what `later` reports after what `it` reports. */
static void expect_also(sample_t *it, const sample_t *later) {
    append(it->problems, later->problems);
    append(it->warnings, later->warnings);
}

static rslt_result_t *then_other(rslt_value_t *it, void *other) { return (void)it, rslt_clone(other); }
static rslt_result_t *check_other(const rslt_value_t *it, void *other) { return (void)it, rslt_clone(other); }
static rslt_result_t *recover_other(const rslt_problems_t *it, void *other) { return (void)it, rslt_clone(other); }
static rslt_value_t first_value(rslt_value_t *values, size_t count, void *ctx) { return (void)count, pass_value(values, ctx); }
static bool never(const rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, false; }

static void random_step(sample_t *it) {
    sample_t other = sample();
    rslt_result_t *r = it->result;
    bool was_ok = !*it->problems;
    switch (below(9)) {
    case 0: r = rslt_map_error(rslt_map_present(rslt_map(r, pass_value, NULL), pass_value, NULL), pass_value, NULL); break;
    case 1: r = rslt_in_source(rslt_at_index(rslt_at(rslt_or_default(r, rslt_int(0)), "key"), 0), "file"); break;
    case 2:
        r = rslt_then(r, then_other, other.result);
        if (was_ok) expect_also(it, &other);
        break;
    case 3:
        r = rslt_validate(r, (rslt_check_fn[]){check_other, check_other}, 2, other.result);
        if (was_ok) expect_also(it, &other), expect_also(it, &other);
        break;
    case 4:
        r = rslt_recover(r, recover_other, other.result);
        if (!was_ok) *it->problems = '\0', expect_also(it, &other);
        break;
    case 5:
        r = rslt_ensure(r, never, NULL, "E");
        if (was_ok) append(it->problems, "E");
        break;
    case 6: r = rslt_strict(r), append(it->problems, it->warnings), *it->warnings = '\0'; break;
    case 7: r = rslt_lenient(r, rslt_int(0)), append(it->warnings, it->problems), *it->problems = '\0'; break;
    default: r = rslt_combine((rslt_result_t *[]){r, rslt_clone(other.result)}, 2, first_value, NULL), expect_also(it, &other);
    }
    it->result = r;
    rslt_free(other.result);
}

static void nothing_is_lost(void) {
    sample_t it = sample();
    for (int n = 0; n < 20; n++) {
        random_step(&it);
        CHECK(is_as_expected(&it));
    }
    rslt_free(it.result);
}

static rslt_result_t *clone_item(const void *item, void *ctx) { return (void)ctx, rslt_clone(*(rslt_result_t *const *)item); }

/* Gathers a random tree of results, in a different way at each level. */
static sample_t gathered(int depth) {
    if (depth == 0) return sample();
    sample_t all = {NULL, "", ""};
    rslt_result_t *parts[4];
    size_t count = below(5);
    for (size_t i = 0; i < count; i++) {
        sample_t part = gathered(depth - 1);
        parts[i] = part.result;
        expect_also(&all, &part);
    }
    switch (below(4)) {
    case 0: all.result = rslt_collect(parts, count); break;
    case 1: all.result = rslt_build((const char *[]){"a", "b", "c", "d"}, parts, count); break;
    case 2:
        all.result = rslt_traverse(parts, count, sizeof *parts, clone_item, NULL);
        for (size_t i = 0; i < count; i++) rslt_free(parts[i]);
        break;
    default: {
        rslt_collector_t *collector = rslt_collector_new();
        for (size_t i = 0; i < count; i++) rslt_collector_take(collector, parts[i], NULL);
        all.result = rslt_collector_finish(collector, rslt_none());
    }
    }
    return all;
}

static void the_list_is_flat_and_in_order(void) {
    sample_t all = gathered(3);
    CHECK(is_as_expected(&all));
    rslt_free(all.result);
}

static rslt_result_t *buggy_then(rslt_value_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }
static rslt_result_t *buggy_recover(const rslt_problems_t *it, void *ctx) { return (void)it, (void)ctx, NULL; }

/* C has nothing to propagate. A callback's bug gets the code for a misuse, and no problem in the data has that code. */
static void a_bug_is_not_a_problem(void) {
    sample_t it = sample();
    rslt_result_t *after = *it.problems ? rslt_recover(it.result, buggy_recover, NULL) : rslt_then(it.result, buggy_then, NULL);
    size_t own = strlen(it.problems);
    CHECK(rslt_problems_len(rslt_problems(after)) == own + 1 && lists(rslt_warnings(after), it.warnings));
    for (size_t i = 0; i <= own; i++) {
        CHECK(STR_IS(rslt_problem_code(rslt_problems_get(rslt_problems(after), i)), MISUSE) == (i == own));
    }
    rslt_free(after);
}

static void *read_beside_steps(void *it) { return is_as_expected(it) ? it : NULL; }

static void results_are_immutable(void) {
    sample_t it = sample(), copy = it;
    copy.result = rslt_clone(it.result);
    rslt_result_t *before = rslt_clone(it.result);
    char *json = rslt_to_json(it.result);
    pthread_t reader;
    void *answer = NULL;
    pthread_create(&reader, NULL, read_beside_steps, &it);
    for (int n = 0; n < 5; n++) random_step(&copy);
    CHECK(pthread_join(reader, &answer) == 0 && answer == &it);
    CHECK(rslt_equal(it.result, before) && text_is(rslt_to_json(it.result), json));

    before = (below(2) ? rslt_fail : rslt_warn)(before, "one more");
    CHECK(!rslt_equal(it.result, before));
    rslt_string_free(json);
    rslt_free(before), rslt_free(copy.result), rslt_free(it.result);
}

/* Folds, compares, writes and frees. It runs on a small stack, which any recursion over the problems would overflow. */
static void *long_fold(void *count) {
    rslt_result_t *all = rslt_problem("p");
    size_t problems = 1;
    for (size_t n = 0; n < *(size_t *)count; n++) {
        switch (below(3)) {
        case 0: all = rslt_warn(all, "w"); break;
        case 1: all = rslt_fail(all, "p"), problems++; break;
        default: all = rslt_combine((rslt_result_t *[]){all, rslt_problem("p")}, 2, first_value, NULL), problems++;
        }
    }
    char *json = rslt_to_json(all);
    rslt_result_t *read = rslt_from_json(json);
    CHECK(rslt_problems_len(rslt_problems(all)) == problems && rslt_equal(all, read));
    rslt_string_free(json);
    rslt_free(read), rslt_free(all);
    return NULL;
}

static void stack_use_is_flat(size_t count) {
    pthread_attr_t small;
    pthread_t thread;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 256 * 1024);
    CHECK(pthread_create(&thread, &small, long_fold, &count) == 0 && pthread_join(thread, NULL) == 0);
    pthread_attr_destroy(&small);
}

static void reporting_never_fails_on_its_text(void) {
    static const struct {
        rslt_str_t given;
        const char *in_json;
    } pieces[] = {
        {{"a", 1}, "a"},
        {{"\0", 1}, "\\u0000"},
        {{"\n", 1}, "\\n"},
        {{"\"", 1}, "\\\""},
        {{"\x1B", 1}, "\\u001b"},
        {{"\xF0\x9F\x91\x8B", 4}, "\xF0\x9F\x91\x8B"},
        {{"\xFF", 1}, "\xEF\xBF\xBD"},
        {{"\xE2\x82", 2}, "\xEF\xBF\xBD"},
        {{"\xED\xA0\x80", 3}, "\xEF\xBF\xBD"},
    };
    char given[64], json[256] = "{\"problems\":[{\"message\":\"";
    size_t len = 0;
    for (size_t n = below(12); n > 0; n--) {
        size_t which = below(sizeof pieces / sizeof *pieces);
        memcpy(given + len, pieces[which].given.ptr, pieces[which].given.len);
        len += pieces[which].given.len;
        append(json, pieces[which].in_json);
    }
    append(json, "\"}]}");

    rslt_result_t *failure = rslt_problem_n(given, len);
    CHECK(str_is(rslt_problem_message(rslt_problems_get(rslt_problems(failure), 0)), given, len));
    char *report = rslt_report(failure, NULL);
    CHECK(strstr(report, "\n1 problem") && !strpbrk(report, "\x1B\xFF\xED"));
    rslt_string_free(report);
    CHECK(json_is(failure, json));
}

void test_laws(void) {
    bool is_quick = getenv("QUICK");
    for (uint64_t seed = 1; seed <= (is_quick ? 10 : 300); seed++) {
        seed_random(seed);
        nothing_is_lost();
        the_list_is_flat_and_in_order();
        a_bug_is_not_a_problem();
        results_are_immutable();
        reporting_never_fails_on_its_text();
    }
    stack_use_is_flat(is_quick ? 3000 : 100000);
}
