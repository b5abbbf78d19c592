LIT = A1 $
20 = LIT $
A1 + LIT = A2 $
22 = LIT $
END $
