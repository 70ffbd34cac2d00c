// Prints the C rows of the benchmark table: make a failure with one message, read the message, and free it.
// Each maker is a real call, as it is behind a library's API, and every peer is a shared library, as ours is.
#include <absl/status/statusor.h>
#include <glib.h>
#include <resultant.h>

#include <algorithm>
#include <chrono>
#include <vector>

static const char *volatile message = "must be between 1 and 65535";

[[gnu::noinline]] static rslt_result_t *make_ours() { return rslt_problem(message); }
[[gnu::noinline]] static absl::StatusOr<int> make_status() { return absl::InvalidArgumentError(message); }

G_DEFINE_QUARK(bench-error-quark, bench_error)

[[gnu::noinline]] static bool make_gerror(GError **error) {
    g_set_error_literal(error, bench_error_quark(), 1, message);
    return false;
}

static char ours() {
    rslt_result_t *result = make_ours();
    char first = rslt_is_ok(result) ? 0 : *rslt_problem_message(rslt_problems_get(rslt_problems(result), 0)).ptr;
    rslt_free(result);
    return first;
}

static char status() {
    absl::StatusOr<int> result = make_status();
    return result.ok() ? 0 : result.status().message()[0];
}

static char gerror() {
    GError *error = nullptr;
    char first = make_gerror(&error) ? 0 : *error->message;
    g_error_free(error);
    return first;
}

static double nanos(char (*work)()) {
    const int calls = 1000000;
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < calls; i++) {
        if (work() != 'm') abort();
    }
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls;
}

static double median(std::vector<double> figures) {
    std::sort(figures.begin(), figures.end());
    return figures[figures.size() / 2];
}

static void row(const char *peer, const char *target, char (*theirs)()) {
    std::vector<double> our_times, their_times;
    printf("C\tMake, read and free a one-message failure\t%s\tspeed\t%s\t", peer, target);
    for (int round = 0; round < 15; round++) {
        our_times.push_back(nanos(ours));
        their_times.push_back(nanos(theirs));
        printf("%s%.4f", round ? "," : "", their_times.back() / our_times.back());
    }
    printf("\t%.0f ns\t%.0f ns\n", median(our_times), median(their_times));
}

int main() {
    row("absl::StatusOr " ABSL_PEER, ">=1", status);
    row("GError " GLIB_PEER, ">=1.5", gerror);
}
