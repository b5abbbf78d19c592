// A hash table from names to numbers, which are usually indexes into an array. It keeps its own
// copy of each name. `Table table = {0};` is an empty one.
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/span.h"

typedef struct {
    struct TableEntry *entries;
    size_t count, capacity;
    bool ignores_case; // set it before the first table_put
} Table;

bool table_get(const Table *table, Span name, size_t *value);
void table_put(Table *table, Span name, size_t value);
void table_free(Table *table);

#endif
