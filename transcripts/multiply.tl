COMENT MULTIPLY: WORD 3 = WORD 1 * WORD 2, BY SHIFTING AND ADDING.
       A1 IS THE MULTIPLIER, B THE MULTIPLICAND, A2 THE PRODUCT. $
       1 = MAR1 $
       MR1, LMAR $
       1 = SAR, 2 = LIT $
       WHEN RDC THEN BEX $
       MR1, B = A1 $
       WHEN RDC THEN BEX, SAVE $       THE LOOP STARTS AFTER SAVE
LOOP.  A1 R = A1 $
       IF LST THEN A2 + B = A2 $       LST IS THE BIT SHIFTED OUT
       B L = B $
       COMP 1 = SAR $                  IT REACHES THE LINE ABOVE
       NOT A1 = , CSAR $               ALL ONES IF NO BITS ARE LEFT
       IF NOT ABT THEN JUMP $
       A2 = MIR, LMAR $
       3 = LIT $
       MW1 $
       END $
