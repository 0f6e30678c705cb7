def isEven n = n % 2 == 0
assert all (\n. n < 9 && n * n < 10) [1..5]
assert all isEven [2, 4, 7, 9]
assert let rows = [[0, 2], [4, 5]] in all (all isEven) rows
assert all not [false, true]
