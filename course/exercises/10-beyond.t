-- Exercise 10: search, discrete choice and the other recursors.
--
--   exists P, forall P   decide P on all infinite sequences of Booleans
--   F == G               decides equality of functionals on those sequences

import symmetric

type Cantor = Nat -> Bool

def bit (b : Bool) : Nat = if b then 1 else 0

-- Whether changing the value at place n can ever change the value of F.
def dependsOn (F : Cantor -> Nat) (n : Nat) : Bool =
  ?search

assert filter (dependsOn (\alpha. bit (alpha (3 + bit (alpha 1))) + 0 * bit (alpha 2))) [0..6] == [1, 3, 4]
assert filter (dependsOn (\alpha. bit (alpha 0 && not (alpha 5) && alpha (10 ^ 9)))) [0..6] == [0, 5]

-- Whether the first n places always settle the value of F, so that n is a
-- modulus of continuity everywhere at once. `hat (prefix alpha n)` is alpha
-- with `false` from place n on.
def settledBy (F : Cantor -> Nat) (n : Nat) : Bool = ?test

assert filter (settledBy (\alpha. bit (alpha (3 + bit (alpha 1))))) [0..7] == [5, 6, 7]
assert map (settledBy (\alpha. bit (alpha 0 && not (alpha 1) && alpha 40))) [2, 40, 41] == [false, false, true]

-- No H from functions on a discrete type D to D is injective. The proof for
-- numbers never used their order, and neither does sBR. Give `eps`: at d, offer
-- `zero`, unless p answers that with a function that H sends to d; then offer
-- that function. The result is (alpha, beta, d) with H alpha == H beta and
-- alpha d != beta d.
def collision (H : (D -> Nat) -> D) : (D -> Nat) * (D -> Nat) * D =
  let diagonal f = \d. f d d + 1 in
  let eps (d : D) (p : (D -> Nat) -> D -> Nat) : D -> Nat = ?choice in
  let (f, _, d) = solveSymmetric eps diagonal (\f. H (diagonal f)) in
  (diagonal f, f d, d)

assert
  let H g = [g [], g [1, 1]] in
  let (alpha, beta, d) = collision H in H alpha == H beta && alpha d != beta d
assert
  let H (g : (Cantor -> Nat) -> Nat) = \(alpha : Cantor). g zero + bit (alpha (g (\beta. bit (beta 1)))) in
  let (alpha, beta, d) = collision H in H alpha == H beta && alpha d != beta d

-- BBC has no control. It runs P on a sequence whose value at n is chosen afresh
-- each time that P reads it:
--   BBC eps P u = P (\n. if member n u then hat u n
--                        else eps n (\x. BBC eps P (u <+> (n, x))))
-- Below, each place takes `true` if that would make P true, given how the other
-- places would respond.
def hopeful (P : Cantor -> Bool) : Bool = BBC (\_ p. p true) P {}

-- That looks like a search, but no choice is remembered: two places can each
-- count on the other to give way. Find a predicate that some sequence
-- satisfies, and that `hopeful` gets wrong.
def missed : Cantor -> Bool = ?predicate

assert exists missed
assert not (hopeful missed)
