/* What the header adds to the library. */
#include "check.h"

static rslt_result_t *port(int n) { return n > 0 ? rslt_warn(rslt_ok(rslt_int(n)), "low") : rslt_problemf("%d is no port", n); }

static rslt_result_t *span(int from, int to) {
    rslt_collector_t *c = rslt_collector_new();
    RSLT_AUTO_VALUE held = rslt_none();
    rslt_value_t low, high;
    RSLT_BIND(c, rslt_ok(token()), &held);
    RSLT_BIND(c, port(from), &low);
    RSLT_BIND(c, port(to), &high);
    return rslt_collector_finish(c, rslt_int(rslt_value_int(&high) - rslt_value_int(&low)));
}

static rslt_result_t *kept_if(bool keep) {
    RSLT_AUTO_RESULT result = rslt_ok(token());
    return keep ? rslt_move(&result) : NULL;
}

void test_macros(void) {
    CHECK(json_is(span(80, 90), "{\"value\":10,\"warnings\":[{\"message\":\"low\"},{\"message\":\"low\"}]}"));
    CHECK(json_is(span(80, -1), "{\"problems\":[{\"message\":\"-1 is no port\"}],\"warnings\":[{\"message\":\"low\"}]}"));
    CHECK(kept_if(false) == NULL && live_tokens == 0);
    RSLT_AUTO_RESULT kept = kept_if(true);
    CHECK(live_tokens == 1);

    for (int width = 254; width < 258; width++) {
        RSLT_AUTO_VALUE text = rslt_textf("%*d", width, 7);
        CHECK(rslt_value_text(&text).len == (size_t)width && rslt_value_text(&text).ptr[width - 1] == '7');
    }
    RSLT_AUTO_VALUE with_nul = rslt_textf("a%cb", 0);
    CHECK(STR_IS(rslt_value_text(&with_nul), "a\0b"));
    CHECK(!rslt_use_color(-1));
}
