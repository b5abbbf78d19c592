// cmocka, and what the tests share.
#ifndef SUPPORT_TEST_H
#define SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "microtty/common.h"

#define TEST(name) static void name(void **unused __attribute__((unused)))

#define assert_contains(text, part) check_contains(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, false, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, bool wanted, const char *file, int line);

// Starts a new log, in which each diagnostic is "FILE:LINE:COLUMN: error: MESSAGE" and then its
// note, each with a line end.
const mt_reporter *new_log(void);
const char *logged(void);

// Starts a new console that reads `input`. It interrupts a run at `step_limit`, unless that is 0.
const mt_console *new_console(const char *input, uint64_t step_limit);
const char *console_output(void);

// The same seed gives the same numbers on every machine.
typedef struct {
    uint64_t seed;
} Random;

uint32_t random_bits(Random *random);
uint32_t random_below(Random *random, uint32_t bound);
#define RANDOM_ITEM(random, array) ((array)[random_below(random, COUNT_OF(array))])

#endif
