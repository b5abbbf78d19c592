#include "base/memory.h"

#include <stdint.h>
#include <string.h>

static void *obtained(void *block) {
    if (!block)
        abort();
    return block;
}

void *allocate(size_t count, size_t size) {
    return obtained(calloc(count ? count : 1, size));
}

void *reallocate(void *block, size_t count, size_t size) {
    if (count > SIZE_MAX / size)
        abort();
    return obtained(realloc(block, count ? count * size : 1));
}

char *copy_string(const char *string) {
    return obtained(strdup(string));
}
