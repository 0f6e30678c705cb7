-- Exercise 3: controls and bars. A control `phi` takes an infinite sequence to
-- a number. It bars the finite sequence s if, given s followed by zeros, it
-- names a place inside s. Places count from 0.
--
--   hat s            s followed by zeros
--   size s           its length
--   prefix alpha n   the first n values of alpha

type Control = (Nat -> Nat) -> Nat

-- Whether phi bars s.
def bars (phi : Control) (s : Seq Nat) : Bool = ?test

assert map (bars (\_. 2)) [[], [7, 7], [7, 7, 7]] == [false, false, true]
assert map (bars (\alpha. alpha 0)) [[], [0], [1], [1, 9], [5, 0, 0]] == [false, true, false, true, false]

-- Continuity gives a bar. Suppose that phi takes the same value on all
-- sequences that agree with alpha below m. From m and that value alone, compute
-- the least n for which phi is sure to bar `prefix alpha n`.
def surelyBarred (m value : Nat) : Nat = ?length

assert all (\k. surelyBarred 0 k == mu 99 (\n. bars (\_. k) (prefix id n))) [0, 1, 5, 30]
assert all (\m. surelyBarred (m + 1) 2 == mu 99 (\n. bars (\alpha. 50 - 48 * alpha m) (prefix (\_. 1) n))) [0..30]

-- The length at which phi first bars the path that begins with s and goes on
-- with zeros, if that is at most 20.
def stop (phi : Control) (s : Seq Nat) : Nat = mu 20 (\n. bars phi (prefix (hat s) n))

-- A control that stops a path just after its first 0, or after four entries if
-- that is sooner. `mu n P` is the least i <= n with P i, or n if there is none.
def untilZero : Control = ?control

assert map (stop untilZero) [[0], [0, 5], [5, 0, 5], [1, 2, 0], [1, 2, 3, 0], [1, 1, 1, 1, 1, 1]] == [1, 1, 2, 3, 4, 4]

-- Being barred need not last. Find a control that bars [1] and [1, 1, 1], but
-- not [1, 1].
def fickle : Control = ?control

assert map (bars fickle) [[1], [1, 1], [1, 1, 1]] == [true, false, true]

-- The least n such that phi bars `prefix alpha n`, in System T: no BR, and no
-- fixed bound. The search needs an upper bound on n. The prefix of length n - 1
-- is not barred, so phi of it, padded, is at least n - 1. Define that padded
-- prefix without knowing n: to find its value at i, only finitely many tests
-- are needed. `any P [0..k]` tells whether P holds of some number up to k.
def firstBar (phi : Control) (alpha : Nat -> Nat) : Nat =
  let isBarred (n : Nat) : Bool = bars phi (prefix alpha n) in
  let justBefore (i : Nat) : Nat = ?value in
  mu (phi justBefore + 1) isBarred

assert map (firstBar (\beta. beta 0)) [id, succ, \_. 70] == [1, 2, 71]
assert map (\k. firstBar (\beta. 9 * beta 0 - 9 * beta k) (\_. 1)) [1..12] == [2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 10, 10]
assert firstBar (\beta. beta 0 + beta 2 + beta 6) (\_. 4) == 13
