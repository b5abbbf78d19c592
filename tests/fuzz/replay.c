// Stands in for libFuzzer: gives the target that is named its seeds and its kept inputs.
#include "base/array.h"
#include "base/file.h"
#include "fuzz/harness.h"
#include "support/each_file.h"

static void is_survived(void **state) {
    Buffer bytes = {0};
    assert_null(file_read(*state, &bytes));
    assert_int_equal(LLVMFuzzerTestOneInput((const uint8_t *)buffer_string(&bytes), bytes.length),
                     0);
    buffer_free(&bytes);
}

int main(int argc, char **argv) {
    Buffer text = {0};
    ARRAY(const char *) patterns = {0};
    buffer_printf(&text, "%s tests/fuzz/kept/%s/*", SEEDS, argv[argc - 1]);
    for (const char *pattern = strtok(text.bytes, " "); pattern; pattern = strtok(NULL, " "))
        ARRAY_PUSH(patterns, pattern);
    ARRAY_PUSH(patterns, NULL);
    const int failures = test_each_file(patterns.items, is_survived);
    free(patterns.items);
    buffer_free(&text);
    return failures;
}
