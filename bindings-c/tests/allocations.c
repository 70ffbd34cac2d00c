/* Counts the static library's allocations, through the linker's --wrap. */
#include <resultant.h>

static size_t allocations;

void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size), *__real_realloc(void *old, size_t size);
int __real_posix_memalign(void **out, size_t alignment, size_t size);
void *__wrap_malloc(size_t size) { return allocations++, __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return allocations++, __real_calloc(count, size); }
void *__wrap_realloc(void *old, size_t size) { return allocations++, __real_realloc(old, size); }
int __wrap_posix_memalign(void **out, size_t alignment, size_t size) {
    return allocations++, __real_posix_memalign(out, alignment, size);
}

static rslt_value_t next(rslt_value_t *value, void *ctx) { return (void)ctx, rslt_int(rslt_value_int(value) + 1); }

int main(void) {
    rslt_result_t *result = rslt_ok(rslt_int(0));
    for (int i = 0; i < 1000; i++) result = rslt_map(result, next, NULL);
    printf("1000 maps: %zu allocations\n", allocations);
    bool right = allocations == 1 && rslt_value_int(rslt_value(result)) == 1000;
    rslt_free(result);
    return !right;
}
