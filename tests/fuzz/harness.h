// What a fuzz target defines, and what it can use. A target aborts if it finds a fault.
#ifndef FUZZ_HARNESS_H
#define FUZZ_HARNESS_H

#include "support/test.h"

// Patterns, relative to the project and parted by blanks, of the examples that seed the target.
// scripts/fuzz reads the definition too, so it is a single string.
extern const char SEEDS[];

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// The bytes as a text file that was read, good until the next call. False if they are refused.
bool fuzz_source(const uint8_t *data, size_t size, mt_source *source);

// Aborts on a diagnostic that holds a control character.
extern const mt_reporter FUZZ_REPORTER;

// Aborts unless the condition holds.
void require(bool condition, const char *what);

#endif
