#include "base/table.h"

#include <string.h>

#include "base/memory.h"

typedef struct TableEntry {
    char *name; // NULL in a free entry
    size_t length;
    size_t value;
} TableEntry;

// FNV-1a, with the high half folded down, since only low bits choose the entry.
static size_t hash(const Table *table, Span name) {
    uint64_t sum = 0xCBF29CE484222325U;
    for (size_t i = 0; i < name.length; i++) {
        const char c = name.start[i];
        sum = (sum ^ (unsigned char)(table->ignores_case ? to_upper(c) : c)) * 0x100000001B3U;
    }
    return (size_t)(sum ^ sum >> 32);
}

static bool holds(const Table *table, const TableEntry *entry, Span name) {
    if (table->ignores_case)
        return spans_match((Span){entry->name, entry->length}, name);
    return entry->length == name.length &&
           (!name.length || memcmp(entry->name, name.start, name.length) == 0);
}

// The entry that holds the name, or the free one where it belongs.
static TableEntry *probe(const Table *table, Span name) {
    for (size_t i = hash(table, name);; i++) {
        TableEntry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->name || holds(table, entry, name))
            return entry;
    }
}

static void grow(Table *table) {
    const Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 16;
    table->entries = allocate(table->capacity, sizeof *table->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].name)
            *probe(table, (Span){old.entries[i].name, old.entries[i].length}) = old.entries[i];
    free(old.entries);
}

bool table_get(const Table *table, Span name, size_t *value) {
    const TableEntry *entry = table->count ? probe(table, name) : NULL;
    if (!entry || !entry->name)
        return false;
    *value = entry->value;
    return true;
}

void table_put(Table *table, Span name, size_t value) {
    if (2 * table->count >= table->capacity)
        grow(table);
    TableEntry *entry = probe(table, name);
    if (!entry->name) {
        *entry = (TableEntry){.name = span_copy(name), .length = name.length};
        table->count++;
    }
    entry->value = value;
}

void table_free(Table *table) {
    for (size_t i = 0; i < table->capacity; i++)
        free(table->entries[i].name);
    free(table->entries);
    *table = (Table){.ignores_case = table->ignores_case};
}
