* TINY: registers A and B, a subtractor, and a port. Numbers are octal.
BUILTIN[INSERT,24]; BUILTIN[LIST,23];

* 1. The control store: 16 words of 12 bits.
MEMORY[CS,14,20,,];
CS[HERE,0]; TARGET[HERE];

* 2. The fields of a word.
F[BUS,0,2];                             * what drives the bus
F[LOAD,3,4];                            * what takes it
F[BRANCH,5,7];                          * when to branch
F[TO,10,13];                            * where to
DEFAULT[CS,LOAD[3]];                    * 3 loads nothing

* 3. Control.
M[@,BRANCH[1]]; M[@ZERO,BRANCH[2]]; M[@MINUS,BRANCH[3]];
M[GOTO,TO[#1] @#2];

* 4. Sources and destinations, and which may be joined.
N[FAST]; N[SLOW]; N[REGISTER_]; N[PORT_];
M[A,BUS[0] FAST];    M[B,BUS[1] FAST];    M[IN,BUS[2] FAST];
M[A-B,BUS[3] SLOW];  M[B-A,BUS[4] SLOW];
M[A_,LOAD[0] REGISTER_];  M[B_,LOAD[1] REGISTER_];  M[OUT_,LOAD[2] PORT_];
M[REGISTER_FAST,];  M[REGISTER_SLOW,];  M[PORT_FAST,];

LIST[CS,7];
* For tiny.mc: reads two numbers, and writes their greatest common divisor.
START:  A_IN;
        B_IN;
TEST:   A-B, GOTO[DONE,ZERO];
        A-B, GOTO[LESS,MINUS];
        A_A-B, GOTO[TEST];
LESS:   B_B-A, GOTO[TEST];
DONE:   OUT_A, GOTO[START];
