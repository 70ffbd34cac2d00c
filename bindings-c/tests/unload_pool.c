/* A pool's thread uses the library, the host unloads it, and only then does the thread end. */
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <pthread.h>
#include <resultant.h>

static void *library;
static pthread_barrier_t step;

#define CALL(name, ...) (((union { void *address; __typeof__(&name) function; }){dlsym(library, #name)}).function(__VA_ARGS__))

static rslt_result_t *work(void *unused) { return (void)unused, CALL(rslt_ok, CALL(rslt_int, 1)); }

static void *force(void *unused) {
    rslt_lazy_t *lazy = CALL(rslt_lazy, work, unused, NULL);
    CALL(rslt_free, CALL(rslt_lazy_get, lazy));
    CALL(rslt_lazy_free, lazy);
    return unused;
}

static void *pooled(void *unused) {
    force(unused);
    pthread_barrier_wait(&step);
    pthread_barrier_wait(&step);
    return unused;
}

int main(int argc, char **argv) {
    pthread_t worker;
    library = dlopen(argv[argc - 1], RTLD_NOW);
    pthread_barrier_init(&step, NULL, 2);
    /* The first thread to use the library keeps it loaded until that thread ends. */
    pthread_create(&worker, NULL, force, NULL);
    pthread_join(worker, NULL);
    pthread_create(&worker, NULL, pooled, NULL);
    pthread_barrier_wait(&step);
    dlclose(library);
    assert(dlopen(argv[argc - 1], RTLD_NOW | RTLD_NOLOAD) == NULL);
    pthread_barrier_wait(&step);
    return pthread_join(worker, NULL);
}
