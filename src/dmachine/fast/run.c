// Runs blocks, and finds or decodes the next.
#include <string.h>

#include "dmachine/fast/block.h"

BlockCache *block_cache_new(mt_dmachine *machine) {
    BlockCache *cache = NEW(BlockCache);
    cache->machine = machine;
    cache->trap_set_count = 1;
    for (uint32_t i = 0; i < ADDRESS_COUNT; i++)
        cache->numbers[i] = i;
    return cache;
}

void block_cache_free(BlockCache *cache) {
    if (cache)
        table_free(&cache->index);
    free(cache);
}

static void forget_blocks(BlockCache *cache) {
    table_free(&cache->index);
    memset(cache->jumps, 0, sizeof cache->jumps);
    cache->block_count = cache->op_count = 0;
}

void fast_set_traps(BlockCache *cache, const Traps *traps) {
    for (cache->trap_set = 0; cache->trap_set < cache->trap_set_count; cache->trap_set++)
        if (!traps || memcmp(traps, &cache->traps[cache->trap_set], sizeof *traps) == 0)
            return;
    if (cache->trap_set == TRAP_SETS) {
        forget_blocks(cache);
        cache->trap_set = 1;
    }
    cache->traps[cache->trap_set] = *traps;
    cache->trap_set_count = (uint16_t)(cache->trap_set + 1);
}

static bool is_full(const BlockCache *cache) {
    return cache->block_count == MOST_BLOCKS || cache->op_count > MOST_OPS - MOST_OPS_IN_BLOCK;
}

// Also notes the block in `*remembered`, unless the cache was full and has started afresh.
static Block *find_block(BlockCache *cache, Context context, Block **remembered) {
    const Span key = {(const char *)&context, sizeof context};
    size_t number;
    if (!table_get(&cache->index, key, &number)) {
        if (is_full(cache)) {
            forget_blocks(cache);
            remembered = NULL;
        }
        number = cache->block_count++;
        table_put(&cache->index, key, number);
        cache->blocks[number] = (Block){.context = context};
        decode_block(cache, &cache->blocks[number]);
    }
    if (remembered)
        *remembered = &cache->blocks[number];
    return &cache->blocks[number];
}

static inline Block *follow(BlockCache *cache, Link *link) {
    return link->block ? link->block : find_block(cache, link->context, &link->block);
}

// The template in link 0 has 0 where the value of AMPCR belongs.
static inline Block *dispatch(BlockCache *cache, const Block *from, uint32_t ampcr) {
    Jump *jump = &cache->jumps[((size_t)(from - cache->blocks) * 97 + ampcr) % JUMPS_REMEMBERED];
    if (jump->from == from && jump->ampcr == ampcr)
        return jump->to;
    Context context = from->links[0].context;
    *(context.coming_ampcr == UNKNOWN ? &context.ampcr : &context.coming_ampcr) = (uint16_t)ampcr;
    *jump = (Jump){from, ampcr, NULL};
    return find_block(cache, context, &jump->to);
}

static inline uint32_t y_of(const MicroOp *op) {
    return (*op->y & op->mask) ^ op->flip;
}

static inline uint64_t add_form(const MicroOp *op) {
    return (uint64_t)*op->x + y_of(op) + op->first;
}

static inline uint32_t and_form(const MicroOp *op) {
    return ((*op->x ^ op->first) & y_of(op)) ^ op->last;
}

static inline uint32_t xor_form(const MicroOp *op) {
    return *op->x ^ y_of(op);
}

static inline void deliver(const MicroOp *op, Shift shift, uint64_t sum) {
    *op->to = *op->also = barrel_switch(shift, (uint32_t)sum, shift ? *op->z : 0);
}

static inline void increment(const MicroOp *op) {
    const uint32_t next = *op->x + 1;
    *op->also = *op->y | next >> 8;
    *op->to = next & BYTE_MASK;
}

static inline uint32_t address_of(const MicroOp *op) {
    return *op->also = *op->x << 8 | *op->y;
}

// Returns the next block.
static inline Block *run_block(BlockCache *cache, Block *block, uint32_t *memory) {
    for (const MicroOp *op = block->ops;; op++) {
        switch (op->kind % 32) { // the remainder spares the jump table its range check
        case DO_ADD: deliver(op, NO_SHIFT, add_form(op)); break;
        case DO_ADD + SHIFT_RIGHT: deliver(op, SHIFT_RIGHT, add_form(op)); break;
        case DO_ADD + SHIFT_LEFT: deliver(op, SHIFT_LEFT, add_form(op)); break;
        case DO_ADD + SHIFT_CIRCULAR: deliver(op, SHIFT_CIRCULAR, add_form(op)); break;
        case DO_AND: deliver(op, NO_SHIFT, and_form(op)); break;
        case DO_AND + SHIFT_RIGHT: deliver(op, SHIFT_RIGHT, and_form(op)); break;
        case DO_AND + SHIFT_LEFT: deliver(op, SHIFT_LEFT, and_form(op)); break;
        case DO_AND + SHIFT_CIRCULAR: deliver(op, SHIFT_CIRCULAR, and_form(op)); break;
        case DO_XOR: deliver(op, NO_SHIFT, xor_form(op)); break;
        case DO_XOR + SHIFT_RIGHT: deliver(op, SHIFT_RIGHT, xor_form(op)); break;
        case DO_XOR + SHIFT_LEFT: deliver(op, SHIFT_LEFT, xor_form(op)); break;
        case DO_XOR + SHIFT_CIRCULAR: deliver(op, SHIFT_CIRCULAR, xor_form(op)); break;
        case DO_CARRY: *op->to = (uint32_t)(add_form(op) >> 32); break;
        case DO_SET: *op->to = op->first; break;
        case DO_COPY: *op->to = *op->x; break;
        case DO_OR: *op->to = *op->x | *op->y; break;
        case DO_FIELD: *op->to = (*op->x >> op->first & op->mask) ^ op->flip; break;
        case DO_TOP_BYTE: *op->to = *op->x << 24; break;
        case DO_CSAR: *op->to = -*op->x & SAR_MASK; break;
        case DO_INC: increment(op); break;
        case DO_COV: *op->to = *op->y | (*op->x == BYTE_MASK); break;
        case DO_READ: *op->to = memory[address_of(op)]; break;
        case DO_WRITE: memory[address_of(op)] = *op->z; break;
        case DO_BRANCH:
            if ((*op->x & op->mask) == op->flip)
                return follow(cache, &block->links[1]);
            return follow(cache, &block->links[0]);
        case DO_DISPATCH: return dispatch(cache, block, *op->x & ADDRESS_MASK);
        default: return follow(cache, &block->links[0]);
        }
    }
}

Nano context_command(const Context *context, const mt_program *program) {
    Nano command = program->words.items[context->command_address].nano;
    if (context->command == COMMAND_SAR_CANCELLED)
        nano_set(&command, SAR_INPUT, SAR_UNCHANGED);
    return context->command == COMMAND_EMPTY ? 0 : command;
}

static Context context_of(const BlockCache *cache) {
    const State *state = &cache->machine->state;
    Context context = {
        .mpcr = (uint16_t)state->mpcr,
        .successor = state->successor,
        .command_address = (uint16_t)state->command_address,
        .ampcr = starts_from_ampcr(state->successor) ? (uint16_t)state->ampcr : UNKNOWN,
        .rmi = UNKNOWN,
        .rdc = UNKNOWN,
        .tested = UNKNOWN,
        .coming_ampcr = UNKNOWN,
        .trap_set = cache->trap_set,
    };
    if (context_command(&context, cache->machine->program) != state->command)
        context.command = state->command ? COMMAND_SAR_CANCELLED : COMMAND_EMPTY;
    for (size_t i = 0; i < BUS_DELAY; i++)
        context.requests[i] = state->requests[i].operation;
    return context;
}

static void restore_state(mt_dmachine *machine, const Context *context) {
    State *state = &machine->state;
    state->mpcr = context->mpcr;
    state->successor = (Successor)context->successor;
    state->command_address = context->command_address;
    state->command = context_command(context, machine->program);
    for (size_t i = 0; i < BUS_DELAY; i++) {
        const MemoryOperation operation = (MemoryOperation)context->requests[i];
        state->requests[i] = (Request){operation, is_read(operation) ? state->requests[i].word : 0};
    }
}

bool fast_run(BlockCache *cache, uint64_t clocks) {
    mt_dmachine *machine = cache->machine;
    uint32_t *memory = machine->memory;
    uint64_t left = clocks;
    Block *block = find_block(cache, context_of(cache), NULL);
    while (block->clocks <= left) {
        left -= block->clocks;
        block = run_block(cache, block, memory);
    }
    machine->state.clock += clocks - left;
    restore_state(machine, &block->context);
    return block->clocks == NOT_RUNNABLE;
}
