COMENT THE LARGEST OF WORDS 0, 1 AND 2, IN A2. $
       NEXT - 1 = AMPCR $
       CALL $
       NEXT - 1 = AMPCR $
       CALL $
       NEXT - 1 = AMPCR $
       CALL $
       DONE - 1 = AMPCR $
       JUMP $
COMENT NEXT READS THE WORD AT A1, AND KEEPS IT IF IT IS LARGER. $
NEXT.  A1 = MAR $
       MR1, A1 + 1 = A1 $
       WHEN RDC THEN BEX $
       A2 - B = $
       IF NOT AOV THEN B = A2, JUMP ELSE JUMP $
DONE.  END $
