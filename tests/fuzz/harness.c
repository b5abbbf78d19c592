#include "fuzz/harness.h"

#include "base/text.h"

void require(bool condition, const char *what) {
    if (condition)
        return;
    fprintf(stderr, "not so: %s\n", what);
    abort();
}

// The copy fits exactly, so that ASan sees a reader that passes the end.
bool fuzz_source(const uint8_t *data, size_t size, mt_source *source) {
    static char *exact;
    Buffer text = {0};
    const char *cause = text_decode((Span){(const char *)data, size}, &text);
    free(exact);
    exact = span_copy(buffer_span(&text));
    buffer_free(&text);
    *source = (mt_source){"fuzz", exact};
    return !cause;
}

static void require_printable(const char *text, bool has_lines) {
    for (; text && *text; text++)
        require((unsigned char)*text >= ' ' || (has_lines && *text == '\n'),
                "a message is printable");
}

static void check_diagnostic(void *context, const mt_diagnostic *diagnostic) {
    (void)context;
    require(*diagnostic->message, "a diagnostic has a message");
    require_printable(diagnostic->file, false);
    require_printable(diagnostic->message, false);
    require_printable(diagnostic->excerpt, false);
    require_printable(diagnostic->note, true);
}

const mt_reporter FUZZ_REPORTER = {check_diagnostic, NULL};
