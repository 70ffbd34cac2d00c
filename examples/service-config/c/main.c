/* Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
#include <stdio.h>

#include "../service_config.h"

static rslt_result_t *check_settings(rslt_value_t *data, void *ctx) {
    (void)ctx;
    return service_config_check_settings(rslt_ok(rslt_value_take(data)));
}

/* This program's own step, chained on the library's result. */
static rslt_result_t *accept_settings(rslt_value_t *settings, void *ctx) {
    (void)ctx;
    return rslt_note(rslt_ok(rslt_value_take(settings)), "ready to start");
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: %s CONFIG\n", argv[0]);
        return 2;
    }
    rslt_source_file_t *file = rslt_source_file_read(argv[1]);
    rslt_result_t *checked = rslt_then(rslt_source_file_check(file, check_settings, NULL), accept_settings, NULL);

    const rslt_source_file_t *files[] = {file};
    char *report = rslt_report_files(checked, files, 1, &(rslt_report_options_t){.color = rslt_use_color(1)}, false);
    puts(report);
    bool good = rslt_is_ok(checked);
    if (good) {
        printf("settings: %s\n", rslt_value_json(rslt_value(checked)).ptr);
    }

    rslt_string_free(report);
    rslt_free(checked);
    rslt_source_file_free(file);
    return good ? 0 : 1;
}
