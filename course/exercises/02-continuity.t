-- Exercise 2: higher types and continuity. An infinite sequence is a function
-- `alpha : Nat -> Nat`, and a functional takes one to a number.
--
--   prefix alpha n   the finite sequence [alpha 0, ..., alpha (n - 1)]
--   hat s            the infinite sequence that is s and then 0 for ever
--   mu n P           the least i <= n with P i, or n if there is none

type Baire = Nat -> Nat

-- The sequence that agrees with alpha below n, and is 0 from n on.
def truncate (alpha : Baire) (n : Nat) : Baire = ?cut

assert prefix (truncate (\i. i + 5) 3) 6 == [5, 6, 7, 0, 0, 0]
assert prefix (truncate (\i. 9 - i) 1) 3 == [9, 0, 0]

def chase (alpha : Baire) : Nat = alpha (alpha 2) + alpha 0

-- A modulus of continuity for `chase`: the least n such that every sequence
-- that agrees with alpha below n has the same value of `chase`. Which places
-- does `chase alpha` read?
def modulus (alpha : Baire) : Nat = ?places

assert map modulus [zero, id, succ, \i. 10 * i, \_. 99] == [3, 3, 4, 21, 100]

def peek (alpha : Baire) : Nat = alpha (alpha 0)

-- No one modulus serves for every sequence. Given any n, find two that agree
-- below n and that `peek` tells apart.
def fool (n : Nat) : Baire * Baire = ?pair

assert all (\n. prefix (fst (fool n)) n == prefix (snd (fool n)) n) [0..40]
assert all (\n. peek (fst (fool n)) != peek (snd (fool n))) [0..40]

-- The least i with alpha i <= alpha (i + 1). There is one, since numbers cannot
-- fall for ever. System T has no unbounded search, so turn that argument into a
-- bound.
def firstRest (alpha : Baire) : Nat = ?search

assert map firstRest [id, \i. 5 - i, hat [9, 4, 6], \i. 2000 - i] == [0, 5, 1, 2000]
