#ifndef SERVICE_CONFIG_H
#define SERVICE_CONFIG_H

#include <resultant.h>

/* The settings as JSON, or every mistake in the file. */
rslt_result_t *service_config_check(const char *path);

/* The file's text as the check saw it, for a report to quote. */
rslt_result_t *service_config_text(const char *path);

#endif
