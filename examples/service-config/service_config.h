#ifndef SERVICE_CONFIG_H
#define SERVICE_CONFIG_H

#include <resultant.h>

/* For the data of a config file: the settings as JSON, or every mistake. */
rslt_result_t *service_config_check_settings(rslt_result_t *data);

#endif
