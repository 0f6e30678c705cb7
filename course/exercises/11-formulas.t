-- Exercise 11: realisers by hand. Each goal is a program from a formula's
-- challenge to its answer. To see those, copy the line with `:dialectica`,
-- without its dashes.

-- Past every number there is one that leaves 3 when divided by 7.
--   :dialectica forall n. exists m. m > n && m % 7 == 3
def later (n : Nat) : Nat = ?answer

assert all (\n. later n > n && later n % 7 == 3) [0..20]

-- The answer is one n at which to challenge the premise, although the
-- conclusion needs it twice.
--   :dialectica forall P a b. (forall n. P n) -> P a && P b
def both (P : Nat -> Bool) (a b : Nat) : Nat = ?answer

assert (both (\n. n != 4) 4 9, both (\n. n != 9) 4 9) == (4, 9)

-- Again the answer is one n. If the conclusion is false, the premise must fail
-- there.
--   :dialectica forall P k. (forall n. P n -> P (n + 1)) -> P 0 -> P k
def blame (P : Nat -> Bool) (k : Nat) : Nat = ?answer

assert (blame (\n. n < 3) 8, blame (\n. n < 30) 31, blame (\n. n == 0) 5) == (2, 29, 0)

-- No program finds the least value of f. But the challenge p names just one m
-- for each n.
--   :dialectica forall (f : Nat -> Nat). exists n. forall m. f n <= f m
def lowest (f : Nat -> Nat) (p : Nat -> Nat) : Nat = ?answer

assert all (\p. let f n = 20 - n + n % 3 in f (lowest f p) <= f (p (lowest f p))) [succ, \n. n + 3, \n. 2 * n + 3]
