assert sum [1..10] == 50 + 4
assert 1 < 2 && (1, [2, 3]) == (1, [2, 4])
assert all (\n. n < 3) [1..3]
assert (\b. not b) == (\b. b)
