-- Exercise 12: proofs as programs. A hole in a proof shows its goal and the
-- hypotheses. Each theorem must be proved, and not only tested. Do not use
-- `realiser`, or the library's theorems.
--
--   to prove                 to use
--   forall, ->   \x. M       h t, h M
--   exists, &&   (t, M)      let (x, h) = M in N
--   ||           inl M       case M of inl h => N | inr k => N'
--
-- `clearly M ...` proves a fact with no quantifier from others. `absurd M`
-- proves anything from `false`.

import spector, symmetric

-- One x that suits every y gives an x for each y.
theorem swap (R : Nat -> Nat -> Bool) : (exists x. forall y. R x y) -> forall y. exists x. R x y =
  \(x, good) y. (x, good y)

-- Prove this with `induction`. Its program is `blame` from exercise 11.
theorem reaches (P : Nat -> Bool) : P 0 -> (forall n. P n -> P (n + 1)) -> forall n. P n =
  \base step. induction base (\n h. step n h)

assert reaches (\n. n < 3) 8 == 2

-- This needs classical logic. `not A` is `A -> false`, and
-- `contradiction \h. M` proves A if `h : not A` gives `false`.
theorem someFailure (P : Nat -> Bool) : not (forall n. P n) -> exists n. not (P n) =
  \notAll. contradiction \none. notAll (\n. contradiction \fails. none (n, fails))

-- Now Theorem 4.1. For each n there is a function that H sends to n, if H sends
-- any to n.
theorem inverse (H : (Nat -> Nat) -> Nat) : forall n. exists alpha. (exists beta. H beta == n) -> H alpha == n =
  \n. case excludedMiddle (exists beta. H beta == n) of
    inl (beta, hits) => (beta, \_. hits)
  | inr none => (zero, \some. absurd (none some))

-- Choose such a function for each n, and diagonalise, as in lesson 8.
theorem noInjection solve (H : (Nat -> Nat) -> Nat) : exists alpha beta i. alpha i != beta i && H alpha == H beta =
  let (f, inverts) = choice solve (inverse H) in
  let alpha : Nat -> Nat = \n. f n n + 1 in
  let i = H alpha in
  (alpha, f i, i, clearly (inverts i (alpha, clearly)))

assert
  let H g = g 0 + 2 * g 1 in
  all (\solve. let (alpha, beta, i) = noInjection solve H in H alpha == H beta && alpha i != beta i)
    [solveSpector, solveSymmetric]
