/* The function of tests/library that returns a handle by its address. */
#include <resultant.h>

rslt_result_t *service_config_check(const char *path);
