#include "base/span.h"

#include <string.h>

#include "base/memory.h"

Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

Span span_between(const char *start, const char *end) {
    return (Span){start, (size_t)(end - start)};
}

const char *span_end(Span span) {
    return span.length ? span.start + span.length : span.start;
}

Span span_after(Span span, size_t count) {
    return count < span.length ? (Span){span.start + count, span.length - count}
                               : (Span){span_end(span), 0};
}

static Span trim_front(Span span) {
    while (span.length && is_blank(span.start[0]))
        span = span_after(span, 1);
    return span;
}

Span span_trim(Span span) {
    span = trim_front(span);
    while (span.length && is_blank(span.start[span.length - 1]))
        span.length--;
    return span;
}

char *span_copy(Span span) {
    char *copy = allocate(span.length + 1, 1);
    return span.length ? memcpy(copy, span.start, span.length) : copy;
}

bool span_starts(Span span, const char *prefix) {
    for (size_t i = 0; prefix[i]; i++)
        if (i == span.length || to_upper(span.start[i]) != to_upper(prefix[i]))
            return false;
    return true;
}

bool span_is(Span span, const char *word) {
    return span_starts(span, word) && strlen(word) == span.length;
}

bool spans_match(Span a, Span b) {
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (to_upper(a.start[i]) != to_upper(b.start[i]))
            return false;
    return true;
}

bool span_abbreviates(Span span, const char *word) {
    return span.length <= strlen(word) && spans_match(span, (Span){word, span.length});
}

const char *span_find(Span span, char c) {
    return span.length ? memchr(span.start, c, span.length) : NULL;
}

bool next_line(Span *rest, Span *line) {
    if (!rest->length)
        return false;
    const char *end = span_find(*rest, '\n');
    *line = end ? span_between(rest->start, end) : *rest;
    *rest = span_after(*rest, line->length + 1);
    return true;
}

bool next_word(Span *rest, Span *word) {
    *rest = trim_front(*rest);
    *word = (Span){rest->start, 0};
    while (word->length < rest->length && !is_blank(rest->start[word->length]))
        word->length++;
    *rest = span_after(*rest, word->length);
    return word->length > 0;
}

bool next_item(Span *rest, char separator, Span *item) {
    if (!rest->start)
        return false;
    const char *end = span_find(*rest, separator);
    *item = span_trim(end ? span_between(rest->start, end) : *rest);
    *rest = end ? span_between(end + 1, span_end(*rest)) : (Span){0};
    return true;
}

static unsigned digit_value(char c) {
    if (is_digit(c))
        return (unsigned)(c - '0');
    return is_letter(c) ? (unsigned)(to_upper(c) - 'A' + 10) : UINT8_MAX;
}

bool span_number(Span span, unsigned base, uint64_t *value) {
    *value = 0;
    for (size_t i = 0; i < span.length; i++) {
        const unsigned digit = digit_value(span.start[i]);
        if (digit >= base)
            return false;
        *value = *value > (UINT64_MAX - digit) / base ? UINT64_MAX : *value * base + digit;
    }
    return span.length > 0;
}

bool span_c_number(Span span, uint64_t *value) {
    return span_starts(span, "0x") ? span_number(span_after(span, 2), 16, value)
                                   : span_number(span, 10, value);
}

bool span_range(Span span, uint64_t range[static 2]) {
    Span first;
    return next_item(&span, '-', &first) && span_c_number(first, &range[0]) &&
           span_c_number(span.start ? span_trim(span) : first, &range[1]) && range[0] <= range[1];
}
