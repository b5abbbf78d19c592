#include <inttypes.h>

#include "cli/json.h"
#include "cli/progress.h"
#include "cli/setup.h"
#include "dmachine/display.h"
#include "translang/listing.h"

enum { MOST_OUTPUT_KEPT = 1 << 20 }; // for JSON

// Stands between the machine and standard input and output.
typedef struct {
    const mt_console *standard;
    Progress progress;
    bool is_json;
    Buffer printed; // kept for JSON
    bool line_is_open;
} Watcher;

static int read_character(void *context) {
    Watcher *watcher = context;
    progress_hide(&watcher->progress);
    watcher->progress.is_wanted = false;
    return watcher->standard->read(watcher->standard->context);
}

static void write_characters(void *context, const char *bytes, size_t size) {
    Watcher *watcher = context;
    if (watcher->is_json) {
        if (watcher->printed.length < MOST_OUTPUT_KEPT)
            buffer_add(&watcher->printed, bytes, size);
        return;
    }
    progress_hide(&watcher->progress);
    watcher->progress.is_wanted = false;
    watcher->standard->write(watcher->standard->context, bytes, size);
    watcher->line_is_open = bytes[size - 1] != '\n';
}

static bool show_progress(void *context, uint64_t clock) {
    Watcher *watcher = context;
    progress_show(&watcher->progress, clock);
    return !batch_going();
}

static void end_line(Watcher *watcher) {
    if (watcher->line_is_open)
        putchar('\n');
    watcher->line_is_open = false;
}

static void run_traced(const Setup *setup, Watcher *watcher) {
    mt_dmachine *machine = setup->machine;
    while (machine->state.clock < setup->clocks && machine->stop == MT_LIMIT && batch_going()) {
        Buffer line = {0};
        machine_tick(machine);
        end_line(watcher);
        add_trace_line(&line, machine);
        batch_print(&line);
    }
}

// Adds each --dump, as text and as marks. False after a usage error.
static bool add_dumps(const Batch *batch, const mt_dmachine *machine, Buffer *text, bool *dumped) {
    const char *value;
    uint64_t range[2];
    for (size_t i = 0; (value = next_value(batch, "dump", &i));) {
        if (!parse_range(batch, "dump", value, 0, machine->memory_size - 1, range))
            return false;
        add_memory_dump(text, machine, (uint32_t)range[0], (uint32_t)range[1]);
        for (uint64_t address = range[0]; address <= range[1]; address++)
            dumped[address] = true;
    }
    return true;
}

// Adds what is printed at the end. False after a usage error.
static bool add_results(const Batch *batch, const mt_dmachine *machine, Buffer *out) {
    const Watcher *watcher = machine->console.context;
    bool *dumped = allocate(machine->memory_size, sizeof *dumped);
    add_final_registers(out, &machine->state);
    const bool is_sound = add_dumps(batch, machine, out, dumped);
    if (watcher->is_json) {
        buffer_truncate(out, 0);
        add_json(out, machine, dumped, buffer_span(&watcher->printed));
    }
    free(dumped);
    return is_sound;
}

static Status run_machine(Batch *batch, const Setup *setup) {
    mt_dmachine *machine = setup->machine;
    Watcher *watcher = machine->console.context;
    Buffer results = {0};
    const bool is_sound = add_results(batch, machine, &results); // a bad --dump is refused first
    buffer_free(&results);
    if (!is_sound)
        return STATUS_TROUBLE;
    watcher->progress = progress_start(setup->clocks);
    if (option_given(batch, "trace"))
        run_traced(setup, watcher);
    else
        mt_dmachine_run(machine, setup->clocks);
    progress_hide(&watcher->progress);
    end_line(watcher);
    if (watcher->is_json && !batch_going())
        return STATUS_TROUBLE;
    const Status status = status_of_run(batch, machine);
    add_results(batch, machine, &results);
    batch_print(&results);
    return status;
}

static Status run_file(Batch *batch) {
    Watcher watcher = {.standard = &batch->console, .is_json = option_given(batch, "json")};
    const mt_console console = {read_character, write_characters, show_progress, &watcher};
    if (watcher.is_json && option_given(batch, "trace"))
        return usage_error(batch,
                           "--json prints one object and nothing else, so it takes no --trace");
    const Status status = with_machine(batch, &console, run_machine);
    buffer_free(&watcher.printed);
    return status;
}

const Command RUN_COMMAND = {
    .name = "run",
    .operands = "FILE",
    .fewest = 1,
    .most = 1,
    .summary = "Run TRANSLANG or an object file on the D Machine",
    .details = "It prints the final registers. Numbers are decimal, or hexadecimal after 0x.",
    .example = "microtty run multiply.tl --set 1=6,7 --dump 1-3",
    .options =
        (const Option[]){
            SET_OPTION,
            {"dump", 0, "FIRST-LAST", "print these words of S memory at the end; may repeat"},
            CLOCKS_OPTION,
            {"trace", 0, NULL, "print a line for each clock, with the source"},
            {"json", 0, NULL, "print the results as one JSON object"},
            FULL_OPTION,
            {0},
        },
    .run = run_file,
};
