#include "base/diagnostics.h"

#include <string.h>

enum {
    WHOLE_LINE = 160,  // a longer source line is cut down to the fault and its surroundings
    SURROUNDINGS = 32, // bytes on each side
    LONGEST_MESSAGE = 400,
};

Place place_in(const mt_source *source, const char *at) {
    Place place = {.file = source->name, .line = 1, .at = at};
    const char *start = source->text;
    for (const char *end; (end = span_find(span_between(start, at), '\n')); start = end + 1)
        place.line++;
    place.text = (Span){start, strcspn(start, "\n")};
    return place;
}

// At most `length` bytes, and no half of a character.
static Span clipped(Span text, size_t length) {
    if (text.length <= length)
        return text;
    while (length && is_continuation(text.start[length]))
        length--;
    return (Span){text.start, length};
}

static size_t column_of(Place place) {
    size_t column = 1;
    for (const char *c = place.text.start; c < place.at; c++)
        column += !is_continuation(*c);
    return column;
}

// Returns the caret's column.
static size_t add_excerpt(Buffer *excerpt, Place place) {
    const size_t offset = place.at ? (size_t)(place.at - place.text.start) : 0;
    Span shown = place.text;
    if (shown.length > WHOLE_LINE) {
        if (offset > SURROUNDINGS)
            shown = span_after(shown, clipped(shown, offset - SURROUNDINGS).length);
        shown = clipped(shown, 2 * (size_t)SURROUNDINGS);
    }
    if (shown.start > place.text.start)
        buffer_add_string(excerpt, "...");
    const size_t lead = excerpt->length;
    const size_t caret =
        buffer_add_printable(excerpt, span_between(shown.start, place.text.start + offset));
    buffer_truncate(excerpt, lead);
    buffer_add_printable(excerpt, shown);
    if (span_end(shown) < span_end(place.text))
        buffer_add_string(excerpt, "...");
    return lead + caret;
}

static const char *made_safe(Buffer *safe, Span text) {
    const Span shown = clipped(text, LONGEST_MESSAGE);
    buffer_add_printable(safe, shown);
    if (shown.length < text.length)
        buffer_add_string(safe, "...");
    return buffer_string(safe);
}

static const char *lines_made_safe(Buffer *safe, Span text) {
    for (Span line; next_line(&text, &line);) {
        made_safe(safe, line);
        if (text.length)
            buffer_add_char(safe, '\n');
    }
    return buffer_string(safe);
}

void report(Diagnostics *diagnostics, mt_severity severity, Place place, const char *message,
            const char *note) {
    diagnostics->errors += severity == MT_ERROR;
    if (!diagnostics->reporter || !diagnostics->reporter->report)
        return;
    Buffer parts[4] = {{0}};
    mt_diagnostic diagnostic = {
        .severity = severity,
        .file = made_safe(&parts[0], span_of(place.file ? place.file : "")),
        .line = place.line,
        .message = made_safe(&parts[1], span_of(message)),
        .note = note && *note ? lines_made_safe(&parts[2], span_of(note)) : NULL,
    };
    if (place.text.start) {
        diagnostic.column = place.at ? column_of(place) : 0;
        diagnostic.caret = add_excerpt(&parts[3], place);
        diagnostic.excerpt = buffer_string(&parts[3]);
    }
    diagnostics->reporter->report(diagnostics->reporter->context, &diagnostic);
    for (size_t i = 0; i < 4; i++)
        buffer_free(&parts[i]);
}

void vreport_error(Diagnostics *diagnostics, Place place, const char *format, va_list arguments) {
    Buffer message = {0};
    buffer_vprintf(&message, format, arguments);
    report(diagnostics, MT_ERROR, place, buffer_string(&message), NULL);
    buffer_free(&message);
}

void report_error(Diagnostics *diagnostics, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vreport_error(diagnostics, place, format, arguments);
    va_end(arguments);
}
