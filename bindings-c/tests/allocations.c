/* Counts the static library's allocations and their bytes, through the linker's --wrap. */
#include <resultant.h>

static size_t allocations, bytes;

void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size), *__real_realloc(void *old, size_t size);
int __real_posix_memalign(void **out, size_t alignment, size_t size);
void *__wrap_malloc(size_t size) { return allocations++, bytes += size, __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return allocations++, bytes += count * size, __real_calloc(count, size); }
void *__wrap_realloc(void *old, size_t size) { return allocations++, bytes += size, __real_realloc(old, size); }
int __wrap_posix_memalign(void **out, size_t alignment, size_t size) {
    return allocations++, bytes += size, __real_posix_memalign(out, alignment, size);
}

static rslt_value_t next(rslt_value_t *value, void *ctx) { return (void)ctx, rslt_int(rslt_value_int(value) + 1); }

static rslt_value_t first(rslt_value_t *values, size_t count, void *ctx) { return (void)count, next(values, ctx); }

/* A fold that copied its problems at each step would allocate in proportion to the square of their number. */
static size_t bytes_of_left_fold(int steps) {
    size_t before = bytes;
    rslt_result_t *all = rslt_problem("p");
    for (int i = 0; i < steps; i++) {
        all = rslt_combine((rslt_result_t *[]){rslt_warn(rslt_fail(all, "p"), "w"), rslt_problem("p")}, 2, first, NULL);
    }
    rslt_free(all);
    return bytes - before;
}

int main(void) {
    rslt_result_t *result = rslt_ok(rslt_int(0));
    for (int i = 0; i < 1000; i++) result = rslt_map(result, next, NULL);
    printf("1000 maps: %zu allocations\n", allocations);
    bool right = allocations == 1 && rslt_value_int(rslt_value(result)) == 1000;
    rslt_free(result);

    size_t small = bytes_of_left_fold(1000), large = bytes_of_left_fold(16000);
    printf("left folds of 1,000 and 16,000 steps: %zu and %zu bytes\n", small, large);
    return !right || large > 20 * small;
}
