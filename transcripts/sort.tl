COMENT BUBBLE SORT OF WORDS 1 TO N, UNSIGNED. N, FROM 2 TO 255, IS
       IN WORD 0. A1 POINTS AT THE SECOND WORD OF A PAIR, A2 HOLDS
       THE FIRST, AND LC1 REMEMBERS A SWAP. $
       MR1 $
       WHEN RDC THEN BEX $
       B = A3 $
       A3 - LIT = A3 $                 N - 2 MAKES N - 1 TURNS
       2 = LIT $
PASS.  A3 = CTR $
       1 = A1, MAR $
PAIR.  MR1, A1 + 1 = A1, MAR $
       WHEN RDC THEN BEX $
       MR1, B = A2 $
       WHEN RDC THEN BEX $
       A2 - B - 1 = , INC $            AOV MEANS FIRST > SECOND
       NEXT - 1 = AMPCR $
       IF AOV THEN A2 = MIR ELSE JUMP $
       MW1, SET LC1, A1 - 1 = MAR $
       B = MIR $
       MW1, A1 = MAR $
NEXT.  PAIR - 1 = AMPCR $
       IF NOT COV THEN JUMP $
       PASS - 1 = AMPCR $
       IF LC1 THEN JUMP $
       END $
