/* The checks that the C tests share. A failed one prints where it is, and the run goes on. */
#ifndef CHECK_H
#define CHECK_H

#define _POSIX_C_SOURCE 200809L
#include <resultant.h>

void check(bool holds, const char *what, const char *file, int line);
#define CHECK(holds) check((holds), #holds, __FILE__, __LINE__)

/* Each of these frees what it is given. */
bool text_is(char *text, const char *expected);
bool json_is(rslt_result_t *result, const char *expected);
/* The problems' codes, or for one with no code its message, joined by commas. */
bool problems_are(rslt_result_t *result, const char *expected);

bool str_is(rslt_str_t text, const char *expected, size_t len);
#define STR_IS(text, literal) str_is((text), (literal), sizeof(literal) - 1)

/* A pointer value to a fresh block. `live_tokens` counts those whose destructor has not run. */
rslt_value_t token(void);
extern _Atomic int live_tokens;

/* A seeded generator of numbers from 0 up to `bound`, without it. */
void seed_random(uint64_t seed);
size_t below(size_t bound);

rslt_value_t pass_value(rslt_value_t *value, void *ctx);
rslt_result_t *pass_result(rslt_value_t *value, void *ctx);

#define MISUSE "resultant.misuse"

void test_conformance(void);
void test_values(void);
void test_problems(void);
void test_null(void);
void test_functions(void);
void test_source_file(void);
void test_macros(void);
void test_crossing(void);
void test_random(void);
void test_laws(void);
void test_lazy(void);

#endif
