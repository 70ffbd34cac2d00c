/* Reads the conformance cases and the frozen documents. */
#include "machine.h"

#include <dirent.h>

static size_t expand(char *text) {
    static const char *const marks[][2] = {{"<LF>", "\n"},    {"<CR>", "\r"},            {"<TAB>", "\t"},  {"<NUL>", ""},
                                           {"<ESC>", "\x1b"}, {"<BOM>", "\xEF\xBB\xBF"}, {"<BAD>", "\xFF"}};
    size_t len = 0;
    for (const char *from = text; *from;) {
        size_t mark = 0;
        while (mark < 7 && strncmp(from, marks[mark][0], strlen(marks[mark][0])) != 0) mark++;
        if (mark == 7) {
            text[len++] = *from++;
        } else {
            size_t size = *marks[mark][1] ? strlen(marks[mark][1]) : 1;
            from += strlen(marks[mark][0]);
            memcpy(text + len, marks[mark][1], size);
            len += size;
        }
    }
    text[len] = '\0';
    return len;
}

static char name[256], expected[8192], *answer;
static size_t expected_len, expected_lines, answer_len;

static void compare(void) {
    if (expected_lines) {
        bool same = answer_len == expected_len && memcmp(answer, expected, answer_len) == 0;
        if (!same) fprintf(stderr, "expected: %.*s\ngot: %s\n", (int)expected_len, expected, answer);
        check(same, name, __FILE__, __LINE__);
    }
    expected_len = expected_lines = 0;
    free(answer);
    answer = NULL;
}

static FILE *scratch;

/* A stream for the next answer. Windows has no open_memstream. */
static FILE *open_answer(void) {
    rewind(scratch);
    return scratch;
}

static void close_answer(void) {
    answer_len = (size_t)ftell(scratch);
    answer = calloc(answer_len + 1, 1);
    rewind(scratch);
    if (fread(answer, 1, answer_len, scratch) != answer_len) abort();
}

static FILE *cases_file;
static int case_count;
static char losses[8][128];

static void run_lines(void *ctx);

static void record_loss(const rslt_loss_t *loss, void *ctx) {
    (void)ctx;
    size_t unused = 0;
    while (*losses[unused]) unused++;
    size_t problems = rslt_problems_len(loss->problems), all = problems + rslt_problems_len(loss->warnings);
    if (!all) strcpy(losses[unused], "ok");
    for (size_t i = 0; i < all; i++) {
        const rslt_problem_t *unread = i < problems ? rslt_problems_get(loss->problems, i) : rslt_problems_get(loss->warnings, i - problems);
        CHECK((rslt_problem_severity(unread) == RSLT_SEVERITY_ERROR) == (i < problems));
        strcat(strcat(losses[unused], i ? "," : ""), rslt_problem_message(unread).ptr);
    }
}

static int by_text(const void *a, const void *b) { return strcmp(a, b); }

/* Runs the lines up to `lost` under a watch, and makes the losses the answer. */
static void watch(bool all) {
    memset(losses, 0, sizeof losses);
    size_t count = rslt_watch(all, run_lines, record_loss, NULL);
    qsort(losses, count, sizeof *losses, by_text);
    FILE *out = open_answer();
    if (!count) fputs("nothing", out);
    for (size_t i = 0; i < count; i++) fprintf(out, "%s%s", i ? "\n" : "", losses[i]);
    close_answer();
}

/* Runs to the end of the file, or to `lost`. */
static void run_lines(void *ctx) {
    (void)ctx;
    char line[4096];
    bool skipping = false;
    while (fgets(line, sizeof line, cases_file)) {
        line[strcspn(line, "\r\n")] = '\0';
        if (!*line || *line == '#') continue;
        char *argument = line + strcspn(line, " ");
        if (*argument) *argument++ = '\0';
        size_t len = expand(argument);
        if (strcmp(line, "case") == 0) {
            compare();
            machine_reset();
            snprintf(name, sizeof name, "%s", argument);
            skipping = false;
            case_count++;
        } else if (strcmp(line, "skip") == 0) {
            skipping = strcmp(argument, "c") == 0;
        } else if (skipping) {
            continue;
        } else if (strcmp(line, "=") == 0) {
            if (expected_lines++) expected[expected_len++] = '\n';
            memcpy(expected + expected_len, argument, len);
            expected_len += len;
        } else if (strcmp(line, "watch") == 0) {
            watch(strcmp(argument, "all") == 0);
        } else if (strcmp(line, "lost") == 0) {
            break;
        } else {
            compare();
            FILE *out = open_answer();
            machine_step(line, argument, len, out);
            close_answer();
        }
    }
    compare();
    machine_reset();
}

static void run_cases(const char *path) {
    cases_file = fopen(path, "rb");
    case_count = 0;
    run_lines(NULL);
    fclose(cases_file);
    CHECK(case_count > 0);
}

static void read_frozen(const char *path) {
    FILE *file = fopen(path, "rb");
    char text[4096];
    CHECK(fgets(text, sizeof text, file) != NULL);
    fclose(file);
    RSLT_AUTO_RESULT result = rslt_from_json(text);
    text[strcspn(text, "\r\n")] = '\0';
    int dialect = strstr(path, "/dialect-") ? RSLT_DIALECT_SUCCESS_FAILURE : RSLT_DIALECT_STANDARD;
    CHECK(text_is(rslt_to_json_as(result, dialect), text));
}

static void for_each_file(const char *folder, const char *ending, void (*visit)(const char *path)) {
    char path[4096];
    size_t start = (size_t)snprintf(path, sizeof path, "%s/%s/", getenv("CASES"), folder), count = 0;
    DIR *files = opendir(path);
    for (struct dirent *file; files && (file = readdir(files));) {
        const char *dot = strrchr(file->d_name, '.');
        if (!dot || strcmp(dot, ending) != 0) continue;
        snprintf(path + start, sizeof path - start, "%s", file->d_name);
        visit(path);
        count++;
    }
    if (files) closedir(files);
    CHECK(count > 0);
}

void test_conformance(void) {
    scratch = tmpfile();
    for_each_file("conformance", ".cases", run_cases);
    for_each_file("conformance/lazy", ".cases", run_cases);
    for_each_file("conformance/monitor", ".cases", run_cases);
    for_each_file("frozen/v1", ".json", read_frozen);
    fclose(scratch);
}
