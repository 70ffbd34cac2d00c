/* Checks a config file and prints the report. Exits with 0 for a good file, 1 for problems, and 2 for wrong usage. */
#include <stdio.h>

#include "../service_config.h"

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
    const char *path = argv[1];
    rslt_result_t *checked = rslt_then(service_config_check(path), accept_settings, NULL);

    /* If the text cannot be read, the check has said why. */
    rslt_value_t text = rslt_unwrap_or(service_config_text(path), rslt_text(""));
    rslt_source_text_t source = {.name = rslt_str(path), .text = rslt_value_text(&text)};
    rslt_report_options_t options = {.sources = &source, .source_count = source.text.len > 0, .color = rslt_use_color(1)};

    char *report = rslt_report(checked, &options);
    puts(report);
    bool good = rslt_is_ok(checked);
    if (good) {
        printf("settings: %s\n", rslt_value_json(rslt_value(checked)).ptr);
    }

    rslt_string_free(report);
    rslt_value_free(&text);
    rslt_free(checked);
    return good ? 0 : 1;
}
