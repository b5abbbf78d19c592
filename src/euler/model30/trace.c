#include "euler/model30/trace.h"

#include <inttypes.h>

void m30_add_registers(Buffer *out, const Model30 *machine) {
    const uint8_t *registers = machine->registers;
    buffer_printf(out, "IJ=%04X UV=%04X LT=%04X D=%02X G=%02X R=%02X S=%02X",
                  m30_pair(machine, M30_I, M30_J), m30_pair(machine, M30_U, M30_V),
                  m30_pair(machine, M30_L, M30_T), registers[M30_D], registers[M30_G],
                  registers[M30_R], registers[M30_S]);
}

M30Stop m30_traced_step(M30Program *program, Buffer *trace) {
    const unsigned address = program->machine.address;
    const M30Stop stop = m30_step(&program->machine);
    if (stop != M30_GOING)
        return stop;
    buffer_printf(trace, "%04X  ", address);
    m30_add_registers(trace, &program->machine);
    buffer_add_string(trace, "  ");
    buffer_add_printable(trace, program->texts[address]);
    buffer_add_char(trace, '\n');
    return stop;
}

void m30_add_time(Buffer *out, uint64_t steps) {
    const uint64_t hundredths = steps * (M30_NANOSECONDS / 10);
    buffer_printf(out, "%" PRIu64 " STEP%s, %" PRIu64 ".%02" PRIu64 " MICROSECONDS", steps,
                  steps == 1 ? "" : "S", hundredths / 100, hundredths % 100);
}
