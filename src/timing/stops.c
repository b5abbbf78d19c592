#include "timing/stops.h"

static bool can_save(Nano nano) {
    return saves_mpcr(outcome_of(nano, false).successor) ||
           saves_mpcr(outcome_of(nano, true).successor);
}

// Whether the word can start something that changes the cell. In doubt it can.
static bool can_change(Word word, Cell cell) {
    const Register *which = cell.which;
    if (!which)
        return is_type_i(word) && nano_get(word.nano, MEMORY_OPERATION);
    if (which->kind != DATA_REGISTER || which == &REGISTERS[MT_BMAR])
        return true;
    if (is_type_i(word))
        return (which->input && nano_get(word.nano, which->input)) ||
               (which == &REGISTERS[MT_AMPCR] && can_save(word.nano));
    return which == &REGISTERS[MT_SAR] || which == &REGISTERS[MT_LIT] ||
           which == &REGISTERS[MT_AMPCR];
}

static Traps traps_for(const mt_program *program, const Stops *stops) {
    Traps traps = stops->breakpoints;
    for (size_t address = 0; address < program->words.count; address++)
        for (size_t i = 0; i < stops->watch_count; i++)
            traps.at[address] |= can_change(program->words.items[address], stops->watches[i]);
    return traps;
}

// Runs at full speed up to a word that matters, and a clock at a time until that word is done with.
static Hit run_once(History *history, const Stops *stops, const Traps *traps, uint64_t limit) {
    const mt_dmachine *machine = history_machine(history);
    const State *state = &machine->state;
    uint32_t old_values[MOST_WATCHES] = {0};
    for (size_t i = 0; i < stops->watch_count; i++)
        old_values[i] = cell_value(machine, stops->watches[i]);
    const bool is_busy =
        stops->watch_count && (traps->at[state->p1] || traps->at[state->command_address]);
    history_run(history, is_busy ? state->clock + 1 : limit, traps);
    Hit hit = {.is_breakpoint = machine->events.fetched && stops->breakpoints.at[state->p1]};
    for (size_t i = 0; i < stops->watch_count && !hit.is_watch; i++)
        if (cell_value(machine, stops->watches[i]) != old_values[i])
            hit = (Hit){hit.is_breakpoint, true, stops->watches[i], old_values[i]};
    return hit;
}

static bool is_hit(Hit hit) {
    return hit.is_breakpoint || hit.is_watch;
}

static bool can_run(const mt_dmachine *machine, uint64_t limit) {
    return machine->state.clock < limit && machine->stop == MT_LIMIT;
}

Hit run_to_stop(History *history, const Stops *stops, uint64_t limit) {
    mt_dmachine *machine = history_machine(history);
    const Traps traps = traps_for(machine->program, stops);
    Hit hit = {0};
    machine->interrupted = false;
    while (!is_hit(hit) && can_run(machine, limit) && !machine->interrupted)
        hit = run_once(history, stops, &traps, limit);
    return hit;
}

// Replays the stretches between checkpoints, the latest first, and takes the last hit in one.
Hit reverse_to_stop(History *history, const Stops *stops) {
    const mt_dmachine *machine = history_machine(history);
    const Traps traps = traps_for(machine->program, stops);
    Hit last = {0};
    uint64_t last_clock = 0;
    history_set_replaying(history, true);
    for (uint64_t end = machine->state.clock - (machine->state.clock > 0); end && !last_clock;) {
        const uint64_t start = history_checkpoint_before(history, end);
        for (history_seek(history, start); can_run(machine, end);) {
            const Hit hit = run_once(history, stops, &traps, end);
            if (is_hit(hit)) {
                last = hit;
                last_clock = machine->state.clock;
            }
        }
        end = start;
    }
    history_set_replaying(history, false);
    history_seek(history, last_clock);
    return last;
}
