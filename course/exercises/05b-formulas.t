-- Exercise 5b: what a formula asks for. Each goal is a realiser: a program
-- from a formula's challenge to its answer. To see those, copy the line with
-- `:dialectica`, without its dashes.

-- Every number is even or odd. Say which, and give the half.
--   :dialectica forall n. (exists k. n == 2 * k) || (exists k. n == 2 * k + 1)
def parity (n : Nat) : Nat + Nat = ?side

assert map parity [0, 7, 10] == [inl 0, inr 3, inl 5]

-- No multiple of n keeps up with n * n. Give a counterexample.
--   :dialectica forall c. not (forall n. n * n <= c * n)
def outgrows (c : Nat) : Nat = ?counterexample

assert all (\c. let n = outgrows c in n * n > c * n) [0..20]

-- Some x has an even value of f, if any number has. The opponent p names a y
-- for each x that you might answer. You may ask him before you choose.
--   :dialectica forall f. exists x. forall y. f y % 2 == 0 -> f x % 2 == 0
def evenAt (f : Nat -> Nat) (p : Nat -> Nat) : Nat = ?answer

assert
  let f n = if n == 8 then 2 else 1 in
  all (\p. f (p (evenAt f p)) % 2 == 0 -> f (evenAt f p) % 2 == 0) [\_. 8, \x. x + 4]
