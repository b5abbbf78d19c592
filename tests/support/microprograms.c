#include "support/microprograms.h"

#include "microtty/translang.h"

static mt_program *program;
static mt_dmachine *machine;

const mt_program *translated(const char *lines, mt_model model) {
    Buffer text = {0};
    buffer_printf(&text, "%s\nEND $\n", lines);
    mt_dmachine_free(machine);
    machine = NULL;
    mt_program_free(program);
    program = mt_translate(&(mt_source){"test.tl", buffer_string(&text)}, model, new_log());
    buffer_free(&text);
    if (!program)
        fail_msg("%s\n%s", lines, logged());
    return program;
}

mt_dmachine *loaded(const char *lines, mt_model model) {
    translated(lines, model);
    machine = mt_dmachine_new(program, NULL);
    return machine;
}

const State *after(const char *lines) {
    assert_int_equal(mt_dmachine_run(loaded(lines, MT_MARYLAND), 100000), MT_END);
    return &machine->state;
}

typedef struct {
    Buffer *source;
    Random *random;
    unsigned count;
    bool is_full;
} Writer;

static bool one_in(const Writer *writer, uint32_t odds) {
    return random_below(writer->random, odds) == 0;
}

// One of `choices`, or on the full machine now and then one of `more`. A bar parts them.
static void choose(const Writer *writer, const char *choices, const char *more) {
    Span rest = span_of(more && writer->is_full && one_in(writer, 8) ? more : choices);
    Span chosen = {0};
    Span choice;
    for (uint32_t seen = 1; next_item(&rest, '|', &choice); seen++)
        if (one_in(writer, seen))
            chosen = choice;
    buffer_printf(writer->source, "%.*s ", SPAN_ARGS(chosen));
}

static void x_select(const Writer *writer) {
    choose(writer, "A1|A2|A3|A1|A2|A3|0|LIT|CTR", "Z|ZEXT");
}

static void y_select(const Writer *writer, bool may_invert) {
    if (one_in(writer, 3))
        buffer_printf(writer->source, "B%c%c%c ", "0TF1"[random_below(writer->random, 4)],
                      "0TF1"[random_below(writer->random, may_invert ? 4 : 2)],
                      "0TF1"[random_below(writer->random, 4)]);
    else
        choose(writer, "B|B|B|0|1|LIT|LIT|CTR|AMPCR|BMAR", "Z|ZEXT");
}

static void adder_op(const Writer *writer) {
    static const char LOGICAL[] = "AND|OR|XOR|EQV|NAN|NOR|NIM|NRI|IMP|RIM";
    const uint32_t form = random_below(writer->random, 8);
    choose(writer, form < 3 ? "|||NOT" : "", NULL);
    if (form == 0 || form == 1)
        y_select(writer, true);
    else
        x_select(writer);
    if (form == 0 || form == 3)
        return;
    choose(writer,
           form < 3    ? LOGICAL
           : form == 4 ? "OAD|AAD"
           : form == 5 ? "-|- NOT"
                       : "+|+ NOT",
           NULL);
    if (form == 1)
        x_select(writer);
    else
        y_select(writer, form != 4);
    if (form >= 5)
        choose(writer, form == 5 ? "|- 1" : "|+ 1", NULL);
}

// Loads of AMPCR, BR1 and BR2 are rare, since they soon lead out of the stores.
static void logic_op(const Writer *writer) {
    adder_op(writer);
    choose(writer, "", "IC");
    choose(writer, "|||R|L|C", NULL);
    choose(writer, "= A1|= A2|= A3|= A1, A3|= A2, MIR|= MIR|=", NULL);
    choose(writer, "||||B|B|B|BEX|BEX|BAD|BMI|BBE|BBA|BBI", "BC4|BC8");
    choose(writer, "|||||||MAR|MAR|LMAR|CTR|LCTR|INC|INC|MAR, INC|LMAR, LCTR|MAR, CTR", NULL);
    choose(writer, one_in(writer, 40) ? "AMPCR|BR1|BR2" : "|||||||||SAR|CSAR", NULL);
}

static void external_op(const Writer *writer) {
    choose(writer, "||||MR1|MR2|MW1|MW2", "DR1|DW1|DR2|DW2|DU1|DU2|ASR|ASE");
    choose(writer, "|||||SET LC1|SET LC2", "SET GC1|SET GC2|SET INT|RESET GC1|RESET GC2");
}

static void successor(const Writer *writer) {
    choose(writer, "STEP|STEP|STEP|STEP|STEP|STEP|STEP|STEP|SKIP|SKIP|SAVE|JUMP|CALL|EXEC|RETN",
           NULL);
}

static void operations(const Writer *writer, bool logic, bool external) {
    if (external)
        external_op(writer);
    if (logic)
        logic_op(writer);
}

static void n_instruction(const Writer *writer) {
    const bool tests = one_in(writer, 2);
    const bool waits = one_in(writer, 30);
    const bool has_logic = !one_in(writer, 6);
    const bool logic_depends = tests && one_in(writer, 2);
    const bool external_depends = tests && one_in(writer, 2);
    operations(writer, has_logic && !logic_depends, !external_depends);
    if (tests) {
        choose(writer, waits ? "WHEN|WHEN NOT" : "IF|IF NOT", NULL);
        choose(writer, "LC1|LC2|MST|LST|LST|ABT|AOV|COV|RMI|RDC", "GC1|GC2|INT|SRQ|IRQ|EXT|URQ");
        buffer_add_string(writer->source, "THEN ");
        operations(writer, has_logic && logic_depends, external_depends);
    }
    successor(writer);
    if (tests && !waits) {
        buffer_add_string(writer->source, "ELSE ");
        successor(writer);
    }
}

static void literal_assignment(const Writer *writer) {
    const uint32_t form = random_below(writer->random, 5);
    if (form == 0 || form == 1)
        buffer_printf(writer->source, "%s%u = SAR ", one_in(writer, 4) ? "COMP " : "",
                      random_below(writer->random, 32));
    if (form == 1 || form == 2)
        buffer_printf(writer->source, "%u = LIT ",
                      one_in(writer, 2) ? random_below(writer->random, 4)
                                        : random_below(writer->random, 256));
    if (form > 2)
        buffer_printf(writer->source, "L%u - 1 = AMPCR ",
                      random_below(writer->random, writer->count));
}

void add_random_program(Buffer *source, Random *random, unsigned count, mt_model model) {
    const Writer writer = {source, random, count, model == MT_FULL};
    for (unsigned address = 0; address < count; address++) {
        buffer_printf(source, "L%u. ", address);
        if (one_in(&writer, 4))
            literal_assignment(&writer);
        else
            n_instruction(&writer);
        buffer_add_string(source, "$\n");
    }
    buffer_add_string(source, "END $\n");
}
