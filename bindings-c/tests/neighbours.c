/* The static library leaves the program its own libm, and links beside another Rust library. */
#include <errno.h>
#include <math.h>
#include <resultant.h>

int other_catches_its_panic(void);

int main(int argc, char **argv) {
    RSLT_AUTO_RESULT result = rslt_problem(argv[0]);
    errno = 0;
    volatile double root = sqrt(-argc);
    return !(isnan(root) && errno == EDOM && !rslt_is_ok(result) && other_catches_its_panic());
}
