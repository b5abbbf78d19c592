// A piece of someone else's string, and the ways to take text apart.
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *start;
    size_t length;
} Span;

// For "%.*s". SPAN_CLIPPED keeps a user's endless word from flooding a message.
#define SPAN_ARGS(span) (int)(span).length, (span).start
#define SPAN_CLIPPED(span) (int)((span).length < 60 ? (span).length : 60), (span).start

// ASCII only, whatever the locale.
static inline bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\n';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char to_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline bool is_letter(char c) {
    return to_upper(c) >= 'A' && to_upper(c) <= 'Z';
}

// A byte of a UTF-8 character other than its first.
static inline bool is_continuation(char c) {
    return ((unsigned char)c & 0xC0) == 0x80;
}

Span span_of(const char *string);
Span span_between(const char *start, const char *end);
const char *span_end(Span span);
Span span_after(Span span, size_t count);
Span span_trim(Span span);
char *span_copy(Span span);

// These four ignore case.
bool span_is(Span span, const char *word);
bool span_starts(Span span, const char *prefix);
bool span_abbreviates(Span span, const char *word);
bool spans_match(Span a, Span b);

// The first `c` in the span, or NULL.
const char *span_find(Span span, char c);

// Each takes one piece off the front of `rest`, and is false when none is left. A list has one
// more item than separators, and its items are trimmed.
bool next_line(Span *rest, Span *line);
bool next_word(Span *rest, Span *word);
bool next_item(Span *rest, char separator, Span *item);

// False unless the span is all digits of the base. Too large a value gives UINT64_MAX.
bool span_number(Span span, unsigned base, uint64_t *value);

// Decimal, or hexadecimal after 0x.
bool span_c_number(Span span, uint64_t *value);

// FIRST-LAST, two such numbers in order; or one, for both.
bool span_range(Span span, uint64_t range[static 2]);

#endif
