/*
 * Resultant: a result that holds a value, or every problem found, each with its place.
 * This file is generated: change ffi/src/c/ or bindings-c/header/, and run `make header`.
 *
 * The rules, for every function:
 *
 * Ownership. A `const` handle is borrowed. Any other handle, and any rslt_value_t passed by value, is consumed: always,
 *   also when the call fails or skips its callback. The one exception is a collector or collection that a call adds to.
 *   What a call returns is yours if it is not `const`. What is `const`, and any rslt_str_t, lives as long as the handle
 *   or value that it came from.
 *
 * Callbacks. A callback borrows its arguments for the call, and gives up what it returns. To pass a borrowed value on,
 *   use rslt_value_take. `ctx` is passed through untouched. A callback must return: no longjmp, and no C++ exception.
 *
 * Texts and arrays. A text is UTF-8 and NUL-terminated; a function that ends in `_n` takes a length instead, and then
 *   NUL is a character like any other. Both are copied. (NULL, 0) is empty. Bytes that are not UTF-8 read back as they
 *   were given, and become U+FFFD in every format and in other languages.
 *
 * Misuse. No function sets a last error. A NULL handle, callback or text, or a callback that returns NULL, gives a failure
 *   with the code `resultant.misuse`, after any problems that the result had. Readers give false, 0, NULL or the empty
 *   text. No panic crosses into C: it gives a failure with the code `resultant.panic`. Running out of memory aborts.
 *
 * Threads. Any number of threads may read one result, and any thread may consume it once the others are done.
 *
 * Other copies. A result may come from a library with its own copy of Resultant inside, which must stay loaded until the
 *   result is freed. Every other handle, value and text belongs to the copy that made it.
 */
#ifndef RESULTANT_H
#define RESULTANT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RSLT_VERSION "0.2.0"
#define RSLT_ABI_VERSION 1

#if defined(__GNUC__)
#define RSLT_NODISCARD __attribute__((warn_unused_result))
#define RSLT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define RSLT_NODISCARD
#define RSLT_PRINTF(text, first)
#endif

/** A value or one or more problems, and any warnings. */
typedef struct rslt_result_t rslt_result_t;

/** An ordered collection of problems, or of warnings and notes. */
typedef struct rslt_problems_t rslt_problems_t;

/** An error and its place. */
typedef struct rslt_problem_t rslt_problem_t;

/** `{"value": v}` or `{"problems": [...]}`. */
#define RSLT_DIALECT_STANDARD 0

/** `{"success": v}` or `{"failure": e}`, with `problems` beside it only if something would otherwise be lost. */
#define RSLT_DIALECT_SUCCESS_FAILURE 1

/* ---- Places in a text -------------------------------------------------------------------------------------------- */

/** The format that the name's extension says, or else the first of JSON, TOML and YAML that parses. */
#define RSLT_FORMAT_AUTO 0

/** JSON, with comments and trailing commas allowed. */
#define RSLT_FORMAT_JSON 1

/** JSON Lines. A path starts with the index of a line that is not blank. */
#define RSLT_FORMAT_JSONL 2

/** YAML. If there are several documents, a path starts with the index of one. */
#define RSLT_FORMAT_YAML 3

/** TOML. */
#define RSLT_FORMAT_TOML 4

/** CSV. A path is the index of a record, and then a column's name or number. */
#define RSLT_FORMAT_CSV 5

/** What a value holds. */
typedef enum rslt_kind_t {
    RSLT_KIND_NONE,
    RSLT_KIND_BOOL,
    RSLT_KIND_INT,
    RSLT_KIND_DOUBLE,
    RSLT_KIND_TEXT,
    RSLT_KIND_BYTES,
    RSLT_KIND_JSON,
    RSLT_KIND_POINTER,
    /** Made from bad input. It becomes a problem that says why, as soon as it is put in a result. */
    RSLT_KIND_INVALID,
} rslt_kind_t;

/** How serious a problem is. */
typedef enum rslt_severity_t {
    /** Only for NULL. */
    RSLT_SEVERITY_NONE,
    RSLT_SEVERITY_ERROR,
    RSLT_SEVERITY_WARNING,
    RSLT_SEVERITY_NOTE,
} rslt_severity_t;

/** Records problems and warnings as ordinary code finds them. Use one from one thread at a time. */
typedef struct rslt_collector_t rslt_collector_t;

/** A result that is worked out by the first `rslt_lazy_get`, and at most once. */
typedef struct rslt_lazy_t rslt_lazy_t;

/** A JSON, JSON Lines, YAML, TOML or CSV file that a person wrote. It never changes, so threads may share it. */
typedef struct rslt_source_file_t rslt_source_file_t;

/**
 * A value: none, a bool, an int64, a double, a text, bytes, JSON text or a pointer. Its members are private, and all
 * zeros is none. Passing one by value gives it up, so never copy one: use `rslt_value_take` or `rslt_value_clone`.
 */
typedef struct rslt_value_t {
    uint64_t private_kind;
    void *private_data[2];
} rslt_value_t;

/** Frees what a pointer points to. It may run on any thread. */
typedef void (*rslt_destroy_fn)(void *pointer);

/** A borrowed text. `ptr` is never NULL, and `ptr[len]` is NUL in a text that the library gives. It may hold NULs too. */
typedef struct rslt_str_t {
    const char *ptr;
    size_t len;
} rslt_str_t;

/** Borrowed bytes. */
typedef struct rslt_bytes_t {
    const uint8_t *ptr;
    size_t len;
} rslt_bytes_t;

/** Makes a result from a value that it may only read. */
typedef rslt_result_t *(*rslt_check_fn)(const rslt_value_t *value, void *ctx);

/** Makes a result from a value that it borrows. */
typedef rslt_result_t *(*rslt_then_fn)(rslt_value_t *value, void *ctx);

/** Makes a new value from one that it borrows. */
typedef rslt_value_t (*rslt_map_fn)(rslt_value_t *value, void *ctx);

/** Makes a result from problems. */
typedef rslt_result_t *(*rslt_recover_fn)(const rslt_problems_t *problems, void *ctx);

/** Says whether a value is good. */
typedef bool (*rslt_test_fn)(const rslt_value_t *value, void *ctx);

/** Looks at a value. */
typedef void (*rslt_on_ok_fn)(const rslt_value_t *value, void *ctx);

/** Looks at problems. */
typedef void (*rslt_on_err_fn)(const rslt_problems_t *problems, void *ctx);

/** Makes one value from several that it borrows. */
typedef rslt_value_t (*rslt_combine_fn)(rslt_value_t *values, size_t count, void *ctx);

/** Makes a result from one item of an array. */
typedef rslt_result_t *(*rslt_item_fn)(const void *item, void *ctx);

/** What `rslt_partition` gives. Free it with `rslt_partition_free`; you may first take values out of it. */
typedef struct rslt_partition_t {
    /** The values of the successes. */
    rslt_value_t *values;
    /** How many values there are. */
    size_t count;
    /** The problems of the failures. */
    rslt_problems_t *problems;
    /** The warnings and notes of both. */
    rslt_problems_t *warnings;
} rslt_partition_t;

/** Makes a value. */
typedef rslt_value_t (*rslt_make_fn)(void *ctx);

/** Makes a value from problems. */
typedef rslt_value_t (*rslt_fallback_fn)(const rslt_problems_t *problems, void *ctx);

/** Makes a result. */
typedef rslt_result_t *(*rslt_work_fn)(void *ctx);

/** Makes a lazy result from a value that it borrows. */
typedef rslt_lazy_t *(*rslt_then_lazy_fn)(rslt_value_t *value, void *ctx);

/** Consumes a result and makes the next. */
typedef rslt_result_t *(*rslt_step_fn)(rslt_result_t *result, void *ctx);

/** The members of problem details that the problems do not decide. 0 or NULL is the default. */
typedef struct rslt_problem_details_options_t {
    /** From 100 to 599; 422 by default. */
    int status;
    /** `about:blank` by default. */
    const char *type;
    /** The status's phrase by default. */
    const char *title;
    /** By default the message of a single problem, or else a count. */
    const char *detail;
} rslt_problem_details_options_t;

/** One step of a path: an index or a key. */
typedef struct rslt_segment_t {
    bool is_index;
    size_t index;
    rslt_str_t key;
} rslt_segment_t;

/** A place in a text. What is unknown is empty or 0. */
typedef struct rslt_source_t {
    rslt_str_t name;
    uint32_t line;
    uint32_t column;
    uint32_t end_line;
    uint32_t end_column;
} rslt_source_t;

/* ---- Replacing problems ------------------------------------------------------------------------------------------ */

/** Makes a problem from one that it may only read. To change a few fields, start from `rslt_problem_clone`. */
typedef rslt_problem_t *(*rslt_problem_fn)(const rslt_problem_t *problem, void *ctx);

/** The text of a source, so that a report can show its lines. The empty name stands for sources with no name. */
typedef struct rslt_source_text_t {
    rslt_str_t name;
    rslt_str_t text;
} rslt_source_text_t;

/** How a report looks. All zeros is the default. */
typedef struct rslt_report_options_t {
    const rslt_source_text_t *sources;
    size_t source_count;
    /** Show at most this many problems and warnings, or all for 0. */
    size_t limit;
    bool color;
} rslt_report_options_t;

/** What was unread in one result when it was freed: nothing, for an unchecked success. It is valid during the call. */
typedef struct rslt_loss_t {
    /** The unread problems. */
    const rslt_problems_t *problems;
    /** The unread warnings and notes. */
    const rslt_problems_t *warnings;
    /** Where the first was made: a file and line for code built with `-g`, and otherwise a function. */
    rslt_str_t origin;
    /** The report that the monitor prints. */
    rslt_str_t text;
} rslt_loss_t;

/** Is called with each loss. */
typedef void (*rslt_loss_fn)(const rslt_loss_t *loss, void *ctx);

/** Does some work. */
typedef void (*rslt_run_fn)(void *ctx);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* ---- Values ------------------------------------------------------------------------------------------------------ */

/** The value none, which stands for null and for no value. */
RSLT_NODISCARD rslt_value_t rslt_none(void);

/** A boolean. */
RSLT_NODISCARD rslt_value_t rslt_bool(bool value);

/** An integer. */
RSLT_NODISCARD rslt_value_t rslt_int(int64_t value);

/** A floating-point number. */
RSLT_NODISCARD rslt_value_t rslt_double(double value);

/** A copy of a text. */
RSLT_NODISCARD rslt_value_t rslt_text(const char *text);

/** As `rslt_text`, with a length. */
RSLT_NODISCARD rslt_value_t rslt_text_n(const char *text, size_t len);

/** A copy of some bytes. JSON cannot hold them. */
RSLT_NODISCARD rslt_value_t rslt_bytes(const void *bytes, size_t len);

/**
 * The value that a JSON text describes. An array, an object, or a number too long for an int64 or a double stays JSON,
 * made compact; anything else becomes its plain kind. Bad JSON gives an invalid value with the code `resultant.decode`.
 */
RSLT_NODISCARD rslt_value_t rslt_json(const char *json);

/** As `rslt_json`, with a length. */
RSLT_NODISCARD rslt_value_t rslt_json_n(const char *json, size_t len);

/**
 * A pointer. `destroy(pointer)` runs exactly once, when the last value or result that holds it is freed. For a pointer
 * that needs no freeing, `destroy` is NULL.
 */
RSLT_NODISCARD rslt_value_t rslt_pointer(void *pointer, rslt_destroy_fn destroy);

/** What the value holds. Each reader below gives false, 0, NULL or the empty text for another kind. */
rslt_kind_t rslt_value_kind(const rslt_value_t *value);

/** The boolean. */
bool rslt_value_bool(const rslt_value_t *value);

/** The integer. */
int64_t rslt_value_int(const rslt_value_t *value);

/** The double, or the nearest one to an integer, since JSON writes some doubles as integers. */
double rslt_value_double(const rslt_value_t *value);

/** The text, with the bytes that it was given. */
rslt_str_t rslt_value_text(const rslt_value_t *value);

/** The bytes. */
rslt_bytes_t rslt_value_bytes(const rslt_value_t *value);

/** The JSON text. */
rslt_str_t rslt_value_json(const rslt_value_t *value);

/** The pointer. The value still owns it. */
void *rslt_value_pointer(const rslt_value_t *value);

/** Moves the value out and leaves none. This is how a callback passes on the value that it borrowed. */
RSLT_NODISCARD rslt_value_t rslt_value_take(rslt_value_t *value);

/** A copy. A pointer is shared, and its destructor waits for the last holder. */
RSLT_NODISCARD rslt_value_t rslt_value_clone(const rslt_value_t *value);

/** Frees what the value holds and leaves none. */
void rslt_value_free(rslt_value_t *value);

/* ---- Making results ---------------------------------------------------------------------------------------------- */

/** A success. */
RSLT_NODISCARD rslt_result_t *rslt_ok(rslt_value_t value);

/** A failure with one message. See also `rslt_problemf`. */
RSLT_NODISCARD rslt_result_t *rslt_problem(const char *message);

/** As `rslt_problem`, with a length. */
RSLT_NODISCARD rslt_result_t *rslt_problem_n(const char *message, size_t len);

/**
 * A failure from an `errno` value: the system's text as the message, its name (`ENOENT`) as the code, and `file`, which
 * may be NULL, as the source.
 */
RSLT_NODISCARD rslt_result_t *rslt_problem_errno(int errnum, const char *file);

/** A failure with a problem that `rslt_problem_new` built. */
RSLT_NODISCARD rslt_result_t *rslt_from_problem(rslt_problem_t *problem);

/** A failure with all the problems of a collection that `rslt_problems_new` made. An empty one is a misuse. */
RSLT_NODISCARD rslt_result_t *rslt_from_problems(rslt_problems_t *problems);

/**
 * Runs `body` on the resource, then `close` whatever `body` found, and keeps the problems of both. The value is the
 * body's.
 */
RSLT_NODISCARD
rslt_result_t *rslt_using(rslt_value_t resource,
                          rslt_check_fn body,
                          rslt_then_fn close,
                          void *ctx);

/** A copy. Pointers in it are shared, and their destructors wait for the last holder. */
RSLT_NODISCARD rslt_result_t *rslt_clone(const rslt_result_t *result);

/** Frees a result, whichever copy of the library made it. NULL is fine. */
void rslt_free(rslt_result_t *result);

/** Whether the values, the problems and the warnings are equal. Pointers compare by address, and doubles by their bits. */
bool rslt_equal(const rslt_result_t *a, const rslt_result_t *b);

/* ---- Chaining ---------------------------------------------------------------------------------------------------- */

/** On a success, replaces the value with what `f` returns. */
RSLT_NODISCARD rslt_result_t *rslt_map(rslt_result_t *result, rslt_map_fn f, void *ctx);

/** On a success, the result that `f` returns. Earlier warnings stay in front. */
RSLT_NODISCARD rslt_result_t *rslt_then(rslt_result_t *result, rslt_then_fn f, void *ctx);

/** Replaces each problem's error with what `f` returns. The other fields stay, and so does a message that was given. */
RSLT_NODISCARD rslt_result_t *rslt_map_error(rslt_result_t *result, rslt_map_fn f, void *ctx);

/** On a failure, the result that `f` returns for the problems. Earlier warnings stay in front. */
RSLT_NODISCARD rslt_result_t *rslt_recover(rslt_result_t *result, rslt_recover_fn f, void *ctx);

/** On a success whose value fails `test`, a failure with `message`. */
RSLT_NODISCARD rslt_result_t *rslt_ensure(rslt_result_t *result, rslt_test_fn test, void *ctx, const char *message);

/** As `rslt_ensure`, with a whole problem. */
RSLT_NODISCARD
rslt_result_t *rslt_ensure_problem(rslt_result_t *result,
                                   rslt_test_fn test,
                                   void *ctx,
                                   rslt_problem_t *problem);

/** On a success, runs every check and gathers what they report. The value stays if none failed. */
RSLT_NODISCARD
rslt_result_t *rslt_validate(rslt_result_t *result,
                             const rslt_check_fn *checks,
                             size_t count,
                             void *ctx);

/** On a success, calls `f` with the value. */
RSLT_NODISCARD rslt_result_t *rslt_on_ok(rslt_result_t *result, rslt_on_ok_fn f, void *ctx);

/** On a failure, calls `f` with the problems. */
RSLT_NODISCARD rslt_result_t *rslt_on_err(rslt_result_t *result, rslt_on_err_fn f, void *ctx);

/** Puts a key in front of the path of every problem and warning. */
RSLT_NODISCARD rslt_result_t *rslt_at(rslt_result_t *result, const char *key);

/** As `rslt_at`, with a length. */
RSLT_NODISCARD rslt_result_t *rslt_at_n(rslt_result_t *result, const char *key, size_t len);

/** Puts an index in front of the path of every problem and warning. */
RSLT_NODISCARD rslt_result_t *rslt_at_index(rslt_result_t *result, size_t index);

/** Names the source of every problem and warning whose source has no name. */
RSLT_NODISCARD rslt_result_t *rslt_in_source(rslt_result_t *result, const char *name);

/** As `rslt_in_source`, with a length. */
RSLT_NODISCARD rslt_result_t *rslt_in_source_n(rslt_result_t *result, const char *name, size_t len);

/** Appends a warning. */
RSLT_NODISCARD rslt_result_t *rslt_warn(rslt_result_t *result, const char *message);

/** As `rslt_warn`, with a whole problem. */
RSLT_NODISCARD rslt_result_t *rslt_warn_problem(rslt_result_t *result, rslt_problem_t *problem);

/** Appends a note. */
RSLT_NODISCARD rslt_result_t *rslt_note(rslt_result_t *result, const char *message);

/** As `rslt_note`, with a whole problem. */
RSLT_NODISCARD rslt_result_t *rslt_note_problem(rslt_result_t *result, rslt_problem_t *problem);

/** Appends a problem. A success becomes a failure. */
RSLT_NODISCARD rslt_result_t *rslt_fail(rslt_result_t *result, const char *message);

/** As `rslt_fail`, with a whole problem. */
RSLT_NODISCARD rslt_result_t *rslt_fail_problem(rslt_result_t *result, rslt_problem_t *problem);

/** Appends the warnings, but not the notes, to the problems. */
RSLT_NODISCARD rslt_result_t *rslt_strict(rslt_result_t *result);

/** On a failure, appends the problems to the warnings and succeeds with `value`. */
RSLT_NODISCARD rslt_result_t *rslt_lenient(rslt_result_t *result, rslt_value_t value);

/** On a success of none, a failure with `message`. */
RSLT_NODISCARD rslt_result_t *rslt_require_value(rslt_result_t *result, const char *message);

/** As `rslt_require_value`, with a whole problem. */
RSLT_NODISCARD rslt_result_t *rslt_require_value_problem(rslt_result_t *result, rslt_problem_t *problem);

/** On a success of none, a success of `value`. */
RSLT_NODISCARD rslt_result_t *rslt_or_default(rslt_result_t *result, rslt_value_t value);

/** As `rslt_map`, but none passes through. */
RSLT_NODISCARD rslt_result_t *rslt_map_present(rslt_result_t *result, rslt_map_fn f, void *ctx);

/** As `rslt_then`, but none passes through. */
RSLT_NODISCARD rslt_result_t *rslt_then_present(rslt_result_t *result, rslt_then_fn f, void *ctx);

/* ---- Gathering --------------------------------------------------------------------------------------------------- */

/** The value that `f` makes of all the values, or all the problems. Every result in the array is consumed. */
RSLT_NODISCARD rslt_result_t *rslt_combine(rslt_result_t *const *results, size_t count, rslt_combine_fn f, void *ctx);

/**
 * A JSON array of all the values, or all the problems. Every result in the array is consumed. A value that JSON cannot
 * hold gives a problem with the code `resultant.encode`: gather bytes and pointers with `rslt_combine`.
 */
RSLT_NODISCARD rslt_result_t *rslt_collect(rslt_result_t *const *results, size_t count);

/**
 * As `rslt_collect` on what `f` returns for each of `count` items of `size` bytes, with each problem placed at its
 * item's index.
 */
RSLT_NODISCARD rslt_result_t *rslt_traverse(const void *items, size_t count, size_t size, rslt_item_fn f, void *ctx);

/** As `rslt_traverse`, but reads no item after the first failure. */
RSLT_NODISCARD
rslt_result_t *rslt_traverse_until_problem(const void *items,
                                           size_t count,
                                           size_t size,
                                           rslt_item_fn f,
                                           void *ctx);

/** As `rslt_traverse` with a key for each item: problems are placed at the key, and the value is a JSON object. */
RSLT_NODISCARD
rslt_result_t *rslt_traverse_map(const char *const *keys,
                                 const void *items,
                                 size_t count,
                                 size_t size,
                                 rslt_item_fn f,
                                 void *ctx);

/** As `rslt_traverse_map`, but reads no item after the first failure. */
RSLT_NODISCARD
rslt_result_t *rslt_traverse_map_until_problem(const char *const *keys,
                                               const void *items,
                                               size_t count,
                                               size_t size,
                                               rslt_item_fn f,
                                               void *ctx);

/** A JSON object of all the values by name, or all the problems, each placed at its name. Every result is consumed. */
RSLT_NODISCARD rslt_result_t *rslt_build(const char *const *names, rslt_result_t *const *results, size_t count);

/** Keeps the good values beside all the problems and warnings. Every result in the array is consumed. */
RSLT_NODISCARD rslt_partition_t rslt_partition(rslt_result_t *const *results, size_t count);

/** Frees what a partition holds, and leaves it empty. */
void rslt_partition_free(rslt_partition_t *partition);

/* ---- Collectors -------------------------------------------------------------------------------------------------- */

/** An empty collector. `rslt_collector_finish` consumes it, and the calls that add to it do not. */
RSLT_NODISCARD rslt_collector_t *rslt_collector_new(void);

/**
 * Records the result's problems and warnings, and returns whether it was a success. `*value` is overwritten with its
 * value, or with none, and is yours to free; `value` may be NULL. See also `RSLT_BIND`.
 */
bool rslt_collector_take(rslt_collector_t *collector, rslt_result_t *result, rslt_value_t *value);

/** Records a problem. */
void rslt_collector_add(rslt_collector_t *collector, const char *message);

/** As `rslt_collector_add`, with a whole problem. */
void rslt_collector_add_problem(rslt_collector_t *collector, rslt_problem_t *problem);

/** Records a warning. */
void rslt_collector_warn(rslt_collector_t *collector, const char *message);

/** As `rslt_collector_warn`, with a whole problem. */
void rslt_collector_warn_problem(rslt_collector_t *collector, rslt_problem_t *problem);

/** Records a note. */
void rslt_collector_note(rslt_collector_t *collector, const char *message);

/** As `rslt_collector_note`, with a whole problem. */
void rslt_collector_note_problem(rslt_collector_t *collector, rslt_problem_t *problem);

/** Whether no problem has been recorded. */
bool rslt_collector_is_ok(const rslt_collector_t *collector);

/** A success of `value`, or a failure with every problem recorded. */
RSLT_NODISCARD rslt_result_t *rslt_collector_finish(rslt_collector_t *collector, rslt_value_t value);

/** As `rslt_collector_finish`, but calls `f` for the value only if there is no problem. */
RSLT_NODISCARD
rslt_result_t *rslt_collector_finish_with(rslt_collector_t *collector,
                                          rslt_make_fn f,
                                          void *ctx);

/** Frees a collector without finishing it. NULL is fine. */
void rslt_collector_free(rslt_collector_t *collector);

/* ---- Reading results --------------------------------------------------------------------------------------------- */

/** Whether there is a value. */
RSLT_NODISCARD bool rslt_is_ok(const rslt_result_t *result);

/** Whether there are problems. NULL is neither a success nor a failure, so `!rslt_is_ok(r)` is the safer test. */
RSLT_NODISCARD bool rslt_is_err(const rslt_result_t *result);

/** The value, or NULL on a failure. */
const rslt_value_t *rslt_value(const rslt_result_t *result);

/** The first problem's error, or NULL on a success. */
const rslt_value_t *rslt_error(const rslt_result_t *result);

/** The problems, in order: none on a success. */
const rslt_problems_t *rslt_problems(const rslt_result_t *result);

/** The warnings and notes, in order. */
const rslt_problems_t *rslt_warnings(const rslt_result_t *result);

/** The value that `on_ok` or `on_err` returns. A NULL callback gives an invalid value. */
RSLT_NODISCARD
rslt_value_t rslt_fold(rslt_result_t *result,
                       rslt_map_fn on_ok,
                       rslt_fallback_fn on_err,
                       void *ctx);

/** As `rslt_fold`, for a result of a boolean. A value of another kind gives an invalid value. */
RSLT_NODISCARD
rslt_value_t rslt_branch(rslt_result_t *result,
                         rslt_make_fn if_true,
                         rslt_make_fn if_false,
                         rslt_fallback_fn on_err,
                         void *ctx);

/** The value, or `fallback`. */
RSLT_NODISCARD rslt_value_t rslt_unwrap_or(rslt_result_t *result, rslt_value_t fallback);

/** The value, or what `f` makes of the problems. */
RSLT_NODISCARD rslt_value_t rslt_unwrap_or_else(rslt_result_t *result, rslt_fallback_fn f, void *ctx);

/** Frees a result whose problems and warnings you discard on purpose. */
void rslt_ignore(rslt_result_t *result);

/* ---- Lazy results ------------------------------------------------------------------------------------------------ */

/**
 * A lazy result of what `f` returns. Nothing runs yet. Here and in each step below, `destroy(ctx)` runs exactly once: when
 * the callback has run or been skipped, or when the lazy result is freed without having run. `destroy` may be NULL. The
 * callbacks run on whichever thread asks first.
 */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy(rslt_work_fn f,
                       void *ctx,
                       rslt_destroy_fn destroy);

/**
 * A copy of the result. The first call does the work, and calls on other threads wait for it. Work that asks for its own
 * result gets a misuse; a chain that `rslt_lazy_then_lazy` leads back to itself has no result but that misuse.
 */
RSLT_NODISCARD
rslt_result_t *rslt_lazy_get(const rslt_lazy_t *lazy);

/** Another handle to the same work, to branch a chain from. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_clone(const rslt_lazy_t *lazy);

/** Frees a lazy result, whether or not it has run. NULL is fine. */
void rslt_lazy_free(rslt_lazy_t *lazy);

/** `rslt_map`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_map(rslt_lazy_t *lazy,
                           rslt_map_fn f,
                           void *ctx,
                           rslt_destroy_fn destroy);

/** `rslt_then`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_then(rslt_lazy_t *lazy,
                            rslt_then_fn f,
                            void *ctx,
                            rslt_destroy_fn destroy);

/** As `rslt_lazy_then`, with a callback that returns another lazy result. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_then_lazy(rslt_lazy_t *lazy,
                                 rslt_then_lazy_fn f,
                                 void *ctx,
                                 rslt_destroy_fn destroy);

/** `rslt_map_error`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_map_error(rslt_lazy_t *lazy,
                                 rslt_map_fn f,
                                 void *ctx,
                                 rslt_destroy_fn destroy);

/** `rslt_recover`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_recover(rslt_lazy_t *lazy,
                               rslt_recover_fn f,
                               void *ctx,
                               rslt_destroy_fn destroy);

/** `rslt_ensure`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_ensure(rslt_lazy_t *lazy,
                              rslt_test_fn test,
                              void *ctx,
                              rslt_destroy_fn destroy,
                              const char *message);

/** `rslt_validate`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_validate(rslt_lazy_t *lazy,
                                const rslt_check_fn *checks,
                                size_t count,
                                void *ctx,
                                rslt_destroy_fn destroy);

/** `rslt_on_ok`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_on_ok(rslt_lazy_t *lazy,
                             rslt_on_ok_fn f,
                             void *ctx,
                             rslt_destroy_fn destroy);

/** `rslt_on_err`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_on_err(rslt_lazy_t *lazy,
                              rslt_on_err_fn f,
                              void *ctx,
                              rslt_destroy_fn destroy);

/** `rslt_at`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_at(rslt_lazy_t *lazy, const char *key);

/** `rslt_at_index`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_at_index(rslt_lazy_t *lazy, size_t index);

/** `rslt_in_source`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_in_source(rslt_lazy_t *lazy, const char *name);

/** `rslt_warn`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_warn(rslt_lazy_t *lazy, const char *message);

/** `rslt_note`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_note(rslt_lazy_t *lazy, const char *message);

/** `rslt_fail`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_fail(rslt_lazy_t *lazy, const char *message);

/** `rslt_strict`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_strict(rslt_lazy_t *lazy);

/** `rslt_lenient`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_lenient(rslt_lazy_t *lazy, rslt_value_t value);

/** `rslt_require_value`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_require_value(rslt_lazy_t *lazy, const char *message);

/** `rslt_or_default`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_or_default(rslt_lazy_t *lazy, rslt_value_t value);

/** `rslt_map_present`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_map_present(rslt_lazy_t *lazy,
                                   rslt_map_fn f,
                                   void *ctx,
                                   rslt_destroy_fn destroy);

/** `rslt_then_present`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_then_present(rslt_lazy_t *lazy,
                                    rslt_then_fn f,
                                    void *ctx,
                                    rslt_destroy_fn destroy);

/** Defers any other steps, such as those that take a whole problem or a length: `f` gets the result and returns the next. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_step(rslt_lazy_t *lazy,
                            rslt_step_fn f,
                            void *ctx,
                            rslt_destroy_fn destroy);

/* ---- Building problems ------------------------------------------------------------------------------------------- */

/**
 * A problem with this error: a text, or any other value, which then shows as the message until you give one.
 * Each builder below consumes the problem and returns it. A bad argument is reported when the problem is used.
 */
RSLT_NODISCARD rslt_problem_t *rslt_problem_new(rslt_value_t error);

/** A problem of your own, copied from one that you borrowed. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_clone(const rslt_problem_t *problem);

/** Frees a problem of your own that you did not use. NULL is fine. */
void rslt_problem_free(rslt_problem_t *problem);

/** Gives the message, in place of the error's text. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_message(rslt_problem_t *problem, const char *message);

/** As `rslt_problem_with_message`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_message_n(rslt_problem_t *problem, const char *message, size_t len);

/** Sets the code, for programs: `port.range`. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_code(rslt_problem_t *problem, const char *code);

/** As `rslt_problem_with_code`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_code_n(rslt_problem_t *problem, const char *code, size_t len);

/** Sets the help, for people: how to fix it. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_help(rslt_problem_t *problem, const char *help);

/** As `rslt_problem_with_help`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_help_n(rslt_problem_t *problem, const char *help, size_t len);

/** Appends a cause, outermost first. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_cause(rslt_problem_t *problem, const char *cause);

/** As `rslt_problem_with_cause`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_cause_n(rslt_problem_t *problem, const char *cause, size_t len);

/** Names the source, usually a file. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_source(rslt_problem_t *problem, const char *name);

/** As `rslt_problem_with_source`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_with_source_n(rslt_problem_t *problem, const char *name, size_t len);

/** Puts a key in front of the path. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_at(rslt_problem_t *problem, const char *key);

/** As `rslt_problem_at`, with a length. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_at_n(rslt_problem_t *problem, const char *key, size_t len);

/** Puts an index in front of the path. */
RSLT_NODISCARD rslt_problem_t *rslt_problem_at_index(rslt_problem_t *problem, size_t index);

/**
 * Sets the place in the source. Lines and columns count from 1, columns in code points, and the end is exclusive. 0
 * stands for unknown. If you have byte offsets, use `rslt_problem_with_byte_range`.
 */
RSLT_NODISCARD
rslt_problem_t *rslt_problem_with_span(rslt_problem_t *problem,
                                       uint32_t line,
                                       uint32_t column,
                                       uint32_t end_line,
                                       uint32_t end_column);

/* ---- Problem details --------------------------------------------------------------------------------------------- */

/**
 * An `application/problem+json` body (RFC 9457) with each problem's message, pointer and code. `details` may be NULL.
 * If an argument of this call is a misuse, the body says so, with the status 500.
 */
RSLT_NODISCARD
char *rslt_to_problem_details(const rslt_result_t *result,
                              const rslt_problem_details_options_t *details);

/**
 * As `rslt_to_problem_details`, with at most `limit` errors, or all for 0. `instance` is a URI for this occurrence, and
 * `extensions` a JSON object of further members. Either may be NULL.
 */
RSLT_NODISCARD
char *rslt_to_problem_details_with(const rslt_result_t *result,
                                   const rslt_problem_details_options_t *details,
                                   size_t limit,
                                   const char *instance,
                                   const char *extensions);

/**
 * The failure that an HTTP error body describes, with each problem's message, path and code. Any other text reads as a
 * failure with the code `resultant.decode`.
 */
RSLT_NODISCARD rslt_result_t *rslt_from_problem_details(const char *body);

/** As `rslt_from_problem_details`, with a length. The bytes may be UTF-8 or UTF-16, and at most 256 MiB. */
RSLT_NODISCARD rslt_result_t *rslt_from_problem_details_n(const char *body, size_t len);

/* ---- Collections of problems ------------------------------------------------------------------------------------- */

/** An empty collection, for `rslt_problems_add` and then `rslt_from_problems`. */
RSLT_NODISCARD rslt_problems_t *rslt_problems_new(void);

/** Appends a problem. The collection is not consumed, but what you borrowed from it is no longer valid. */
void rslt_problems_add(rslt_problems_t *problems, rslt_problem_t *problem);

/** Frees a collection of your own. NULL is fine. */
void rslt_problems_free(rslt_problems_t *problems);

/** How many there are. */
size_t rslt_problems_len(const rslt_problems_t *problems);

/** The problem at `index`, or NULL past the end. */
const rslt_problem_t *rslt_problems_get(const rslt_problems_t *problems, size_t index);

/* ---- Reading a problem ------------------------------------------------------------------------------------------- */

/** The message that was given, or else the error's text. */
rslt_str_t rslt_problem_message(const rslt_problem_t *problem);

/** The error. That of a warning or a note is its text. */
const rslt_value_t *rslt_problem_error(const rslt_problem_t *problem);

/** The severity. */
rslt_severity_t rslt_problem_severity(const rslt_problem_t *problem);

/** The code, or the empty text. */
rslt_str_t rslt_problem_code(const rslt_problem_t *problem);

/** The help, or the empty text. */
rslt_str_t rslt_problem_help(const rslt_problem_t *problem);

/** How many segments the path has. */
size_t rslt_problem_path_len(const rslt_problem_t *problem);

/** A segment of the path, outermost first. Past the end it is the empty key. */
rslt_segment_t rslt_problem_path_get(const rslt_problem_t *problem, size_t index);

/** The place in a text. */
rslt_source_t rslt_problem_source(const rslt_problem_t *problem);

/** How many causes there are. */
size_t rslt_problem_causes_len(const rslt_problem_t *problem);

/** A cause, outermost first, or the empty text past the end. */
rslt_str_t rslt_problem_causes_get(const rslt_problem_t *problem, size_t index);

/** One line, such as `app.toml:3:8: error[port.range]: servers[0].port: is too large`. NULL for NULL. */
RSLT_NODISCARD char *rslt_problem_to_string(const rslt_problem_t *problem);

/** Replaces each whole problem with what `f` returns, to translate it, redact it or give it a code. The order stays. */
RSLT_NODISCARD rslt_result_t *rslt_map_problems(rslt_result_t *result, rslt_problem_fn f, void *ctx);

/** Replaces each warning and note with what `f` returns. The order and the severities stay. */
RSLT_NODISCARD rslt_result_t *rslt_map_warnings(rslt_result_t *result, rslt_problem_fn f, void *ctx);

/** `rslt_map_problems`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_map_problems(rslt_lazy_t *lazy,
                                    rslt_problem_fn f,
                                    void *ctx,
                                    rslt_destroy_fn destroy);

/** `rslt_map_warnings`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_map_warnings(rslt_lazy_t *lazy,
                                    rslt_problem_fn f,
                                    void *ctx,
                                    rslt_destroy_fn destroy);

/* ---- Formats ----------------------------------------------------------------------------------------------------- */

/**
 * The report for people: problems, then warnings, with help and causes, then a count, with no final line break.
 * `options` may be NULL. No format returns NULL: where it cannot write the result, it writes a failure that says why.
 */
RSLT_NODISCARD char *rslt_report(const rslt_result_t *result, const rslt_report_options_t *options);

/**
 * As `rslt_report`, in order of source name, line and column, with warnings among the problems. Entries with no place come
 * last, in their own order.
 */
RSLT_NODISCARD
char *rslt_report_sorted(const rslt_result_t *result,
                         const rslt_report_options_t *options);

/**
 * Whether a report on this file descriptor should have colour: it is a terminal, `NO_COLOR` is unset or empty, and `TERM`
 * is not `dumb`.
 */
bool rslt_use_color(int fd);

/**
 * Compact JSON that every language reads. For a value that JSON cannot hold (bytes, a pointer, NaN) it is the JSON of a
 * failure with the code `resultant.encode`. Such an error is written as its message alone.
 */
RSLT_NODISCARD char *rslt_to_json(const rslt_result_t *result);

/** As `rslt_to_json`, in one of the `RSLT_DIALECT_` forms. */
RSLT_NODISCARD char *rslt_to_json_as(const rslt_result_t *result, int dialect);

/** Reads either dialect. What is not a result reads as a failure with the code `resultant.decode` that says why and where. */
RSLT_NODISCARD
rslt_result_t *rslt_from_json(const char *json);

/** As `rslt_from_json`, with a length. The bytes may be UTF-8 or UTF-16, and at most 256 MiB. */
RSLT_NODISCARD rslt_result_t *rslt_from_json_n(const char *json, size_t len);

/** As `rslt_from_json_n`, with another limit on the size. */
RSLT_NODISCARD rslt_result_t *rslt_from_json_within(const char *json, size_t len, size_t max_bytes);

/** Frees a text that the library returned as `char *`. Do not shorten it first. NULL is fine. */
void rslt_string_free(char *text);

/** A SARIF 2.1.0 log of one run of `tool`, with a result for each problem, warning and note. `version` may be NULL. */
RSLT_NODISCARD char *rslt_to_sarif(const rslt_result_t *result, const char *tool, const char *version);

/**
 * Gives each problem and warning the span that its path points at in `text`, the text that the data came from. One that
 * has a line already, or a source of another name, is left alone. If the text does not parse, each gets the name alone,
 * and a note with the code `resultant.locate` says why.
 */
RSLT_NODISCARD rslt_result_t *rslt_locate(rslt_result_t *result, const char *name, const char *text);

/** As `rslt_locate`, with the text's length and one of the `RSLT_FORMAT_` values. */
RSLT_NODISCARD
rslt_result_t *rslt_locate_as(rslt_result_t *result,
                              const char *name,
                              const char *text,
                              size_t len,
                              int format);

/** `rslt_locate`, deferred. */
RSLT_NODISCARD rslt_lazy_t *rslt_lazy_locate(rslt_lazy_t *lazy, const char *name, const char *text);

/** `rslt_locate_as`, deferred. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_locate_as(rslt_lazy_t *lazy,
                                 const char *name,
                                 const char *text,
                                 size_t len,
                                 int format);

/**
 * As `rslt_at`, for all the segments of a JSON pointer such as `/servers/0`, or of a dotted path such as `servers[0].port`.
 * This is what other languages write as `at(parse_path(text))`.
 */
RSLT_NODISCARD
rslt_result_t *rslt_at_path(rslt_result_t *result,
                            const char *path);

/**
 * Sets a problem's source to the bytes from `start` up to `end` of a named text, as lines and columns. A range that
 * reaches past the text, or splits a character, is moved to fit. Each call reads the text up to `end`.
 */
RSLT_NODISCARD
rslt_problem_t *rslt_problem_with_byte_range(rslt_problem_t *problem,
                                             const rslt_source_text_t *source,
                                             size_t start,
                                             size_t end);

/* ---- Source files ------------------------------------------------------------------------------------------------ */

/**
 * Reads a file in UTF-8 or UTF-16. Its name is `path`. It never returns NULL: if the file cannot be read or decoded,
 * `rslt_source_file_parse` says why.
 */
RSLT_NODISCARD rslt_source_file_t *rslt_source_file_read(const char *path);

/**
 * A file with these bytes, which are copied. The extension of `name` says its format, and failing that it is the first of
 * JSON, TOML and YAML that parses.
 */
RSLT_NODISCARD
rslt_source_file_t *rslt_source_file_new(const char *name,
                                         const char *text,
                                         size_t len);

/** The same file in one of the `RSLT_FORMAT_` formats, whatever its name. */
RSLT_NODISCARD rslt_source_file_t *rslt_source_file_with_format(rslt_source_file_t *file, int format);

/** The same file, where the empty cells of a CSV are absent from its data. */
RSLT_NODISCARD
rslt_source_file_t *rslt_source_file_with_omit_empty(rslt_source_file_t *file,
                                                     bool omit_empty);

/** Frees a file. Results that were made from it stay valid. NULL is fine. */
void rslt_source_file_free(rslt_source_file_t *file);

/** The name that problems get as their source. */
rslt_str_t rslt_source_file_name(const rslt_source_file_t *file);

/** The text in UTF-8, without a byte-order mark. It is empty if the file could not be read. */
rslt_str_t rslt_source_file_text(const rslt_source_file_t *file);

/** The headings of a CSV, as a JSON array that you own. It is none for another format, or if the file does not parse. */
RSLT_NODISCARD rslt_value_t rslt_source_file_headings(const rslt_source_file_t *file);

/** The place of the member or item at a path of `len` segments. Its line is 0 if the file has no such member. */
rslt_source_t rslt_source_file_source_of(const rslt_source_file_t *file,
                                         const rslt_segment_t *path,
                                         size_t len);

/**
 * The data, as a JSON value or a scalar, or the problems of reading it, each with its line. Dates and times are texts. An
 * infinity or a NaN, which JSON lacks, is a problem at its member.
 */
RSLT_NODISCARD
rslt_result_t *rslt_source_file_parse(const rslt_source_file_t *file);

/**
 * `rslt_source_file_parse`, then `f` on the data, and then `rslt_locate_file`. After a repeated key, `f` still runs, on the
 * last value. A problem that `f` finds in several records of a CSV, for a column that the header lacks, is given once.
 */
RSLT_NODISCARD
rslt_result_t *rslt_source_file_check(const rslt_source_file_t *file,
                                      rslt_then_fn f,
                                      void *ctx);

/** As `rslt_locate`, in the data that `rslt_source_file_parse` reads from this file. */
RSLT_NODISCARD rslt_result_t *rslt_locate_file(rslt_result_t *result, const rslt_source_file_t *file);

/**
 * As `rslt_locate_file`, in layers of settings, where each file overrides those before it. A problem is placed in the last
 * file that has its whole path, or else in the last that has most of it.
 */
RSLT_NODISCARD
rslt_result_t *rslt_locate_files(rslt_result_t *result,
                                 const rslt_source_file_t *const *files,
                                 size_t count);

/** `rslt_locate_file`, deferred. The file may be freed at once. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_locate_file(rslt_lazy_t *lazy,
                                   const rslt_source_file_t *file);

/** `rslt_locate_files`, deferred. The files may be freed at once. */
RSLT_NODISCARD
rslt_lazy_t *rslt_lazy_locate_files(rslt_lazy_t *lazy,
                                    const rslt_source_file_t *const *files,
                                    size_t count);

/**
 * As `rslt_report`, or with `sort` as `rslt_report_sorted`, and it shows the lines of these files too. For a CSV, a path is
 * shown without its record's index.
 */
RSLT_NODISCARD
char *rslt_report_files(const rslt_result_t *result,
                        const rslt_source_file_t *const *files,
                        size_t count,
                        const rslt_report_options_t *options,
                        bool sort);

/* ---- The monitor ------------------------------------------------------------------------------------------------- */

/**
 * With `RESULTANT_MONITOR=1` in the environment, a result that is freed with unread problems or warnings, or is still
 * unread at exit, is reported on standard error. With `all`, so is a success that nobody checked.
 * This sends the reports to `listener` instead, on whichever thread frees the result; NULL undoes that. `ctx` must stay
 * valid until the process ends.
 */
void rslt_set_listener(rslt_loss_fn listener, void *ctx);

/**
 * For tests: runs `body`, and returns how many of the results that it made on this thread were freed unread. With `all`, a
 * success that nobody checked counts too. Each loss then goes to `on_loss`, which may be NULL. It needs no environment
 * variable, and other threads' losses are not seen.
 */
size_t rslt_watch(bool all,
                  rslt_run_fn body,
                  rslt_loss_fn on_loss,
                  void *ctx);

/* ---- Versions ---------------------------------------------------------------------------------------------------- */

/** The library's version, such as `1.2.3`. `RSLT_VERSION` is the header's. */
const char *rslt_version(void);

/** The library's ABI version, which is also in its SONAME. `RSLT_ABI_VERSION` is the header's. */
uint32_t rslt_abi_version(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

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
