-- Tiny functions taken from lists, so that no call can be inlined, on sequences of a few elements.
def tests = [\n. n % 2 == 0, \n. n % 3 == 1, \n. n > 20, \n. n * n % 7 < 3]
def changes = [\n. n + 1, \n. 2 * n, \n. n / 2, \n. n * n % 41]
def verdicts s = map (\P. (any P s, all P s, size (filter P s))) tests
def sample k = prefix (\i. (k * (i + 1) + i) % 41) (2 + k % 5)
def harmless s = size (filter (\f. verdicts s == verdicts (map f s)) changes)
rec 0 (\k total. total + harmless (sample k)) 200000
