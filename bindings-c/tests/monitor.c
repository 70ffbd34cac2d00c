/* Loses results in known ways. run.sh compares what each RESULTANT_MONITOR says of them with monitor.txt. */
#include "test_library.h"

static void listener(const rslt_loss_t *loss, void *ctx) {
    fprintf(stderr, "%s heard of %zu, made at %s\n", (char *)ctx, rslt_problems_len(loss->problems), loss->origin.ptr);
    rslt_free(rslt_problem("made by the listener"));
}

static rslt_result_t *kept;

int main(void) {
    rslt_result_t *dropped = rslt_problemf("dropped %d", 1);
    rslt_free(rslt_at(rslt_warn(dropped, "unread"), "k"));
    rslt_free(rslt_ok(rslt_none()));
    rslt_ignore(rslt_problem("ignored"));

    rslt_result_t *crossed = service_config_check(NULL);
    if (rslt_is_ok(crossed)) return 1;
    rslt_free(crossed);
    rslt_ignore(service_config_check(NULL));

    rslt_set_listener(listener, "the listener");
    rslt_free(rslt_fail(rslt_problem("a"), "b"));
    rslt_set_listener(NULL, NULL);

    kept = rslt_problem("unread at exit");
    return 0;
}
