COMENT MOVE.MPGL, WRITTEN DIRECTLY. LIT HOLDS THE DISTANCE. $
       LIT = A1, MAR1 $
       10 = LIT $
       SAVE $
NEXT.  MR1, A1 + LIT = MAR1 $
       20 = LIT $
       WHEN RDC THEN BEX $
       B = MIR $
       MW1, A1 - 1 = A1, MAR1 $
       NOT A1 = $
       IF NOT ABT THEN JUMP $
       END $
