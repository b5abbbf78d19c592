COMENT EVERY LINE BUT TWO HAS A FAULT. $
START. A1 + A2 = A3 $
       300 = LIT $
       MR1
       WHEN RDC BEX $
       BOTT = A2 $
       A2 = MAR1, LCTR $
       STRAT - 1 = AMPCR $
       JMUP $
       STEP $
       END $
