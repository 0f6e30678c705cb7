-- Exercise 13: dependent choice and Koenig's lemma.
-- Each theorem must be proved, and not only tested. Do not use `realiser`.
--
--   dependentChoice solve M   proves  exists f. forall n. A (prefix f n) (f n)
--   if M                      proves  forall s. exists x. A s x

import classical, konig, spector, symmetric

-- If the length n is known, a path needs no choice. `hasPath T s k` says that
-- s is in the tree T, and that one can go k more steps from it. Given
-- `hasPath T [] n`, find the leftmost path of n steps: `false` is left.
-- `snoc s x` is `s ++ [x]`.
def leftmost (T : Seq Bool -> Bool) (n : Nat) : Seq Bool =
  iterate n (\s. snoc s (?turn)) []

assert map (leftmost (\s. size s < 3 || hat s 0)) [2, 3] == [[false, false], [true, false, false]]

-- If Q holds of ever larger numbers, it holds along a sequence in which each
-- entry is larger than the sum of all those before it.
theorem soaring solve (Q : Nat -> Bool)
    : (forall n. exists m. n < m && Q m) -> exists f. forall n. sum (prefix f n) < f n && Q (f n) =
  \often. ?proof

assert
  let (_, f) = soaring dependentSpector (\m. m % 3 == 0) (\n. n + 3 - n % 3) (\_. 3) in
  sum (prefix f 3) < f 3 && f 3 % 3 == 0

-- There is a greedy sequence: each entry has the least cost that any could
-- have, after the entries before it. No program finds a least value, but the
-- library's `leastValue g` proves `exists x. forall y. g x <= g y`.
theorem greedy solve (cost : Seq Nat -> Nat -> Nat)
    : exists f. forall n y. cost (prefix f n) (f n) <= cost (prefix f n) y =
  ?proof

assert greedy dependentSpector (\s x. 9 - x) (\f. (0, f 0 + 2)) 0 >= 9

-- A tree with paths of every length has a path that stays inside it for as long
-- as any phi asks, although phi sees the whole path before it says.
-- `weakKonig solve T` proves
-- `Deep T [] -> exists alpha. forall n. T (prefix alpha n)`.
theorem outlasts solve (T : Seq Bool -> Bool) (phi : (Nat -> Bool) -> Nat)
    : Deep T [] -> exists alpha. T (prefix alpha (phi alpha)) =
  \deep. ?proof

assert
  let T s = size s < 4 || hat s 0 in
  snd (outlasts dependentSymmetric T (\alpha. if alpha 0 then 9 else 4)) 0
