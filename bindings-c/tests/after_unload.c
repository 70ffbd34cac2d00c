/* A host uses the library and unloads it, and then forks and exits. Nothing of the library's may be called any more.
   Run with the monitor on, it must report the unread result once, when the library is unloaded. */
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <pthread.h>
#include <resultant.h>
#include <sys/wait.h>
#include <unistd.h>

/* On a thread that ends, since a thread-local of the library's would otherwise keep it loaded. */
static void *leave_unread(void *library) {
    rslt_result_t *(*problem)(const char *);
    *(void **)&problem = dlsym(library, "rslt_problem");
    return problem("never read");
}

int main(int argc, char **argv) {
    const char *path = argv[argc - 1];
    void *library = dlopen(path, RTLD_NOW);
    assert(library);
    pthread_t worker;
    pthread_create(&worker, NULL, leave_unread, library);
    pthread_join(worker, NULL);
    dlclose(library);
    assert(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
    fputs("unloaded\n", stderr);

    int status = -1;
    if (fork() == 0) exit(0);
    wait(&status);
    assert(status == 0);
    return 0;
}
