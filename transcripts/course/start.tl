1 = A1 $            A1 TAKES 1
A1 + 1 = B $        B TAKES 2
A1 + B + 1 = A2 $   A2 TAKES 4
STEP $
END $
