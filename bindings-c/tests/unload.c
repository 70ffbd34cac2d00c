/* Built twice: with PLUGIN as a library that has its own copy of Resultant, and without as a host that unloads it. */
#include <resultant.h>

#ifdef PLUGIN
rslt_result_t *look_at(const rslt_result_t *result) { return rslt_is_ok(result) ? NULL : rslt_problem("unexpected"); }
rslt_result_t *make(const rslt_result_t *unused) { return (void)unused, rslt_ok(rslt_pointer(malloc(1), free)); }
#else
#include <dlfcn.h>
#include <pthread.h>

static rslt_result_t *(*function)(const rslt_result_t *);

/* On a thread that ends, since a thread-local of the plugin's would otherwise keep it loaded. */
static void *call(void *result) { return function(result); }

int main(int argc, char **argv) {
    void *plugin = dlopen(argv[argc - 2], RTLD_NOW | RTLD_LOCAL), *made;
    *(void **)&function = dlsym(plugin, argv[argc - 1]);
    rslt_result_t *own = rslt_ok(rslt_none());
    pthread_t worker;
    pthread_create(&worker, NULL, call, own);
    pthread_join(worker, &made);
    rslt_value_t value = rslt_unwrap_or(made, rslt_none());
    dlclose(plugin);
    rslt_value_free(&value);
    rslt_free(own);
    return 0;
}
#endif
