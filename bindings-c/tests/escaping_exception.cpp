// The guide says that an exception that leaves a callback aborts the process, even inside a `try`.
#include <resultant.h>

#include <csignal>
#include <stdexcept>

static rslt_result_t *throwing(rslt_value_t *, void *) {
    std::signal(SIGABRT, [](int) { std::_Exit(0); });
    throw std::runtime_error("from a callback");
}

int main() {
    try {
        rslt_free(rslt_then(rslt_ok(rslt_none()), throwing, nullptr));
    } catch (...) {
        puts("the exception was caught");
    }
    puts("the process went on");
    return 1;
}
