* For dmachine.mc: word 3 = word 1 * word 2. The twin of multiply.tl.
        MAR1_ONE;
        MR1, LMAR;
        SAR=[1], LIT=[2];
        WHEN[RDC,BEX];
        MR1, A1_B;
        WHEN[RDC,(BEX,SAVE)];
LOOP:   A1_R[A1];
        IF[LST,A2_A2+B];
        B_L[B];
        SAR=[COMP[1]];
        NOT A1, CSAR;
        IF[NOT ABT,JUMP];
        MIR_A2, LMAR;
        LIT=[3];
        MW1;
        END;
