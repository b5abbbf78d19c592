// Growing arrays. `ARRAY(Label) labels = {0};` is an empty one; free(labels.items) ends it.
#ifndef BASE_ARRAY_H
#define BASE_ARRAY_H

#include "base/memory.h"

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define ARRAY_RESERVE(array, wanted)                                                               \
    ((array).items =                                                                               \
         array_reserve((array).items, &(array).capacity, wanted,                                   \
                       sizeof *(array).items)) /* NOLINT(bugprone-sizeof-expression) */

// The item must not be a call that grows the same array.
#define ARRAY_PUSH(array, ...)                                                                     \
    do {                                                                                           \
        ARRAY_RESERVE(array, (array).count + 1);                                                   \
        (array).items[(array).count] = (__VA_ARGS__);                                              \
        (array).count++;                                                                           \
    } while (0)

#define ARRAY_LAST(array) ((array).items[(array).count - 1])

static inline void *array_reserve(void *items, size_t *capacity, size_t wanted, size_t size) {
    if (items && wanted <= *capacity)
        return items;
    *capacity = wanted > 2 * *capacity ? wanted : 2 * *capacity;
    return reallocate(items, *capacity, size);
}

#endif
