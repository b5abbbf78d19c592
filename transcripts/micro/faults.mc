* For tiny.mc: four slips.
START:  A_IN;
        OUT_A-B;                        * too slow for the port
        A_B, A-B;                       * there is one bus
        GOTO[START,ZER0];               * a digit for a letter
        GOTO[20];                       * past the end of the store
