
/* ---- Conveniences ------------------------------------------------------------------------------------------------ */

/** A NUL-terminated text as an rslt_str_t. NULL is empty. */
static inline rslt_str_t rslt_str(const char *text) {
    rslt_str_t str = {text ? text : "", text ? strlen(text) : 0};
    return str;
}

/** As `rslt_textf`, with a va_list. */
RSLT_NODISCARD RSLT_PRINTF(1, 0) static inline rslt_value_t rslt_vtextf(const char *format, va_list args) {
    if (!format) return rslt_text(format);
    char small[256];
    va_list again;
    va_copy(again, args);
    int len = vsnprintf(small, sizeof small, format, args);
    char *text = len < (int)sizeof small ? small : (char *)malloc((size_t)len + 1);
    if (!text) abort();
    if (text != small) vsnprintf(text, (size_t)len + 1, format, again);
    va_end(again);
    /* If the C library cannot format it, the format itself is the best text there is. */
    rslt_value_t value = len < 0 ? rslt_text(format) : rslt_text_n(text, (size_t)len);
    if (text != small) free(text);
    return value;
}

/** A text, formatted as by printf. */
RSLT_NODISCARD RSLT_PRINTF(1, 2) static inline rslt_value_t rslt_textf(const char *format, ...) {
    va_list args;
    va_start(args, format);
    rslt_value_t value = rslt_vtextf(format, args);
    va_end(args);
    return value;
}

/** A failure with one message, formatted as by printf. */
RSLT_NODISCARD RSLT_PRINTF(1, 2) static inline rslt_result_t *rslt_problemf(const char *format, ...) {
    if (!format) return rslt_problem(format);
    va_list args;
    va_start(args, format);
    rslt_value_t message = rslt_vtextf(format, args);
    va_end(args);
    return rslt_from_problem(rslt_problem_new(message));
}

/**
 * Early return that loses nothing. Takes `result` into the collector and its value into `*value`, which may be NULL. If
 * it failed, returns from your function with every problem and warning so far, and the collector is consumed.
 *
 *     rslt_collector_t *c = rslt_collector_new();
 *     RSLT_AUTO_VALUE low = rslt_none();   // so that an early return frees it
 *     RSLT_AUTO_VALUE high = rslt_none();
 *     RSLT_BIND(c, port(80), &low);
 *     RSLT_BIND(c, port(90), &high);
 *     return rslt_collector_finish(c, rslt_int(rslt_value_int(&high) - rslt_value_int(&low)));
 */
#define RSLT_BIND(collector, result, value)                                                                            \
    do {                                                                                                               \
        rslt_collector_t *rslt_bound_ = (collector);                                                                   \
        if (!rslt_collector_take(rslt_bound_, (result), (value)))                                                      \
            return rslt_collector_finish(rslt_bound_, rslt_none());                                                    \
    } while (0)

/** One function that a library offers. It consumes its input, passes a failure and warnings through, and never returns NULL. */
typedef struct rslt_function_t {
    const char *name;
    rslt_result_t *(*call)(rslt_result_t *input);
} rslt_function_t;

/**
 * The functions that a library offers to `NativeFunctions` in Python and on the JVM. The library exports a function that
 * returns its static table: `const rslt_functions_t *resultant_functions_v1(void)`.
 */
typedef struct rslt_functions_t {
    size_t count;
    const rslt_function_t *functions;
} rslt_functions_t;

/** Moves a result out of a variable and leaves NULL, so that an RSLT_AUTO_RESULT can be consumed or returned. */
RSLT_NODISCARD static inline rslt_result_t *rslt_move(rslt_result_t **variable) {
    rslt_result_t *result = variable ? *variable : NULL;
    if (variable) *variable = NULL;
    return result;
}

/*
 * Where the compiler can, these declare a variable that is freed when it leaves its scope. Always initialise it.
 *
 *     RSLT_AUTO_RESULT checked = check(path);
 *     RSLT_AUTO_STRING report = rslt_report(checked, NULL);
 *     RSLT_AUTO_VALUE name = rslt_none();
 */
#if defined(__GNUC__)
static inline void rslt_auto_result_(rslt_result_t **variable) { rslt_free(*variable); }
static inline void rslt_auto_file_(rslt_source_file_t **variable) { rslt_source_file_free(*variable); }
static inline void rslt_auto_string_(char **variable) { rslt_string_free(*variable); }
#define RSLT_AUTO_RESULT __attribute__((cleanup(rslt_auto_result_))) rslt_result_t *
#define RSLT_AUTO_STRING __attribute__((cleanup(rslt_auto_string_))) char *
#define RSLT_AUTO_FILE __attribute__((cleanup(rslt_auto_file_))) rslt_source_file_t *
#define RSLT_AUTO_VALUE __attribute__((cleanup(rslt_value_free))) rslt_value_t
#endif

#endif
