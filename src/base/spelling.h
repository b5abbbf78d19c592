// Finds the word that a misspelt one was meant to be.
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include "base/span.h"

// Start with `Nearest nearest = {.typed = word};` and offer each candidate.
typedef struct {
    Span typed;
    const char *word; // the best so far; the earliest, of equals
    size_t distance;  // letters added, dropped, changed or swapped; a missing end counts as one
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);

// Whether the best is near enough to be a slip of the fingers.
bool nearest_is_close(const Nearest *nearest);

#endif
