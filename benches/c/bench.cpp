// Prints the C rows of the benchmark table: make a failure, read each of its fields, and free it.
// Each maker is a real call, as it is behind a library's API, and every peer is a shared library, as ours is.
#include <absl/status/statusor.h>
#include <absl/strings/cord.h>
#include <absl/strings/str_cat.h>
#include <glib.h>
#include <resultant.h>

#include <algorithm>
#include <chrono>
#include <vector>

static const char *volatile message;
static const char *volatile code = "port.range";
static const char *volatile key = "port";
static volatile size_t row_index = 3;

G_DEFINE_QUARK(bench-error-quark, bench_error)

static const rslt_problem_t *first_problem(const rslt_result_t *result) {
    return rslt_problems_get(rslt_problems(result), 0);
}

// A failure with a message alone. Each reader tells whether it found what was put in.
namespace bare {

[[gnu::noinline]] static rslt_result_t *make_ours() { return rslt_problem(message); }
[[gnu::noinline]] static absl::StatusOr<int> make_status() { return absl::InvalidArgumentError(message); }

[[gnu::noinline]] static bool make_gerror(GError **error) {
    g_set_error_literal(error, bench_error_quark(), 1, message);
    return false;
}

static bool ours() {
    rslt_result_t *result = make_ours();
    bool found = !rslt_is_ok(result) && *rslt_problem_message(first_problem(result)).ptr == 'm';
    rslt_free(result);
    return found;
}

static bool status() {
    absl::StatusOr<int> result = make_status();
    return !result.ok() && result.status().message()[0] == 'm';
}

static bool gerror() {
    GError *error = nullptr;
    bool found = !make_gerror(&error) && *error->message == 'm';
    g_error_free(error);
    return found;
}

}  // namespace bare

// A failure with a message, a code and a path of two steps. The peers have no path, and their code is a number, so each
// carries the path in its usual way: Abseil in a payload, and GLib in the message.
namespace placed {

[[gnu::noinline]] static rslt_result_t *make_ours() {
    rslt_problem_t *problem = rslt_problem_with_code(rslt_problem_new(rslt_text(message)), code);
    return rslt_from_problem(rslt_problem_at_index(rslt_problem_at(problem, key), row_index));
}

[[gnu::noinline]] static absl::StatusOr<int> make_status() {
    absl::Status status = absl::InvalidArgumentError(message);
    status.SetPayload("path", absl::Cord(absl::StrCat("[", size_t{row_index}, "].", key)));
    return status;
}

[[gnu::noinline]] static bool make_gerror(GError **error) {
    g_set_error(error, bench_error_quark(), 1, "[%zu].%s: %s", row_index, key, message);
    return false;
}

static bool ours() {
    rslt_result_t *result = make_ours();
    const rslt_problem_t *problem = first_problem(result);
    bool found = !rslt_is_ok(result) && *rslt_problem_message(problem).ptr == 'm' &&
                 *rslt_problem_code(problem).ptr == 'p' && rslt_problem_path_get(problem, 0).index == 3 &&
                 *rslt_problem_path_get(problem, 1).key.ptr == 'p';
    rslt_free(result);
    return found;
}

static bool status() {
    absl::StatusOr<int> result = make_status();
    return !result.ok() && result.status().message()[0] == 'm' && absl::IsInvalidArgument(result.status()) &&
           (*result.status().GetPayload("path"))[1] == '3';
}

static bool gerror() {
    GError *error = nullptr;
    bool found = !make_gerror(&error) && error->code == 1 && error->message[1] == '3';
    g_error_free(error);
    return found;
}

}  // namespace placed

static double nanos(bool (*work)()) {
    const int calls = 300000;
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < calls; i++) {
        if (!work()) abort();
    }
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls;
}

static double median(std::vector<double> figures) {
    std::sort(figures.begin(), figures.end());
    return figures[figures.size() / 2];
}

static void row(const char *work, bool (*ours)(), const char *peer, bool (*theirs)(), const char *target) {
    std::vector<double> our_times, their_times;
    printf("C\tMake, read and free a failure with %s\t%s\ttime\t%s\t", work, peer, target);
    for (int round = 0; round < 31; round++) {
        our_times.push_back(nanos(ours));
        their_times.push_back(nanos(theirs));
        printf("%s%.4f", round ? "," : "", our_times.back() / their_times.back());
    }
    printf("\t%.0f ns\t%.0f ns\n", median(our_times), median(their_times));
}

int main() {
    const char *abseil = "absl::StatusOr " ABSL_PEER, *glib = "GError " GLIB_PEER;
    message = "must be between 1 and 65535";
    row("a code and a path", placed::ours, abseil, placed::status, "<=1");
    row("a code and a path", placed::ours, glib, placed::gerror, "<=1");
    row("a short message alone", bare::ours, abseil, bare::status, "<=1");
    row("a short message alone", bare::ours, glib, bare::gerror, "<=0.67");
    message = "must be between 1 and 65535, and ports below 1024 need a privilege that this service does not have";
    row("a message of 98 bytes", bare::ours, abseil, bare::status, "");
}
