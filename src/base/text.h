// Text as people save it. Every reader of text goes through this decoder, which gives UTF-8 with
// LF between lines.
//
// It takes UTF-8, UTF-16 and UTF-32, and reads bytes that are not UTF-8 as Latin-1. CR and CRLF
// become LF; form feeds and no-break spaces become blanks; byte-order marks, and the Ctrl-Z or
// NULs that pad a file's end, are dropped.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

// `TextDecoder decoder = {0};` is at the start of a text.
typedef struct {
    unsigned unit; // bytes in a code unit; 0 until the first bytes have shown it
    bool big_endian;
    unsigned char held[4]; // the bytes of an unfinished character
    unsigned held_count;
    bool after_cr;
    size_t nuls, ctrl_zs; // padding, if nothing follows it
    size_t size, controls;
} TextDecoder;

// Decodes the next bytes of a stream, onto the end of `text`. An empty span marks the stream's
// end. Returns NULL, or the cause of refusal.
const char *text_feed(TextDecoder *decoder, Span bytes, Buffer *text);

// The same for a whole file.
const char *text_decode(Span bytes, Buffer *text);

#endif
