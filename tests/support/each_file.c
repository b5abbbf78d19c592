#include "support/each_file.h"

#include <glob.h>
#include <unistd.h>

int test_each_file(const char *const *patterns, void (*test)(void **state)) {
    glob_t found = {0};
    if (chdir(PROJECT_DIR) != 0)
        return 1;
    for (size_t i = 0; patterns[i]; i++)
        glob(patterns[i], i ? GLOB_APPEND : 0, NULL, &found);
    const size_t count = found.gl_pathc;
    struct CMUnitTest *tests = allocate(count, sizeof *tests);
    for (size_t i = 0; i < count; i++) {
        Buffer path = {0};
        buffer_printf(&path, PROJECT_DIR "/%s", found.gl_pathv[i]);
        tests[i] = (struct CMUnitTest){found.gl_pathv[i], test, enter_scratch, leave_scratch,
                                       buffer_take(&path)};
    }
    const int failures = count ? _cmocka_run_group_tests(patterns[0], tests, count, NULL, NULL) : 1;
    for (size_t i = 0; i < count; i++)
        free(tests[i].initial_state);
    free(tests);
    globfree(&found);
    return failures;
}
