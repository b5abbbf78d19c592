// Runs the program as a user does: from a shell, in a scratch folder, with microtty on the PATH.
#ifndef SUPPORT_SHELL_H
#define SUPPORT_SHELL_H

#include "support/test.h"

// A test that starts in an empty scratch folder.
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

// The strings last until the next command.
typedef struct {
    int status; // 128 and the signal, if it was killed
    const char *out, *err;
} Result;

Result shell(const char *format, ...) PRINTF_LIKE(1, 2);

// Pipes the answers into microtty.
Result teletype(const char *answers);

void put_file(const char *path, const char *text);

// Lasts until the next call. The file must exist.
const char *file_text(const char *path);

#endif
