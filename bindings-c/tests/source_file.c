/* What the conformance cases cannot say of a file in C: its data is JSON. */
#include "check.h"

void test_source_file(void) {
    const char text[] = "a: [1, .inf]\nb: .nan\n";
    RSLT_AUTO_FILE file = rslt_source_file_new("a.yaml", text, sizeof text - 1);
    RSLT_AUTO_RESULT parsed = rslt_source_file_parse(file);
    CHECK(text_is(rslt_report(parsed, NULL), "a.yaml:1:8: error[resultant.encode]: a[1]: JSON cannot hold inf\n"
                                             "a.yaml:2:1: error[resultant.encode]: b: JSON cannot hold NaN\n2 problems"));

    RSLT_AUTO_FILE latin = rslt_source_file_new("a.yaml", "a: \xE9", 4);
    CHECK(problems_are(rslt_source_file_parse(latin), "resultant.encoding"));
}
