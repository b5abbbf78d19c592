// Makes one scratch test of each file of the project that matches a pattern.
#ifndef SUPPORT_EACH_FILE_H
#define SUPPORT_EACH_FILE_H

#include "support/shell.h"

// The patterns are relative to the project, and end with NULL. A test's state is its file's whole
// path. Returns the number of failures, or 1 if no file matches.
int test_each_file(const char *const *patterns, void (*test)(void **state));

#endif
