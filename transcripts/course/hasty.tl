MR1 $               READ WORD 0
BEX $
B + 1 = MIR $
MW1 $               WRITE IT BACK, PLUS 1
END $
