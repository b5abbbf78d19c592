// How a system reports a fault in a user's program.
//
// A message that a document gives keeps the document's words and case. Ours are in lower case,
// with a user's text and file names in double quotes: the teletype prints all else in capitals.
#ifndef BASE_DIAGNOSTICS_H
#define BASE_DIAGNOSTICS_H

#include "base/buffer.h"
#include "microtty/common.h"

// All but the file may be left out.
typedef struct {
    const char *file;
    size_t line;
    Span text;      // the whole line
    const char *at; // the fault, within the line or at its end
} Place;

typedef struct {
    const mt_reporter *reporter;
    size_t errors;
} Diagnostics;

// The place of a character of the source. It counts the lines before it each time.
Place place_in(const mt_source *source, const char *at);

// `note` may be NULL.
void report(Diagnostics *diagnostics, mt_severity severity, Place place, const char *message,
            const char *note);
void report_error(Diagnostics *diagnostics, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void vreport_error(Diagnostics *diagnostics, Place place, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

#endif
