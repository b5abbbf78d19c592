// Nothing here knows what a field means. A step fits where its orders can be put in so that each
// cycle then does all that its steps want, nothing that they bar, and nothing else that lasts.
#include "mpgl/schedule.h"

enum {
    MARGIN = 3 * FARTHEST, // idle cycles on each side: a step's pointers, and then two checks'
    LOOK_BACK = 32,        // cycles that a step can move up
    MOST_TRIALS = 64,      // choices of terms for one step in one cycle
    MOST_CHANGES = 2 * MOST_USES * (MOST_ORDERS + WIDEST),
};

Schedule mpgl_schedule(const Machine *machine, bool packs) {
    return (Schedule){.machine = machine,
                      .packs = packs,
                      .last_uses = allocate(machine->variables.count * WIDEST, sizeof(LastUse)),
                      .origin = CYCLE_TIME};
}

void mpgl_schedule_free(Schedule *schedule) {
    free(schedule->drafts.items);
    free(schedule->fixups.items);
    free(schedule->last_uses);
}

void mpgl_clear(Schedule *schedule) {
    schedule->origin += (int64_t)(schedule->length + 1) * CYCLE_TIME;
    schedule->length = 0;
    schedule->drafts.count = schedule->fixups.count = 0;
}

Draft *mpgl_draft(Schedule *schedule, int cycle) {
    while ((int)schedule->drafts.count <= cycle + 2 * MARGIN)
        ARRAY_PUSH(schedule->drafts, (Draft){.bits = schedule->machine->idle});
    return &schedule->drafts.items[MARGIN + cycle];
}

static bool rows_equal(const Row *a, const Row *b) {
    return a->source == b->source && a->number == b->number && slices_equal(a->bits, b->bits) &&
           slices_equal(a->slice, b->slice);
}

// A return may be the very same thing as a jump.
static bool act_alike(const Scheme *a, const Scheme *b) {
    return a->row_count == 1 && b->row_count == 1 && rows_equal(a->rows, b->rows) &&
           (a->kind == SCHEME_JUMP || a->kind == SCHEME_RETURN) &&
           (b->kind == SCHEME_JUMP || b->kind == SCHEME_RETURN);
}

Step mpgl_step_of(const Machine *machine, unsigned op) {
    Step step = {.uses = {{.op = op}}, .count = 1};
    for (unsigned other = 0; op < machine->schemes.count && other < op; other++)
        if (!act_alike(&machine->schemes.items[other], &machine->schemes.items[op]))
            add_op(&step.barred, other);
    return step;
}

// ---- One step in one cycle

// The first two only try it.
typedef enum { FIT_ALONE, FIT_EXIT, FIT_KEEP, FIT_KEEP_LAST } FitMode;

typedef struct {
    uint32_t *where;
    uint32_t was;
} Change;

typedef struct {
    Schedule *schedule;
    const Machine *machine;
    const Step *step;
    int cycle;
    Draft *draft;
    FitMode mode;
    bool is_last; // no cycle is to follow
    const Term *terms[MOST_USES];
    int first, last; // the cycles that the terms reach
    unsigned trials;
    size_t change_count;
    Change changes[MOST_CHANGES];
} Fitting;

static void change(Fitting *fitting, uint32_t *where, uint32_t value) {
    fitting->changes[fitting->change_count++] = (Change){where, *where};
    *where = value;
}

static void undo_changes(Fitting *fitting, size_t count) {
    while (fitting->change_count > count) {
        const Change last = fitting->changes[--fitting->change_count];
        *last.where = last.was;
    }
}

static bool put_order(Fitting *fitting, Order order) {
    Draft *draft = fitting->draft + order.pointer;
    uint32_t *bits = &draft->bits.fields[order.field];
    uint32_t *fixed = &draft->fixed.fields[order.field];
    if (fitting->cycle + order.pointer < 0 || (fitting->is_last && order.pointer > 0))
        return false;
    if (order.is_absent)
        return true;
    if (order.mask & (draft->reserved.fields[order.field] | (*fixed & (*bits ^ order.value))))
        return false;
    change(fitting, bits, (*bits & ~order.mask) | order.value);
    change(fitting, fixed, *fixed | order.mask);
    return true;
}

static bool reserve(Fitting *fitting, Slice field) {
    uint32_t *reserved = &fitting->draft->reserved.fields[field.variable];
    const uint32_t mask = (uint32_t)slice_mask(field);
    if (mask & (*reserved | fitting->draft->fixed.fields[field.variable]))
        return false;
    change(fitting, reserved, *reserved | mask);
    return true;
}

// The bit of a field that gives bit `index` of the part, if any does.
static Slice field_bit(const Op *op, const Use *use, unsigned index) {
    const size_t bit = use->part.shift - op->to.shift + index;
    return bit < op->field_bits.count ? op->field_bits.items[bit] : (Slice){0};
}

static bool put_constant(Fitting *fitting, const Op *op, const Use *use) {
    for (unsigned i = 0; i < use->part.width; i++) {
        const Slice bit = field_bit(op, use, i);
        const Order order = {.field = bit.variable,
                             .mask = 1U << bit.shift,
                             .value = (uint32_t)bits_at(use->constant, i, 1) << bit.shift};
        if (bit.width && !(use->address ? reserve(fitting, bit) : put_order(fitting, order)))
            return false;
    }
    return true;
}

static bool reserve_address(Fitting *fitting, const Scheme *scheme) {
    for (unsigned i = 0; i < scheme->row_count; i++)
        if (scheme->rows[i].source == ROW_FIELD && !reserve(fitting, scheme->rows[i].slice))
            return false;
    return true;
}

static bool put_values(Fitting *fitting, const Use *use) {
    const Op *op = &fitting->machine->ops.items[use->op];
    if (op->kind == OP_SCHEME)
        return reserve_address(fitting, &fitting->machine->schemes.items[use->op]);
    return fitting->cycle + op->address_pointer >= 0 &&
           (op->kind != OP_CONSTANT || put_constant(fitting, op, use));
}

// A step that is tried alone lacks the one before it, which would want its latch.
static bool does_as_wanted(const Fitting *fitting, const Draft *draft) {
    const Machine *machine = fitting->machine;
    const Window window = {&draft[-2].bits, &draft[-1].bits, &draft->bits, &draft[1].bits,
                           &draft[2].bits};
    for (size_t i = 0; i < machine->ops.count; i++) {
        const Op *op = &machine->ops.items[i];
        const bool is_wanted = has_op(&draft->wanted, i);
        const bool is_excused = is_wanted || (op->is_latch && fitting->mode == FIT_ALONE);
        const bool is_barred = has_op(&draft->barred, i) || (op->stores && !is_excused);
        const bool has_word = op->format == MAIN_FORMAT || draft->interposed >> op->format & 1;
        if (!is_wanted && !is_barred)
            continue;
        if (has_word && mpgl_is_met(&op->control, window) ? is_barred : is_wanted)
            return false;
    }
    return true;
}

// Whether the words up to the cycle meet their share of a term that goes on beyond it, as idle
// words would not. `shift` is where the term's own word stands.
static bool straddles(const Machine *machine, const Draft *draft, const Term *term, int shift) {
    bool goes_beyond = shift > 0;
    bool is_idle = true;
    for (unsigned i = 0; i < term->count; i++) {
        const Order order = term->orders[i];
        if (order.pointer + shift > 0)
            goes_beyond = true;
        else if (!order_holds(order, &draft[order.pointer + shift].bits))
            return false;
        else
            is_idle &= order_holds(order, &machine->idle);
    }
    return goes_beyond && !is_idle;
}

bool mpgl_ends_cleanly(Schedule *schedule, int cycle) {
    const Machine *machine = schedule->machine;
    const Draft *draft = mpgl_draft(schedule, cycle);
    for (size_t i = machine->schemes.count; i < machine->ops.count; i++) {
        const Terms *control = &machine->ops.items[i].control;
        for (int shift = 1 - machine->ahead; shift <= machine->back; shift++)
            for (size_t j = 0; j < control->count; j++)
                if (straddles(machine, draft, &control->items[j], shift))
                    return false;
    }
    return true;
}

static void find_reach(Fitting *fitting) {
    int first = 0;
    int last = 0;
    for (unsigned i = 0; i < fitting->step->count; i++)
        for (unsigned j = 0; j < fitting->terms[i]->count; j++) {
            const int pointer = fitting->terms[i]->orders[j].pointer;
            first = pointer < first ? pointer : first;
            last = pointer > last ? pointer : last;
        }
    fitting->first = fitting->cycle + first;
    fitting->last = fitting->cycle + last;
}

static bool is_sound(Fitting *fitting) {
    const Machine *machine = fitting->machine;
    fitting->trials++;
    find_reach(fitting);
    if (!fitting->schedule->packs && fitting->mode >= FIT_KEEP &&
        fitting->first < fitting->schedule->length - fitting->is_last)
        return false;
    for (int cycle = fitting->first - machine->ahead; cycle <= fitting->last + machine->back;
         cycle++)
        if (!does_as_wanted(fitting, fitting->draft + (cycle - fitting->cycle)))
            return false;
    return !fitting->is_last || mpgl_ends_cleanly(fitting->schedule, fitting->cycle);
}

static bool put_term(Fitting *fitting, const Term *term) {
    for (unsigned i = 0; i < term->count; i++)
        if (!put_order(fitting, term->orders[i]))
            return false;
    return true;
}

// Chooses a term for each use from this one on.
static bool choose_terms(Fitting *fitting, unsigned use) {
    if (use == fitting->step->count)
        return is_sound(fitting);
    const Terms *control = &fitting->machine->ops.items[fitting->step->uses[use].op].control;
    const size_t changes = fitting->change_count;
    for (size_t i = 0; i < control->count && fitting->trials < MOST_TRIALS * MOST_TERMS; i++) {
        fitting->terms[use] = &control->items[i];
        fitting->trials++;
        if (put_term(fitting, &control->items[i]) && choose_terms(fitting, use + 1))
            return true;
        undo_changes(fitting, changes);
    }
    return false;
}

static unsigned format_of(const Machine *machine, const Step *step) {
    return machine->ops.items[step->uses[0].op].format;
}

// Leaves the schedule as it was, unless the step fits and is to be kept.
static bool fit(Fitting *fitting, Schedule *schedule, const Step *step, int cycle, FitMode mode) {
    Draft *draft = mpgl_draft(schedule, cycle);
    const OpSet wanted = draft->wanted;
    const OpSet barred = draft->barred;
    const unsigned interposed = draft->interposed;
    fitting->schedule = schedule;
    fitting->machine = schedule->machine;
    fitting->step = step;
    fitting->cycle = cycle;
    fitting->draft = draft;
    fitting->mode = mode;
    fitting->is_last = mode == FIT_KEEP_LAST;
    fitting->change_count = fitting->trials = 0;
    bool fits = true;
    for (unsigned i = 0; i < step->count; i++) {
        add_op(&draft->wanted, step->uses[i].op);
        fits = fits && put_values(fitting, &step->uses[i]);
    }
    for (size_t i = 0; i < COUNT_OF(barred.bits); i++) {
        draft->barred.bits[i] |= step->barred.bits[i];
        fits = fits && !(draft->barred.bits[i] & draft->wanted.bits[i]);
    }
    draft->interposed |= 1U << format_of(schedule->machine, step);
    fits = fits && choose_terms(fitting, 0);
    if (fits && mode >= FIT_KEEP)
        return true;
    undo_changes(fitting, 0);
    draft->wanted = wanted;
    draft->barred = barred;
    draft->interposed = interposed;
    return fits;
}

void mpgl_find_exits(Schedule *schedule, int cycle, Microword *word) {
    const Machine *machine = schedule->machine;

    Fitting fitting;

    word->exit_count = 0;
    for (unsigned i = 0; i < machine->schemes.count && word->exit_count < MOST_EXITS; i++) {
        const Step step = mpgl_step_of(machine, i);
        if (mpgl_is_plain(&machine->schemes.items[i]) &&
            fit(&fitting, schedule, &step, cycle, FIT_EXIT))
            word->exits[word->exit_count++] = (Exit){i, fitting.terms[0]};
    }
}

// ---- Data dependences

// Whether one of the micro-operations changes a register too soon for the other.
static bool spoils(const Op *writer, const Op *other) {
    for (size_t i = 0; i < writer->accesses.count; i++)
        for (size_t j = 0; j < other->accesses.count; j++) {
            const Access a = writer->accesses.items[i];
            const Access b = other->accesses.items[j];
            if (a.is_write && slices_overlap(a.slice, b.slice) &&
                (b.is_write ? writer != other : a.time < b.time))
                return true;
        }
    return false;
}

bool mpgl_is_possible(Schedule *empty, const Step *step) {
    const Op *ops = empty->machine->ops.items;
    for (unsigned i = 0; i < step->count; i++)
        for (unsigned j = 0; j < step->count; j++)
            if (spoils(&ops[step->uses[i].op], &ops[step->uses[j].op]))
                return false;
    Fitting fitting;
    return fit(&fitting, empty, step, FARTHEST, FIT_ALONE);
}

static LastUse *last_uses_of(const Schedule *schedule, Slice slice) {
    return &schedule->last_uses[slice.variable * WIDEST + slice.shift];
}

// At any one time, all reading comes before all writing.
static int64_t earliest_time(const Schedule *schedule, Access access) {
    const LastUse *last = last_uses_of(schedule, access.slice);
    int64_t time = 0;
    for (unsigned bit = 0; bit < access.slice.width; bit++) {
        if (last[bit].written >= time)
            time = last[bit].written + 1;
        if (access.is_write && last[bit].read > time)
            time = last[bit].read;
    }
    return time;
}

static int earliest_cycle(const Schedule *schedule, const Step *step) {
    int64_t cycle = schedule->length > LOOK_BACK ? schedule->length - LOOK_BACK : 0;
    for (unsigned i = 0; i < step->count; i++) {
        const Op *op = &schedule->machine->ops.items[step->uses[i].op];
        for (size_t j = 0; j < op->accesses.count; j++) {
            const Access access = op->accesses.items[j];
            const int64_t wait = earliest_time(schedule, access) - schedule->origin - access.time;
            if (wait > cycle * CYCLE_TIME)
                cycle = (wait + CYCLE_TIME - 1) / CYCLE_TIME;
        }
    }
    return (int)cycle;
}

static void note_accesses(Schedule *schedule, const Op *op, int cycle) {
    for (size_t i = 0; i < op->accesses.count; i++) {
        const Access access = op->accesses.items[i];
        const int64_t time = schedule->origin + (int64_t)cycle * CYCLE_TIME + access.time;
        LastUse *last = last_uses_of(schedule, access.slice);
        for (unsigned bit = 0; bit < access.slice.width; bit++) {
            int64_t *latest = access.is_write ? &last[bit].written : &last[bit].read;
            *latest = time > *latest ? time : *latest;
        }
    }
}

// ---- Packing

static void note_fixups(Schedule *schedule, const Use *use, int cycle) {
    const Op *op = &schedule->machine->ops.items[use->op];
    for (unsigned i = 0; use->address && i < use->part.width; i++)
        ARRAY_PUSH(schedule->fixups, (Fixup){(size_t)cycle, field_bit(op, use, i), use->address,
                                             (unsigned)use->constant + i});
}

void mpgl_serve(Served *served, size_t statement) {
    if (statement != NONE && served->count < MOST_SERVED &&
        (!served->count || served->statements[served->count - 1] != statement))
        served->statements[served->count++] = (unsigned)statement;
}

// A word serves a statement if it holds a micro-order for it.
static void keep(const Fitting *fitting, size_t statement) {
    Schedule *schedule = fitting->schedule;
    const Step *step = fitting->step;
    const unsigned format = format_of(schedule->machine, step);
    for (unsigned i = 0; i < step->count; i++) {
        note_accesses(schedule, &schedule->machine->ops.items[step->uses[i].op], fitting->cycle);
        note_fixups(schedule, &step->uses[i], fitting->cycle);
        for (unsigned j = 0; j < fitting->terms[i]->count; j++)
            mpgl_serve(&fitting->draft[fitting->terms[i]->orders[j].pointer].served[format],
                       statement);
    }
    for (int cycle = fitting->first; cycle < fitting->last; cycle++)
        mpgl_draft(schedule, cycle)->is_tied = true;
    const int length = fitting->last + (format == MAIN_FORMAT);
    schedule->length = length > schedule->length ? length : schedule->length;
}

bool mpgl_pack(Schedule *schedule, const Step *step, size_t statement) {
    const Op *root = &schedule->machine->ops.items[step->uses[0].op];
    const bool is_last = root->kind == OP_SCHEME;
    int cycle = earliest_cycle(schedule, step);
    if ((is_last || root->is_latch) && cycle < schedule->length - 1)
        cycle = schedule->length - 1;
    Fitting fitting;
    for (const int limit = (cycle > schedule->length ? cycle : schedule->length) + MARGIN;
         cycle <= limit; cycle++)
        if (fit(&fitting, schedule, step, cycle, is_last ? FIT_KEEP_LAST : FIT_KEEP)) {
            keep(&fitting, statement);
            return true;
        }
    return false;
}
