/* Forks while other threads are inside the library. Run with the monitor on, it must print nothing. */
#define _POSIX_C_SOURCE 200809L
#include <assert.h>
#include <pthread.h>
#include <resultant.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_bool stop;
static sem_t working, may_end;

static void *churn(void *unused) {
    while (!stop) {
        rslt_result_t *result = rslt_problem("busy");
        assert(rslt_problems_len(rslt_problems(result)) == 1);
        rslt_free(result);
    }
    return unused;
}

static rslt_result_t *slow(void *unused) {
    sem_post(&working);
    sem_wait(&may_end);
    return (void)unused, rslt_ok(rslt_int(1));
}

static void *force(void *lazy) { return rslt_lazy_get(lazy); }

static void child(rslt_lazy_t *lazy) {
    alarm(20);
    rslt_result_t *result = rslt_lazy_get(lazy);
    const rslt_problem_t *problem = rslt_problems_get(rslt_problems(result), 0);
    assert(strcmp(rslt_problem_code(problem).ptr, "resultant.misuse") == 0);
    assert(strstr(rslt_problem_message(problem).ptr, "forked"));
    rslt_free(result);
    exit(0);
}

int main(void) {
    sem_init(&working, 0, 0);
    sem_init(&may_end, 0, 0);
    rslt_result_t *unread = rslt_problem("the parent reads this later");
    rslt_lazy_t *lazy = rslt_lazy(slow, NULL, NULL);
    pthread_t threads[3];
    pthread_create(&threads[0], NULL, force, lazy);
    pthread_create(&threads[1], NULL, churn, NULL);
    pthread_create(&threads[2], NULL, churn, NULL);
    sem_wait(&working);
    for (int i = 0; i < 30; i++) {
        int status = -1;
        if (fork() == 0) child(lazy);
        wait(&status);
        assert(status == 0);
    }
    stop = true;
    sem_post(&may_end);
    void *forced;
    pthread_join(threads[0], &forced);
    pthread_join(threads[1], NULL);
    pthread_join(threads[2], NULL);
    assert(rslt_is_ok(forced) && rslt_problems_len(rslt_problems(unread)) == 1);
    rslt_free(forced);
    rslt_free(unread);
    rslt_lazy_free(lazy);
    return 0;
}
