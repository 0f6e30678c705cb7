-- Exercise 1: System T.
-- Replace each hole, `?name`, by a term, and check the file. To try something,
-- write a term on a line of its own: the check prints its value.
-- A function is written `\x y. body`. No definition may mention itself.
-- The one recursion is
--
--   rec base step 0       = base
--   rec base step (n + 1) = step n (rec base step n)

-- The product 1 * 2 * ... * n. The step is given k and the factorial of k, and
-- returns that of k + 1.
def factorial (n : Nat) : Nat = rec ?base ?step n

assert prefix factorial 6 == [1, 1, 2, 6, 24, 120]
assert factorial 20 == 2432902008176640000

-- The Fibonacci numbers 0, 1, 1, 2, 3, ... The step sees only one earlier
-- result, so make that a pair of neighbours. A lambda can take a pair apart:
-- `\(a, b). a + b`.
def fibonacci (n : Nat) : Nat = fst (rec (0, 1) ?step n)

assert prefix fibonacci 8 == [0, 1, 1, 2, 3, 5, 8, 13]
assert fibonacci 90 == 2880067194370816120

-- Euclid's algorithm: gcd a 0 = a, and otherwise gcd a b = gcd b (a % b). That
-- is not the shape of `rec`, but it ends within b rounds. So recur on the
-- rounds left: `continue` is gcd with one round fewer.
def gcd (a b : Nat) : Nat = rec (\x _. x) (\_ continue x y. ?round) b a b

assert [gcd 12 18, gcd 18 12, gcd 7 0, gcd 0 7, gcd 89 55, gcd 1001 770] == [6, 6, 7, 7, 1, 77]

-- The fast-growing hierarchy: `fast 0 n` is n + 1, and `fast (k + 1) n` applies
-- `fast k` to n, n times over. This `rec` builds a function. `iterate n f x`
-- applies f to x, n times over.
def fast (k : Nat) : Nat -> Nat = rec ?base ?step k

assert prefix (\k. fast k 3) 3 == [4, 6, 24]
assert prefix (fast 2) 6 == [0, 2, 8, 24, 64, 160]
assert fast 3 2 == 2048
