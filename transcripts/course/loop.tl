COMENT THE SUM OF WORDS 0 TO 4, IN A2. $
       LCTR $
       4 = LIT $                         FIVE TURNS
       0 = A1, MAR, SAVE $
LOOP.  MR1, A1 + 1 = A1, MAR $
       WHEN RDC THEN BEX, INC $
       A2 + B = A2, IF NOT COV THEN JUMP $
       STEP $
       END $
