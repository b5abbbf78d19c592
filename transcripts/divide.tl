COMENT DIVIDE WORD 1 BY WORD 2, BOTH BELOW 2**31, ONE BIT A TURN.
       THE QUOTIENT GOES TO WORD 3 AND THE REMAINDER TO WORD 4.
       THE DIVIDEND LEAVES A1 AT THE TOP, INTO THE REMAINDER IN A2,
       AS THE QUOTIENT ENTERS A1 AT THE BOTTOM. B IS THE DIVISOR. $
       1 = MAR1 $
       MR1, LMAR $
       2 = LIT $
       WHEN RDC THEN BEX $
       MR1, B = A1, LCTR $
       COMP 1 = SAR, 31 = LIT $        32 TURNS
       WHEN RDC THEN BEX, SAVE $
LOOP.  A2 L = A2 $
       A1 L = A1 $
       IF MST THEN A2 + 1 = A2 $
       A2 - B = , INC $                AOV MEANS THAT IT GOES
       IF AOV THEN A2 - B = A2 ELSE SKIP $
       A1 + 1 = A1 $
       IF NOT COV THEN JUMP $
       A1 = MIR, LMAR $
       3 = LIT $
       MW1, A2 = MIR, LMAR $
       4 = LIT $
       MW1 $
       END $
