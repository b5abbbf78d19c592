#include "support/test.h"

static Buffer diagnostics;

static struct {
    const char *input;
    uint64_t step_limit;
    Buffer output;
} console;

void check_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if ((strstr(text, part) != NULL) == wanted)
        return;
    fprintf(stderr, "%s:\n%s\nin:\n%.4000s\n", wanted ? "expected" : "did not expect", part, text);
    _fail(file, line);
}

static void log_diagnostic(void *context, const mt_diagnostic *diagnostic) {
    buffer_printf(context, "%s:%zu:%zu: %s: %s\n", diagnostic->file, diagnostic->line,
                  diagnostic->column, diagnostic->severity == MT_ERROR ? "error" : "warning",
                  diagnostic->message);
    if (diagnostic->note)
        buffer_printf(context, "%s\n", diagnostic->note);
}

const mt_reporter *new_log(void) {
    static const mt_reporter REPORTER = {log_diagnostic, &diagnostics};
    buffer_truncate(&diagnostics, 0);
    return &REPORTER;
}

const char *logged(void) {
    return buffer_string(&diagnostics);
}

static int read_input(void *context) {
    (void)context;
    return *console.input ? (unsigned char)*console.input++ : -1;
}

static void write_output(void *context, const char *bytes, size_t size) {
    buffer_add(context, bytes, size);
}

static bool is_past_limit(void *context, uint64_t steps) {
    (void)context;
    return console.step_limit && steps >= console.step_limit;
}

const mt_console *new_console(const char *input, uint64_t step_limit) {
    static const mt_console CONSOLE = {read_input, write_output, is_past_limit, &console.output};
    console.input = input;
    console.step_limit = step_limit;
    buffer_truncate(&console.output, 0);
    return &CONSOLE;
}

const char *console_output(void) {
    return buffer_string(&console.output);
}

// The top half of Knuth's 64-bit linear congruential generator.
uint32_t random_bits(Random *random) {
    random->seed = random->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(random->seed >> 32);
}

uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)((uint64_t)random_bits(random) * bound >> 32);
}
