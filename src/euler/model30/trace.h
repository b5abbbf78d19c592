// The Model 30's trace: a line for each word, with the registers as it leaves them.
#ifndef EULER_MODEL30_TRACE_H
#define EULER_MODEL30_TRACE_H

#include "euler/model30/text.h"

// Takes a step as m30_step() does, and adds its line if it was taken.
M30Stop m30_traced_step(M30Program *program, Buffer *trace);

// "IJ=0000 UV=0000 LT=0000 D=00 G=00 R=00 S=00"
void m30_add_registers(Buffer *out, const Model30 *machine);

// "8 STEPS, 6.00 MICROSECONDS"
void m30_add_time(Buffer *out, uint64_t steps);

#endif
