/* The static library leaves the program its own libm, and links beside another Rust library. */
#include <errno.h>
#include <math.h>
#include <resultant.h>

int other_catches_its_panic(void);

int main(int argc, char **argv) {
    RSLT_AUTO_RESULT result = rslt_problem(argv[0]);
    errno = 0;
    volatile double root = sqrt(-argc);
    /* Rust's own sqrt never sets errno. Nor does Apple's, which says so in math_errhandling. */
    bool is_libms = errno == EDOM || !(math_errhandling & MATH_ERRNO);
    return !(isnan(root) && is_libms && !rslt_is_ok(result) && other_catches_its_panic());
}
