// A system's diagnostics, as the teletype prints them.
#include <string.h>

#include "tty/teletype.h"

static void print_diagnostic(Tty *tty, const mt_diagnostic *diagnostic, bool line_is_printed) {
    if (diagnostic->excerpt && !line_is_printed)
        tty_print(tty, "%s", diagnostic->excerpt);
    if (diagnostic->excerpt && diagnostic->column)
        tty_print(tty, "%*s^", (int)diagnostic->caret, "");
    tty_say(tty, "%s - %s", diagnostic->severity == MT_ERROR ? "error" : "warning",
            diagnostic->message);
    Buffer detail = {0};
    if (diagnostic->line)
        buffer_printf(&detail, "line %zu of \"%s\"", diagnostic->line, diagnostic->file);
    else if (*diagnostic->file)
        buffer_printf(&detail, "in \"%s\"", diagnostic->file);
    if (diagnostic->note)
        buffer_printf(&detail, "%s%s", detail.length ? ": " : "", diagnostic->note);
    paper_say(tty, buffer_span(&detail));
    buffer_free(&detail);
    if (diagnostic->severity == MT_ERROR)
        tty_note_status(tty, STATUS_FAULT);
}

static void report_on_paper(void *tty, const mt_diagnostic *diagnostic) {
    print_diagnostic(tty, diagnostic, false);
}

mt_reporter tty_reporter(Tty *tty) {
    return (mt_reporter){report_on_paper, tty};
}

void tty_report_under(Tty *tty, const mt_diagnostic *diagnostic, Span listed) {
    Buffer safe = {0};
    buffer_add_printable(&safe, listed);
    print_diagnostic(tty, diagnostic,
                     diagnostic->excerpt && strcmp(diagnostic->excerpt, buffer_string(&safe)) == 0);
    buffer_free(&safe);
}
