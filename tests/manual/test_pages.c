// Runs every ```console block of the README and the manual. Each page starts in a folder that
// holds transcripts/ and build/microtty, as a clone does. "$ " starts a command and "> " continues
// it; the lines under it are what it prints, where "..." stands for any lines.
#include <unistd.h>

#include "support/each_file.h"

static bool same_line(Span a, Span b) {
    while (a.length && a.start[a.length - 1] == ' ')
        a.length--;
    while (b.length && b.start[b.length - 1] == ' ')
        b.length--;
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static bool matches(Span shown, Span printed) {
    Span wanted;
    Span line;
    while (next_line(&shown, &wanted)) {
        if (span_is(span_trim(wanted), "...")) {
            while (!matches(shown, printed))
                if (!next_line(&printed, &line))
                    return false;
            return true;
        }
        if (!next_line(&printed, &line))
            line = span_of("");
        if (!same_line(wanted, line))
            return false;
    }
    return !span_trim(printed).length;
}

static void check_command(const char *command, Span shown) {
    if (strncmp(command, "cd ", 3) == 0) {
        assert_int_equal(chdir(command + 3), 0);
        return;
    }
    const Result result = shell("exec 2>&1\n%s", command);
    if (result.status > 2 || !matches(shown, span_of(result.out))) {
        fprintf(stderr, "$ %s\n%.6000s", command, result.out);
        fail_msg("the page shows otherwise:\n%.*s", SPAN_ARGS(shown));
    }
}

// Takes one command and its output off the page.
static void check_example(Span *page) {
    Buffer command = {0};
    Span line;
    for (bool more = true; more && next_line(page, &line); more = span_starts(*page, "> "))
        buffer_printf(&command, "%s%.*s", command.length ? "\n" : "",
                      SPAN_ARGS(span_after(line, 2)));
    const char *shown = page->start;
    while (!span_starts(*page, "$ ") && !span_starts(*page, "```") && next_line(page, &line)) {
    }
    check_command(buffer_string(&command), span_between(shown, page->start));
    buffer_free(&command);
}

static void its_commands_work(void **state) {
    Span page = span_of(file_text(*state));
    assert_int_equal(shell("cp -R '" PROJECT_DIR "/transcripts' . && mkdir build && "
                           "ln -s '" BUILD_DIR "/microtty' build")
                         .status,
                     0);
    for (Span line; next_line(&page, &line);)
        if (span_is(line, "```console"))
            while (span_starts(page, "$ "))
                check_example(&page);
}

int main(void) {
    return test_each_file((const char *[]){"README.md", "docs/*.md", "docs/*/*.md", NULL},
                          its_commands_work);
}
