/* Calls the functions of the test library, by their linker names and through its table. */
#include "check.h"

#include <dlfcn.h>

typedef rslt_result_t *(*function)(rslt_result_t *input);

static function linked(void *library, const char *name) {
    function found;
    *(void **)&found = dlsym(library, name);
    return found;
}

void test_functions(void) {
    void *library = dlopen(getenv("FOREIGN"), RTLD_NOW);
    CHECK(library != NULL);
    if (!library) return;
    function check_order = linked(library, "test_library_check_order");
    const char *order = "{\"customer\":\"ada\",\"lines\":[{\"sku\":\"A\",\"quantity\":2,\"cents\":150}]}";
    RSLT_AUTO_RESULT priced = check_order(rslt_warn(rslt_ok(rslt_json(order)), "w"));
    CHECK(text_is(rslt_to_json(priced), "{\"value\":{\"customer\":\"ada\",\"cents\":300},\"warnings\":[{\"message\":\"w\"}]}"));
    CHECK(problems_are(check_order(rslt_ok(rslt_json("{\"lines\":[{\"sku\":1,\"cents\":1}]}"))), "invalid,missing,missing"));
    CHECK(problems_are(check_order(rslt_problem("earlier")), "earlier"));
    CHECK(problems_are(check_order(NULL), MISUSE));
    CHECK(problems_are(check_order(rslt_ok(token())), "resultant.encode"));

    const rslt_functions_t *(*table)(void);
    *(void **)&table = dlsym(library, "resultant_functions_v1");
    CHECK(table()->count == 5 && strcmp(table()->functions[1].name, "explode") == 0);
    RSLT_AUTO_RESULT exploded = table()->functions[1].call(rslt_warn(rslt_ok(rslt_text("this panic is part of a test")), "w"));
    CHECK(text_is(rslt_report(exploded, NULL), "error[resultant.panic]: panic: this panic is part of a test\nwarning: w\n1 problem, 1 warning"));
}
