/* A library in C that depends on the test library. With -DTABLE it has a table too, with a function of the same name. */
#include <resultant.h>

rslt_result_t *test_library_check_order(rslt_result_t *input);

rslt_result_t *uses_its_dependency(rslt_result_t *input) { return test_library_check_order(input); }

#ifdef TABLE
static rslt_result_t *unchanged(rslt_result_t *input) { return input; }

const rslt_functions_t *resultant_functions_v1(void) {
    static const rslt_function_t functions[] = {{"check_order", unchanged}, {"through", uses_its_dependency}};
    static const rslt_functions_t table = {2, functions};
    return &table;
}
#endif
