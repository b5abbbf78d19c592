#include "base/spelling.h"

enum { LONGEST = 24 }; // later letters do not count

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same(char a, char b) {
    return to_upper(a) == to_upper(b);
}

// The optimal string alignment distance; cost[i][j] is that of the first i and j letters.
static size_t edit_distance(Span a, Span b) {
    const size_t rows = smaller(a.length, LONGEST);
    const size_t columns = smaller(b.length, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= LONGEST; i++)
        cost[i][0] = cost[0][i] = i;
    for (size_t i = 1; i <= rows; i++)
        for (size_t j = 1; j <= columns; j++) {
            const size_t changed = cost[i - 1][j - 1] + !same(a.start[i - 1], b.start[j - 1]);
            cost[i][j] = smaller(changed, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same(a.start[i - 1], b.start[j - 2]) &&
                same(a.start[i - 2], b.start[j - 1]))
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

void nearest_offer(Nearest *nearest, const char *candidate) {
    const Span whole = span_of(candidate);
    const Span start = {candidate, smaller(whole.length, nearest->typed.length)};
    const size_t distance =
        smaller(edit_distance(nearest->typed, whole), edit_distance(nearest->typed, start) + 1);
    if (!nearest->word || distance < nearest->distance) {
        nearest->word = candidate;
        nearest->distance = distance;
    }
}

bool nearest_is_close(const Nearest *nearest) {
    return nearest->word && 3 * nearest->distance <= nearest->typed.length;
}
