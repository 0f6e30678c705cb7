-- Sequences built, filtered and folded: rows of Pascal's triangle, with numbers of hundreds of digits.
def nextRow row = [1] ++ prefix (\i. hat row i + hat row (i + 1)) (size row)
def odds row = size (filter (\n. n % 2 == 1) row)
snd (rec ([1], 0) (\_ (row, total). (nextRow row, total + odds row)) 1500)
