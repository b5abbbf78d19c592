COMENT SUM.MPGL, WRITTEN DIRECTLY. $
       LIT = A2, MAR1 $
       10 = LIT $
       0 = A1, SAVE $
NEXT.  MR1, A2 - 1 = A2, MAR1 $
       WHEN RDC THEN BEX $
       A1 + B = A1 $
       NOT A2 = $
       IF NOT ABT THEN JUMP $
       A1 = MIR $
       MW1 $
       END $
