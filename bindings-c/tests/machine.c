#include "machine.h"

#include <inttypes.h>

#define MAX 32
#define IS(name) (strcmp(word, (name)) == 0)

static rslt_result_t *stack[MAX];
static size_t depth, source_count;
static rslt_problem_t *draft;
static rslt_collector_t *collector;
static rslt_value_t texts[MAX][2];
static rslt_source_file_t *files[MAX];
static size_t file_count;
#define FILES ((const rslt_source_file_t *const *)files)
static int calls;
/* The lazy results stand apart; `lazy_depth` is the height of the stack under the last one. */
static rslt_lazy_t *lazies[MAX];
static size_t lazy_count, lazy_depth;

/* The current step's argument, whole and as words. */
static char *arg;
static size_t arg_len, word_count;
static const char *words[MAX];
static char word_buffer[4096];

static rslt_result_t *pop(void) { return stack[--depth]; }
static rslt_result_t **pop_many(size_t count) { return &stack[depth -= count]; }
static size_t number(void) { return strtoul(arg, NULL, 10); }

static rslt_value_t value(void) {
    char *end;
    int64_t integer = strtoll(arg, &end, 10);
    if (arg_len && end == arg + arg_len) return rslt_int(integer);
    if (!arg_len || strcmp(arg, "null") == 0) return rslt_none();
    if (strcmp(arg, "true") == 0 || strcmp(arg, "false") == 0) return rslt_bool(*arg == 't');
    return rslt_text_n(arg, arg_len);
}

static void write_value(FILE *out, rslt_value_t shown) {
    rslt_problem_t *problem = rslt_problem_new(shown);
    fwrite(rslt_problem_message(problem).ptr, 1, rslt_problem_message(problem).len, out);
    rslt_problem_free(problem);
}

/* Whether the step can use the function that takes a plain text. */
static bool plain(void) { return arg_len && strlen(arg) == arg_len; }

static rslt_problem_t *whole(void) {
    rslt_problem_t *problem = arg_len ? rslt_problem_new(rslt_text_n(arg, arg_len)) : draft;
    if (!arg_len) draft = NULL;
    return problem;
}

#define COUNTED(type, name, parameter, answer)                                                                         \
    static type name(parameter, void *ctx) {                                                                           \
        (void)it;                                                                                                      \
        (void)ctx;                                                                                                     \
        calls++;                                                                                                       \
        return answer;                                                                                                 \
    }

COUNTED(rslt_value_t, add, rslt_value_t *it, rslt_int(rslt_value_int(it) + (int64_t)(intptr_t)ctx))
COUNTED(rslt_result_t *, then_answer, rslt_value_t *it, rslt_clone(ctx))
COUNTED(rslt_result_t *, recover_answer, const rslt_problems_t *it, rslt_clone(ctx))
COUNTED(rslt_result_t *, recover_count, const rslt_problems_t *it, rslt_ok(rslt_int((int64_t)rslt_problems_len(it))))
COUNTED(rslt_result_t *, next_answer, const rslt_value_t *it, rslt_move((*(rslt_result_t ***)ctx)++))
COUNTED(rslt_result_t *, item_answer, const void *it, rslt_clone(*(rslt_result_t *const *)it))
COUNTED(rslt_result_t *, close_resource, rslt_value_t *it, arg_len ? rslt_problem(arg) : rslt_ok(rslt_none()))
COUNTED(bool, positive, const rslt_value_t *it, rslt_value_int(it) > 0)

static rslt_value_t append(rslt_value_t *error, void *suffix) {
    calls++;
    return rslt_value_kind(error) == RSLT_KIND_INT ? rslt_textf("%" PRId64 "%s", rslt_value_int(error), (char *)suffix)
                                                   : rslt_textf("%s%s", rslt_value_text(error).ptr, (char *)suffix);
}

static rslt_problem_t *replace(const rslt_problem_t *old, void *argument) {
    const char *how = argument, *text = strchr(how, ' ') + 1;
    calls++;
    if (*how == 'c') return rslt_problem_with_code(rslt_problem_clone(old), text);
    if (*how == 'n') return rslt_problem_new(rslt_text(text));
    RSLT_AUTO_VALUE message = rslt_textf("%s%s", rslt_problem_message(old).ptr, text);
    return rslt_problem_with_message(rslt_problem_clone(old), rslt_value_text(&message).ptr);
}

static void saw_value(const rslt_value_t *it, void *ctx) { (void)it, (void)ctx, calls++; }
static void saw_problems(const rslt_problems_t *it, void *ctx) { (void)it, (void)ctx, calls++; }
static rslt_value_t counted_value(void *ctx) { return (void)ctx, calls++, value(); }
static rslt_value_t yes(void *ctx) { return (void)ctx, rslt_text("yes"); }
static rslt_value_t no(void *ctx) { return (void)ctx, rslt_text("no"); }
static rslt_value_t err(const rslt_problems_t *it, void *ctx) { return (void)it, (void)ctx, rslt_text("err"); }
static rslt_value_t fold_ok(rslt_value_t *it, void *out) { return fputs("ok ", out), rslt_value_take(it); }

static rslt_value_t count_problems(const rslt_problems_t *all, void *out) {
    if (out) fputs("err ", out);
    return rslt_int((int64_t)rslt_problems_len(all));
}

static rslt_value_t list(rslt_value_t *values, size_t count, void *ctx) {
    (void)ctx;
    rslt_result_t *each[MAX];
    for (size_t i = 0; i < count; i++) each[i] = rslt_ok(rslt_value_take(&values[i]));
    return rslt_unwrap_or(rslt_collect(each, count), rslt_none());
}

static void discard(rslt_result_t **results, size_t count) {
    for (size_t i = 0; i < count; i++) rslt_free(results[i]);
}

static void add_file(void);

static bool prepare(const char *word) {
    if (IS("draft")) draft = rslt_problem_new(value());
    else if (IS("message")) draft = rslt_problem_with_message_n(draft, arg, arg_len);
    else if (IS("code")) draft = rslt_problem_with_code_n(draft, arg, arg_len);
    else if (IS("help")) draft = rslt_problem_with_help_n(draft, arg, arg_len);
    else if (IS("cause")) draft = rslt_problem_with_cause_n(draft, arg, arg_len);
    else if (IS("source")) {
        uint32_t n[4];
        for (size_t i = 0; i < 4; i++) n[i] = (uint32_t)atoi(words[i]);
        draft = rslt_problem_with_source(rslt_problem_with_span(draft, n[0], n[1], n[2], n[3]), word_count > 4 ? words[4] : "");
    } else if (IS("text")) {
        texts[source_count][0] = rslt_text(words[0]);
        texts[source_count++][1] = rslt_text(arg + strlen(words[0]) + 1);
    } else if (IS("file")) add_file();
    else if (IS("collector")) collector = rslt_collector_new();
    else if (IS("add")) plain() ? rslt_collector_add(collector, arg) : rslt_collector_add_problem(collector, whole());
    else if (IS("add_warning")) plain() ? rslt_collector_warn(collector, arg) : rslt_collector_warn_problem(collector, whole());
    else if (IS("add_note")) plain() ? rslt_collector_note(collector, arg) : rslt_collector_note_problem(collector, whole());
    else return false;
    return true;
}

static rslt_result_t *make(const char *word) {
    if (IS("ok")) return rslt_ok(value());
    if (IS("problem")) return arg_len ? rslt_problem_n(arg, arg_len) : rslt_from_problem(whole());
    if (IS("from_json")) return rslt_from_json_n(arg, arg_len);
    if (IS("from_problem_details")) return rslt_from_problem_details_n(arg, arg_len);
    if (IS("from_problems")) {
        rslt_problems_t *all = rslt_problems_new();
        for (size_t i = 0; i < word_count; i++) rslt_problems_add(all, rslt_problem_new(rslt_text(words[i])));
        return rslt_from_problems(all);
    }
    if (IS("round_trip") || IS("round_trip_dialect")) {
        RSLT_AUTO_RESULT top = pop();
        RSLT_AUTO_STRING json = rslt_to_json_as(top, IS("round_trip") ? RSLT_DIALECT_STANDARD : RSLT_DIALECT_SUCCESS_FAILURE);
        return rslt_from_json(json);
    }
    if (IS("using")) {
        rslt_result_t **body = pop_many(1);
        return rslt_using(token(), next_answer, close_resource, &body);
    }
    return NULL;
}

static int format_named(const char *name) {
    static const char *const names[] = {"auto", "json", "jsonl", "yaml", "toml", "csv"};
    static const int formats[] = {RSLT_FORMAT_AUTO, RSLT_FORMAT_JSON, RSLT_FORMAT_JSONL, RSLT_FORMAT_YAML, RSLT_FORMAT_TOML, RSLT_FORMAT_CSV};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(name, names[i]) == 0) return formats[i];
    }
    return -1;
}

/* The text that the last `text` step gave this name. */
static rslt_str_t text_named(const char *name) {
    size_t i = source_count - 1;
    while (strcmp(rslt_value_text(&texts[i][0]).ptr, name) != 0) i--;
    return rslt_value_text(&texts[i][1]);
}

static rslt_result_t *chain(const char *word) {
    if (IS("map")) return rslt_map(pop(), add, (void *)number());
    if (IS("map_present")) return rslt_map_present(pop(), add, (void *)number());
    if (IS("then") || IS("then_present") || IS("recover")) {
        RSLT_AUTO_RESULT answer = pop();
        if (IS("recover")) return rslt_recover(pop(), recover_answer, answer);
        return (IS("then") ? rslt_then : rslt_then_present)(pop(), then_answer, answer);
    }
    if (IS("validate")) {
        rslt_check_fn checks[MAX];
        for (size_t i = 0; i < number(); i++) checks[i] = next_answer;
        rslt_result_t **answers = pop_many(number()), **next = answers;
        rslt_result_t *checked = rslt_validate(pop(), checks, number(), &next);
        discard(answers, number());
        return checked;
    }
    if (IS("recover_count")) return rslt_recover(pop(), recover_count, NULL);
    if (IS("map_error")) return rslt_map_error(pop(), append, arg);
    if (IS("map_problems")) return rslt_map_problems(pop(), replace, arg);
    if (IS("map_warnings")) return rslt_map_warnings(pop(), replace, arg);
    if (IS("ensure")) return plain() ? rslt_ensure(pop(), positive, NULL, arg) : rslt_ensure_problem(pop(), positive, NULL, whole());
    if (IS("on_ok")) return rslt_on_ok(pop(), saw_value, NULL);
    if (IS("on_err")) return rslt_on_err(pop(), saw_problems, NULL);
    if (IS("at")) return plain() ? rslt_at(pop(), arg) : rslt_at_n(pop(), arg, arg_len);
    if (IS("at_index")) return rslt_at_index(pop(), number());
    if (IS("in_source")) return rslt_in_source(pop(), arg);
    if (IS("locate")) {
        rslt_str_t text = text_named(words[0]);
        return words[1] ? rslt_locate_as(pop(), words[0], text.ptr, text.len, format_named(words[1])) : rslt_locate(pop(), words[0], text.ptr);
    }
    if (IS("locate_file")) return rslt_locate_file(pop(), files[file_count - 1]);
    if (IS("locate_files")) return rslt_locate_files(pop(), FILES, file_count);
    if (IS("at_path")) return rslt_at_path(pop(), arg);
    if (IS("parse")) return rslt_source_file_parse(files[file_count - 1]);
    if (IS("check")) {
        RSLT_AUTO_RESULT answer = pop();
        return rslt_source_file_check(files[file_count - 1], then_answer, answer);
    }
    if (IS("warn")) return plain() ? rslt_warn(pop(), arg) : rslt_warn_problem(pop(), whole());
    if (IS("note")) return plain() ? rslt_note(pop(), arg) : rslt_note_problem(pop(), whole());
    if (IS("fail")) return plain() ? rslt_fail(pop(), arg) : rslt_fail_problem(pop(), whole());
    if (IS("require_value")) return plain() ? rslt_require_value(pop(), arg) : rslt_require_value_problem(pop(), whole());
    if (IS("strict")) return rslt_strict(pop());
    if (IS("lenient")) return rslt_lenient(pop(), value());
    if (IS("or_default")) return rslt_or_default(pop(), value());
    return NULL;
}

static rslt_result_t *work(void *result) { return calls++, rslt_clone(result); }
static void free_result(void *result) { rslt_free(result); }
static void free_lazy(void *lazy) { rslt_lazy_free(lazy); }
COUNTED(rslt_lazy_t *, lazy_answer, rslt_value_t *it, rslt_lazy_clone(ctx))
COUNTED(rslt_result_t *, check_answer, const rslt_value_t *it, rslt_clone(ctx))

static bool lazy_on_top(void) { return lazy_count && lazy_depth == depth; }

static rslt_lazy_t *defer_step(const char *word, rslt_lazy_t *top) {
    if (IS("then") && lazy_count) return rslt_lazy_then_lazy(lazies[--lazy_count], lazy_answer, top, free_lazy);
    if (IS("map")) return rslt_lazy_map(top, add, (void *)number(), NULL);
    if (IS("map_present")) return rslt_lazy_map_present(top, add, (void *)number(), NULL);
    if (IS("map_error")) return rslt_lazy_map_error(top, append, strdup(arg), free);
    if (IS("map_problems")) return rslt_lazy_map_problems(top, replace, strdup(arg), free);
    if (IS("map_warnings")) return rslt_lazy_map_warnings(top, replace, strdup(arg), free);
    if (IS("ensure")) return rslt_lazy_ensure(top, positive, NULL, NULL, arg);
    if (IS("on_ok")) return rslt_lazy_on_ok(top, saw_value, NULL, NULL);
    if (IS("on_err")) return rslt_lazy_on_err(top, saw_problems, NULL, NULL);
    if (IS("at")) return rslt_lazy_at(top, arg);
    if (IS("at_index")) return rslt_lazy_at_index(top, number());
    if (IS("in_source")) return rslt_lazy_in_source(top, arg);
    if (IS("locate")) {
        rslt_str_t text = text_named(words[0]);
        return words[1] ? rslt_lazy_locate_as(top, words[0], text.ptr, text.len, format_named(words[1])) : rslt_lazy_locate(top, words[0], text.ptr);
    }
    if (IS("locate_file")) return rslt_lazy_locate_file(top, files[file_count - 1]);
    if (IS("locate_files")) return rslt_lazy_locate_files(top, FILES, file_count);
    if (IS("warn")) return rslt_lazy_warn(top, arg);
    if (IS("note")) return rslt_lazy_note(top, arg);
    if (IS("fail")) return rslt_lazy_fail(top, arg);
    if (IS("require_value")) return rslt_lazy_require_value(top, arg);
    if (IS("strict")) return rslt_lazy_strict(top);
    if (IS("lenient")) return rslt_lazy_lenient(top, value());
    check(IS("or_default"), word, __FILE__, __LINE__);
    return rslt_lazy_or_default(top, value());
}

static bool defer(const char *word) {
    rslt_lazy_t *next;
    if (IS("lazy")) next = rslt_lazy(work, pop(), free_result);
    else if (IS("get")) return (stack[depth++] = rslt_lazy_get(lazies[lazy_count - 1]));
    else if (IS("pop")) return rslt_ignore(pop()), true;
    else if (!lazy_count || IS("ok") || IS("problem") || IS("calls")) return false;
    else if (lazy_on_top()) next = defer_step(word, lazies[--lazy_count]);
    else if (IS("then")) next = rslt_lazy_then(lazies[--lazy_count], then_answer, pop(), free_result);
    else if (IS("then_present")) next = rslt_lazy_then_present(lazies[--lazy_count], then_answer, pop(), free_result);
    else if (IS("recover")) next = rslt_lazy_recover(lazies[--lazy_count], recover_answer, pop(), free_result);
    else if (IS("validate") && number() == 1) next = rslt_lazy_validate(lazies[--lazy_count], (rslt_check_fn[]){check_answer}, 1, pop(), free_result);
    else return false;
    lazies[lazy_count++] = next;
    lazy_depth = depth;
    return true;
}

static rslt_result_t *block(rslt_result_t **results) {
    rslt_collector_t *c = rslt_collector_new();
    for (size_t i = 0; i < word_count; i++) {
        calls++;
        if (strcmp(words[i], "bind") == 0) RSLT_BIND(c, rslt_move(&results[i]), NULL);
        else rslt_collector_take(c, rslt_move(&results[i]), NULL);
    }
    return rslt_collector_finish(c, rslt_text("done"));
}

static rslt_result_t *gather(const char *word) {
    if (IS("combine")) return rslt_combine(pop_many(number()), number(), list, NULL);
    if (IS("collect")) return rslt_collect(pop_many(number()), number());
    if (IS("build")) return rslt_build(words, pop_many(word_count), word_count);
    if (IS("finish") || IS("finish_with")) {
        rslt_collector_t *done = collector;
        collector = NULL;
        return IS("finish") ? rslt_collector_finish(done, value()) : rslt_collector_finish_with(done, counted_value, NULL);
    }
    bool by_index = IS("traverse") || IS("traverse_until_problem");
    if (!by_index && !IS("traverse_map") && !IS("traverse_map_until_problem") && !IS("binding")) return NULL;
    size_t count = by_index ? number() : word_count;
    rslt_result_t **items = pop_many(count), *all;
    if (IS("binding")) all = block(items);
    else if (by_index) all = (IS("traverse") ? rslt_traverse : rslt_traverse_until_problem)(items, count, sizeof *items, item_answer, NULL);
    else all = (IS("traverse_map") ? rslt_traverse_map : rslt_traverse_map_until_problem)(words, items, count, sizeof *items, item_answer, NULL);
    discard(items, count);
    return all;
}

static void write_text(FILE *out, char *text) {
    fputs(text, out);
    rslt_string_free(text);
}

/* Writes one part of each problem, joined by commas; or with no part, the one-line forms. */
static void write_each(FILE *out, const rslt_problems_t *all, rslt_str_t (*part)(const rslt_problem_t *)) {
    for (size_t i = 0; i < rslt_problems_len(all); i++) {
        if (i) fputc(part ? ',' : '\n', out);
        if (part) fputs(part(rslt_problems_get(all, i)).ptr, out);
        else write_text(out, rslt_problem_to_string(rslt_problems_get(all, i)));
    }
}

static void add_file(void) {
    bool has_text = false;
    for (size_t i = 0; i < source_count; i++) has_text |= strcmp(rslt_value_text(&texts[i][0]).ptr, words[0]) == 0;
    rslt_source_file_t *file = has_text ? rslt_source_file_new(words[0], text_named(words[0]).ptr, text_named(words[0]).len) : rslt_source_file_read(words[0]);
    for (size_t i = 1; i < word_count; i++) {
        bool omit_empty = strcmp(words[i], "omit_empty") == 0;
        file = omit_empty ? rslt_source_file_with_omit_empty(file, true) : rslt_source_file_with_format(file, format_named(words[i]));
    }
    files[file_count++] = file;
}

static void write_span(FILE *out, rslt_source_t at) {
    fprintf(out, "%s %" PRIu32 ":%" PRIu32 "-%" PRIu32 ":%" PRIu32, at.name.ptr, at.line, at.column, at.end_line, at.end_column);
}

static void write_source_of(FILE *out, const rslt_problem_t *problem) {
    rslt_segment_t path[MAX];
    for (size_t i = 0; i < rslt_problem_path_len(problem); i++) path[i] = rslt_problem_path_get(problem, i);
    rslt_source_t at = rslt_source_file_source_of(files[file_count - 1], path, rslt_problem_path_len(problem));
    at.line ? write_span(out, at) : (void)fputs("null", out);
}

/* The cases' headings have no character that JSON escapes, so dropping its marks leaves them joined by commas. */
static void write_headings(FILE *out) {
    rslt_value_t headings = rslt_source_file_headings(files[file_count - 1]);
    const char *json = rslt_value_kind(&headings) == RSLT_KIND_NONE ? "null" : rslt_value_json(&headings).ptr;
    for (; *json; json++) {
        if (!strchr("[\"]", *json)) fputc(*json, out);
    }
    rslt_value_free(&headings);
}

static char *report(const rslt_result_t *top) {
    rslt_source_text_t sources[MAX];
    for (size_t i = 0; i < source_count; i++) {
        sources[i] = (rslt_source_text_t){rslt_value_text(&texts[i][0]), rslt_value_text(&texts[i][1])};
    }
    size_t limit = word_count ? strtoul(words[word_count - 1], NULL, 10) : 0;
    rslt_report_options_t options = {sources, source_count, limit, strstr(arg, "color") != NULL};
    return (strstr(arg, "sort") ? rslt_report_sorted : rslt_report)(top, &options);
}

static void write_spans(FILE *out, const rslt_result_t *top) {
    size_t problems = rslt_problems_len(rslt_problems(top)), all = problems + rslt_problems_len(rslt_warnings(top));
    for (size_t i = 0; i < all; i++) {
        rslt_source_t at = rslt_problem_source(i < problems ? rslt_problems_get(rslt_problems(top), i) : rslt_problems_get(rslt_warnings(top), i - problems));
        fputs(i ? "\n" : "", out);
        write_span(out, at);
    }
}

static bool ask(const char *word, FILE *out) {
    const rslt_result_t *top = depth ? stack[depth - 1] : NULL;
    if (IS("calls")) fprintf(out, "%d", calls);
    else if (IS("to_json")) write_text(out, rslt_to_json(top));
    else if (IS("to_json_dialect")) write_text(out, rslt_to_json_as(top, RSLT_DIALECT_SUCCESS_FAILURE));
    else if (IS("to_problem_details")) write_text(out, rslt_to_problem_details(top, &(rslt_problem_details_options_t){atoi(arg), words[1], words[2], words[3]}));
    else if (IS("to_problem_details_with")) write_text(out, rslt_to_problem_details_with(top, NULL, (size_t)atoi(arg), words[1], words[2]));
    else if (IS("report")) write_text(out, report(top));
    else if (IS("problems")) write_each(out, rslt_problems(top), NULL);
    else if (IS("warnings")) write_each(out, rslt_warnings(top), NULL);
    else if (IS("report_files")) write_text(out, rslt_report_files(top, FILES, file_count, NULL, false));
    else if (IS("to_sarif")) write_text(out, rslt_to_sarif(top, words[0], words[1]));
    else if (IS("headings")) write_headings(out);
    else if (IS("source_of")) write_source_of(out, rslt_problems_get(rslt_problems(top), 0));
    else if (IS("spans")) write_spans(out, top);
    else if (IS("codes")) write_each(out, rslt_problems(top), rslt_problem_code);
    else if (IS("error")) write_value(out, rslt_value_clone(rslt_error(top)));
    else if (IS("is_ok")) write_value(out, rslt_is_ok(top) == rslt_is_err(top) ? rslt_none() : rslt_bool(rslt_is_ok(top)));
    else if (IS("fold")) write_value(out, rslt_fold(rslt_clone(top), fold_ok, count_problems, out));
    else if (IS("branch")) write_value(out, rslt_branch(rslt_clone(top), yes, no, err, NULL));
    else if (IS("unwrap_or")) write_value(out, rslt_unwrap_or(rslt_clone(top), value()));
    else if (IS("unwrap_or_else")) write_value(out, rslt_unwrap_or_else(rslt_clone(top), count_problems, NULL));
    else if (IS("debug")) fprintf(out, "%p", (const void *)top);
    else if (IS("ignore")) rslt_ignore(pop());
    else if (IS("collector_is_ok")) write_value(out, rslt_bool(rslt_collector_is_ok(collector)));
    else if (IS("take")) {
        rslt_value_t taken;
        rslt_collector_take(collector, pop(), &taken);
        write_value(out, taken);
    } else if (IS("partition")) {
        rslt_partition_t parts = rslt_partition(pop_many(number()), number());
        for (size_t i = 0; i < parts.count; i++) {
            if (i) fputc(',', out);
            write_value(out, rslt_value_take(&parts.values[i]));
        }
        fputc('\n', out);
        write_each(out, parts.problems, rslt_problem_message);
        fputc('\n', out);
        write_each(out, parts.warnings, rslt_problem_message);
        rslt_partition_free(&parts);
    } else return false;
    return true;
}

void machine_step(const char *word, char *argument, size_t len, FILE *answer) {
    arg = argument;
    arg_len = len;
    memset(words, 0, sizeof words);
    word_count = 0;
    for (char *next = strtok(strcpy(word_buffer, arg), " "); next && word_count < MAX; next = strtok(NULL, " ")) {
        words[word_count++] = next;
    }
    if (defer(word)) return;
    rslt_result_t *made;
    if ((made = make(word)) || (made = chain(word)) || (made = gather(word))) stack[depth++] = made;
    else check(prepare(word) || ask(word, answer), word, __FILE__, __LINE__);
}

void machine_reset(void) {
    while (depth) rslt_free(pop());
    while (lazy_count) rslt_lazy_free(lazies[--lazy_count]);
    for (; source_count; source_count--) {
        rslt_value_free(&texts[source_count - 1][0]);
        rslt_value_free(&texts[source_count - 1][1]);
    }
    while (file_count) rslt_source_file_free(files[--file_count]);
    rslt_collector_free(collector);
    collector = NULL;
    calls = 0;
}
