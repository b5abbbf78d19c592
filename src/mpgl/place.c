// Placement. Words that must stand in a fixed pattern are placed together: a *run*, in which each
// word is at the address after the last, or the *table* of a branch's targets. Where a word cannot
// reach its target, or two patterns want it, an idle *relay* word stands in and jumps to it.
#include <string.h>

#include "mpgl/microcode.h"

// How full a page may be, in eighths, before a word that can leave it does so.
static const unsigned FILLINGS[] = {7, 6, 4, 2};

// The addresses that agree with `value` in the bits of `mask`.
typedef struct {
    unsigned mask, value;
} Reach;

typedef struct {
    bool is_placed;
    size_t owner; // the branch in whose table it stands, or NONE
} Standing;

typedef struct {
    const Machine *machine;
    Plan *plan;
    Microcode *code;
    ARRAY(Standing) standings;
    unsigned size, page_size, filling;
    unsigned *page_counts;
    unsigned frontier; // where the search for room starts
    Misfit misfit;
} Placer;

static Microword *word_at(const Placer *placer, size_t index) {
    return &placer->code->words.items[index];
}

static size_t *targets_of(const Placer *placer, size_t index) {
    return &placer->code->targets.items[word_at(placer, index)->first_target];
}

static const Scheme *scheme_of(const Placer *placer, size_t index, unsigned exit) {
    return &placer->machine->schemes.items[word_at(placer, index)->exits[exit].scheme];
}

static bool is_placed(const Placer *placer, size_t index) {
    return placer->standings.items[index].is_placed;
}

// A pinned word that is at fault can give way to a jump, the next time.
static bool fail(Placer *placer, size_t index, const char *cause) {
    const Microword *word = word_at(placer, index);
    if (!placer->misfit.cause)
        placer->misfit = (Misfit){cause, word->pin,
                                  word->served.count ? word->served.statements[0] : NONE, false};
    if (word->pin != NONE && !word->is_external && !placer->plan->is_displaced[word->pin])
        placer->misfit.plan_changed = placer->plan->is_displaced[word->pin] = true;
    return false;
}

// Where the scheme can lead from an address, when its tests and variables give `outcome`.
static Reach reach_of(const Scheme *scheme, unsigned from, size_t outcome) {
    Reach reach = {0};
    for (unsigned i = scheme->row_count; i-- > 0;) {
        const Row *row = &scheme->rows[i];
        uint64_t value = row->number;
        if (row->source == ROW_FIELD)
            continue;
        if (row->source == ROW_RETAINED || row->source == ROW_INCREMENT)
            value += from >> row->bits.shift;
        if (row->source == ROW_TEST || row->source == ROW_VARIABLE) {
            value = outcome;
            outcome >>= row->bits.width;
        }
        reach.mask |= (unsigned)slice_mask(row->bits);
        reach.value = (unsigned)with_slice(reach.value, row->bits, value);
    }
    return reach;
}

static bool is_within(Reach reach, unsigned address) {
    return (address & reach.mask) == reach.value;
}

// The next address after this one that agrees with it in the mask, going round.
static unsigned next_within(const Placer *placer, unsigned mask, unsigned address) {
    return (((address | mask) + 1) & ~mask & (placer->size - 1)) | (address & mask);
}

static void take_exit(Placer *placer, size_t index, unsigned exit, unsigned target) {
    Microword *word = word_at(placer, index);
    const Scheme *scheme = scheme_of(placer, index, exit);
    if (word->exits[exit].term)
        put_orders(&word->bits, word->exits[exit].term);
    for (unsigned i = 0; i < scheme->row_count; i++)
        if (scheme->rows[i].source == ROW_FIELD)
            put_bits(&word->bits, scheme->rows[i].slice, target >> scheme->rows[i].bits.shift);
}

// An exit by which the word, if it were at `from`, would reach the address; or MOST_EXITS.
static unsigned exit_to(const Placer *placer, size_t index, unsigned from, unsigned address) {
    for (unsigned exit = 0; exit < word_at(placer, index)->exit_count; exit++)
        if (is_within(reach_of(scheme_of(placer, index, exit), from, 0), address))
            return exit;
    return MOST_EXITS;
}

static size_t add_relay(Placer *placer, size_t target, size_t served_word) {
    Microcode *code = placer->code;
    Microword relay = code->idle;
    relay.first_target = code->targets.count;
    relay.target_count = 1;
    relay.served = word_at(placer, served_word)->served;
    if (relay.served.count)
        relay.served = (Served){{relay.served.statements[relay.served.count - 1]}, 1};
    ARRAY_PUSH(code->targets, target);
    ARRAY_PUSH(code->words, relay);
    ARRAY_PUSH(placer->standings, (Standing){false, NONE});
    return code->words.count - 1;
}

static void put(Placer *placer, size_t index, unsigned address) {
    word_at(placer, index)->address = address;
    placer->standings.items[index].is_placed = true;
    placer->code->at[address] = index;
    placer->page_counts[address / placer->page_size]++;
}

static bool is_crowded(const Placer *placer, unsigned address) {
    return placer->page_size < placer->size && placer->page_counts[address / placer->page_size] >=
                                                   placer->page_size * placer->filling / 8;
}

// ---- Runs and tables

static size_t start_of_run(const Placer *placer, size_t index) {
    while (index && word_at(placer, index - 1)->has_follower)
        index--;
    return index;
}

static bool put_run(Placer *placer, size_t first, unsigned address) {
    size_t count = 0;
    do {
        const Microword *word = word_at(placer, first + count);
        const unsigned from = address + (unsigned)count;
        if (from >= placer->size || placer->code->at[from] != NONE ||
            (word->flows && word->has_follower &&
             exit_to(placer, first + count, from, from + 1) == MOST_EXITS))
            return false;
    } while (word_at(placer, first + count++)->has_follower);
    for (size_t i = 0; i < count; i++)
        put(placer, first + i, address + (unsigned)i);
    return true;
}

// The bits of a table's addresses that the outcome gives.
static unsigned outcome_bits(const Placer *placer, size_t branch, size_t outcome) {
    const Scheme *scheme = scheme_of(placer, branch, 0);
    return reach_of(scheme, 0, outcome).value ^ reach_of(scheme, 0, 0).value;
}

static bool put_table(Placer *placer, size_t branch, unsigned base) {
    const size_t count = word_at(placer, branch)->target_count;
    const size_t *targets = targets_of(placer, branch);
    const Reach wired = reach_of(scheme_of(placer, branch, 0), base, 0);
    if (!mpgl_row(scheme_of(placer, branch, 0), ROW_INCREMENT) && !is_within(wired, base))
        return false;
    for (size_t i = 0; i < count; i++) {
        const size_t there = placer->code->at[base | outcome_bits(placer, branch, i)];
        if (there != (is_placed(placer, targets[i]) ? targets[i] : NONE))
            return false;
    }
    for (size_t i = 0; i < count; i++)
        if (!is_placed(placer, targets[i]))
            put(placer, targets[i], base | outcome_bits(placer, branch, i));
    return true;
}

// Puts the word at the address, with the others of its run or its table.
static bool put_cluster(Placer *placer, size_t index, size_t first, unsigned address) {
    const size_t owner = placer->standings.items[index].owner;
    if (placer->code->at[address] != NONE)
        return false;
    if (owner == NONE)
        return address >= index - first &&
               put_run(placer, first, address - (unsigned)(index - first));
    size_t outcome = 0;
    while (targets_of(placer, owner)[outcome] != index)
        outcome++;
    return put_table(placer, owner, address ^ outcome_bits(placer, owner, outcome));
}

// Places the word within reach, as soon after `near` as there is room.
static bool place_within(Placer *placer, size_t index, Reach reach, unsigned near,
                         bool avoids_crowds) {
    const size_t first = start_of_run(placer, index);
    const unsigned start = (near & ~reach.mask) | reach.value;
    unsigned address = start;
    do {
        if (!(avoids_crowds && is_crowded(placer, address)) &&
            put_cluster(placer, index, first, address))
            return true;
        address = next_within(placer, reach.mask, address);
    } while (address != start);
    return false;
}

static bool place_anywhere(Placer *placer, size_t index) {
    if (!place_within(placer, index, (Reach){0}, placer->frontier, true) &&
        !place_within(placer, index, (Reach){0}, placer->frontier, false))
        return fail(placer, index, "the control store has no room left for it");
    placer->frontier = word_at(placer, index)->address;
    return true;
}

// ---- Leading each word to its targets

static bool place_by_any_exit(Placer *placer, size_t index, size_t target, bool avoids_crowds) {
    const unsigned from = word_at(placer, index)->address;
    for (unsigned exit = 0; exit < word_at(placer, index)->exit_count; exit++)
        if (place_within(placer, target, reach_of(scheme_of(placer, index, exit), from, 0), from,
                         avoids_crowds))
            return true;
    return false;
}

// The most bits of the next address that any exit of the word can choose.
static unsigned freedom_of(const Machine *machine, const Microword *word) {
    unsigned most = 0;
    for (unsigned exit = 0; exit < word->exit_count; exit++) {
        const unsigned bits =
            mpgl_bits_from(&machine->schemes.items[word->exits[exit].scheme], ROW_FIELD);
        most = bits > most ? bits : most;
    }
    return most;
}

static bool goes_far(const Placer *placer, size_t index) {
    return freedom_of(placer->machine, word_at(placer, index)) >=
           freedom_of(placer->machine, &placer->code->idle);
}

static bool lead_on(Placer *placer, size_t index, bool may_relay);

static bool lead_by_relay(Placer *placer, size_t index) {
    const size_t relay = add_relay(placer, *targets_of(placer, index), index);
    *targets_of(placer, index) = relay;
    if (!place_by_any_exit(placer, index, relay, false))
        return fail(placer, index, "no free word is within its reach");
    return lead_on(placer, index, false) && lead_on(placer, relay, false);
}

// For a word with one target.
static bool lead_on(Placer *placer, size_t index, bool may_relay) {
    const size_t target = *targets_of(placer, index);
    const Microword *word = word_at(placer, index);
    may_relay = may_relay && (word->can_be_cut || !word->flows) && !goes_far(placer, index);
    if (!is_placed(placer, target) && !place_by_any_exit(placer, index, target, true) && !may_relay)
        place_by_any_exit(placer, index, target, false);
    const unsigned address = word_at(placer, target)->address;
    const unsigned exit =
        is_placed(placer, target) ? exit_to(placer, index, word->address, address) : MOST_EXITS;
    if (exit == MOST_EXITS)
        return may_relay ? lead_by_relay(placer, index)
                         : fail(placer, index, "the word that comes after it is out of its reach");
    take_exit(placer, index, exit, address);
    word_at(placer, index)->target_count = 0;
    return true;
}

// Whether the table is to hold the target itself, and not a relay.
static bool can_claim(const Placer *placer, size_t branch, size_t outcome) {
    const size_t index = targets_of(placer, branch)[outcome];
    const Microword *word = word_at(placer, index);
    const Reach reach = reach_of(scheme_of(placer, branch, 0), 0, outcome);
    if (word->is_pinned)
        return reach.mask == placer->size - 1 && reach.value == word->address;
    if (word_at(placer, branch)->target_count >= placer->page_size && !goes_far(placer, index))
        return false; // the table leaves it no neighbours
    return placer->standings.items[index].owner == NONE && !is_placed(placer, index) &&
           !word->has_follower && !(index && word_at(placer, index - 1)->has_follower);
}

static void make_table(Placer *placer, size_t branch) {
    for (size_t i = 0; i < word_at(placer, branch)->target_count; i++) {
        size_t target = targets_of(placer, branch)[i];
        if (!can_claim(placer, branch, i))
            target = add_relay(placer, target, branch);
        targets_of(placer, branch)[i] = target;
        placer->standings.items[target].owner = branch;
    }
}

static bool place_table(Placer *placer, size_t branch) {
    const unsigned from = word_at(placer, branch)->address;
    const Reach reach = reach_of(scheme_of(placer, branch, 0), from, 0);
    const size_t first = *targets_of(placer, branch);
    if (reach.mask == placer->size - 1)
        return put_table(placer, branch, reach.value);
    if (is_placed(placer, first))
        return is_within(reach, word_at(placer, first)->address);
    return place_within(placer, first, reach, from, false);
}

// A table that was placed with one of its words may be out of the branch's reach.
static bool lead_to_table(Placer *placer, size_t branch) {
    if (!place_table(placer, branch)) {
        make_table(placer, branch);
        if (!place_table(placer, branch))
            return fail(placer, branch, "there is no room within reach for its targets");
    }
    take_exit(placer, branch, 0, word_at(placer, *targets_of(placer, branch))->address);
    return true;
}

static bool lead(Placer *placer, size_t index) {
    const Microword *word = word_at(placer, index);
    if (word->flows && word->has_follower)
        take_exit(placer, index, exit_to(placer, index, word->address, word->address + 1), 0);
    if (word->target_count > 1)
        return lead_to_table(placer, index);
    return !word->target_count || lead_on(placer, index, true);
}

// ---- The whole

static void link_words(Placer *placer) {
    Microcode *code = placer->code;
    for (size_t i = 0; i < code->targets.count; i++)
        code->targets.items[i] = code->labels.items[code->targets.items[i]];
    for (size_t i = 0; i < code->words.count; i++) {
        Microword *word = word_at(placer, i);
        ARRAY_PUSH(placer->standings, (Standing){false, NONE});
        if (word->flows && freedom_of(placer->machine, word)) {
            word->first_target = code->targets.count;
            word->target_count = 1;
            ARRAY_PUSH(code->targets, i + 1);
        } else if (word->flows) {
            word->has_follower = true;
        }
    }
}

// Pinned words come first, and then their runs, so that a run which is too long is the one to fail.
static bool place_pins(Placer *placer) {
    size_t *at = placer->code->at;
    const size_t count = placer->code->words.count;
    for (size_t i = 0; i < count; i++) {
        if (word_at(placer, i)->is_pinned && at[word_at(placer, i)->address] != NONE)
            return fail(placer, i, "something else has the same address");
        if (word_at(placer, i)->is_pinned)
            at[word_at(placer, i)->address] = i;
    }
    for (size_t i = 0; i < count; i++) {
        const Microword *word = word_at(placer, i);
        if (!word->is_pinned)
            continue;
        at[word->address] = NONE;
        if (put_run(placer, i, word->address))
            continue;
        at[word->address] = i;
        fail(placer, i, "the words that must follow it do not fit there");
    }
    return !placer->misfit.cause;
}

static bool is_wired(const Placer *placer, size_t branch) {
    const Scheme *scheme = scheme_of(placer, branch, 0);
    return !mpgl_row(scheme, ROW_FIELD) && !mpgl_row(scheme, ROW_RETAINED) &&
           !mpgl_row(scheme, ROW_INCREMENT);
}

static bool place_all(Placer *placer) {
    const size_t count = placer->code->words.count;
    if (!place_pins(placer))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (word_at(placer, i)->target_count <= 1)
            continue;
        make_table(placer, i);
        if (is_wired(placer, i) && !place_table(placer, i))
            return fail(placer, i, "the addresses of its targets are taken");
    }
    for (size_t i = 0; i < placer->code->words.count; i++)
        if ((!is_placed(placer, i) && !place_anywhere(placer, i)) || !lead(placer, i))
            return false;
    return true;
}

static void fill_in_addresses(const Machine *machine, Microcode *code) {
    for (size_t i = 0; i < code->fixups.count; i++) {
        const Fixup *fixup = &code->fixups.items[i];
        const Node node = node_of(machine->pool, fixup->address);
        const unsigned address = code->words.items[code->labels.items[node.number]].address;
        put_bits(&code->words.items[fixup->word].bits, fixup->field,
                 bits_at((address - node.slice.shift) & ones(node.width), fixup->bit, 1));
    }
}

static void fill_in_parity(const Machine *machine, Bits *bits) {
    for (size_t i = 0; i < machine->fields.count; i++)
        if (machine->fields.items[i].parity_of)
            bits->fields[i] = mpgl_parity(machine, bits, i);
}

// The words that the schemes keep some bits of the address within.
static unsigned page_size_of(const Machine *machine) {
    unsigned shift = machine->address_width;
    for (size_t i = 0; i < machine->schemes.count; i++) {
        const Row *row = mpgl_row(&machine->schemes.items[i], ROW_RETAINED);
        if (row && row->bits.shift < shift)
            shift = row->bits.shift;
    }
    return 1U << shift;
}

static void *copy_of(const void *items, size_t count, size_t size) {
    void *copy = allocate(count + 1, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

// Works on a copy of the words, which takes their place if all goes well.
static Misfit try_filling(const Machine *machine, unsigned start, unsigned filling, Plan *plan,
                          Microcode *code) {
    Microcode trial = *code;
    trial.words.items = copy_of(code->words.items, code->words.count, sizeof(Microword));
    trial.targets.items = copy_of(code->targets.items, code->targets.count, sizeof(size_t));
    trial.words.capacity = trial.words.count;
    trial.targets.capacity = trial.targets.count;
    Placer placer = {.machine = machine,
                     .plan = plan,
                     .code = &trial,
                     .size = (unsigned)store_size(machine),
                     .page_size = page_size_of(machine),
                     .filling = filling,
                     .page_counts = allocate(store_size(machine), sizeof(unsigned)),
                     .frontier = start};
    memset(code->at, 0xFF, placer.size * sizeof *code->at);
    link_words(&placer);
    if (place_all(&placer)) {
        const Microcode unplaced = *code;
        *code = trial;
        trial = unplaced;
    }
    free(trial.words.items);
    free(trial.targets.items);
    free(placer.standings.items);
    free(placer.page_counts);
    return placer.misfit;
}

Misfit mpgl_place(const Machine *machine, const Program *program, Plan *plan, Microcode *code) {
    const unsigned start = machine->has_start       ? machine->start
                           : program->entry != NONE ? program->labels.items[program->entry].address
                                                    : 0;
    Misfit misfit = {0};
    code->at = allocate(store_size(machine), sizeof *code->at);
    for (size_t i = 0; i < COUNT_OF(FILLINGS) && (!i || (misfit.cause && !misfit.plan_changed));
         i++)
        misfit = try_filling(machine, start, FILLINGS[i], plan, code);
    if (misfit.cause)
        return misfit;
    fill_in_addresses(machine, code);
    for (size_t i = 0; i < code->words.count; i++)
        fill_in_parity(machine, &code->words.items[i].bits);
    code->entry = machine->has_start || program->entry == NONE
                      ? start
                      : code->words.items[code->labels.items[program->entry]].address;
    return misfit;
}
