// A growing string of bytes. `Buffer buffer = {0};` is an empty one.
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <stdarg.h>

#include "base/span.h"

#define PRINTF_LIKE(format_index, first_argument)                                                  \
    __attribute__((format(printf, format_index, first_argument)))

typedef struct {
    char *bytes; // followed by a NUL, unless NULL
    size_t length, capacity;
} Buffer;

void buffer_add(Buffer *buffer, const void *bytes, size_t size);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_span(Buffer *buffer, Span span);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// Adds a user's text so that it is safe to show: tabs become blanks, and control characters are
// spelt out, as ^[ or <9B>. Returns the number of columns that it takes.
size_t buffer_add_printable(Buffer *buffer, Span text);

// Adds the words of `text` in lines of at most `width`, keeping the line ends that it has.
void buffer_add_folded(Buffer *buffer, Span text, size_t width);

// Adds "A, B or C". The choices end with NULL.
void buffer_add_choices(Buffer *buffer, const char *const *choices);

// Never NULL; good until the buffer next changes.
const char *buffer_string(const Buffer *buffer);
Span buffer_span(const Buffer *buffer);

void buffer_truncate(Buffer *buffer, size_t length);

// Hands the string over, for free(), and leaves the buffer empty.
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
