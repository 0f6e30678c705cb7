import konig

def sequences n = iterate n (\shorter. fold (\longer s. longer ++ [snoc s false, snoc s true]) [] shorter) [[]]
def firstPath T n = hat (filter (\s. all (\k. T (prefix (hat s) k)) [0..n]) (sequences n)) 0

-- goal: leftmost
-- hint: Turn left if the path can be finished from there, and right otherwise.
-- hint: After `snoc s false`, there are `n - size s - 1` steps to go.
-- It must be the leftmost path, in every tree that has one.
assert forall T n. hasPath T [] (n % 5) -> leftmost T (n % 5) == firstPath T (n % 5)
-- A dead end may be long, or just long enough.
assert map (\n. hat (leftmost (\s. hat s 0 || size s < 8) n) 0) [7, 8] == [false, true]

-- goal: soaring
-- hint: Give `dependentChoice solve` a proof of `forall s. exists m. sum s < m && Q m`.
-- hint: That is the premise, at the number `sum s`.
-- uses: dependentChoice
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem soaringStated solve (Q : Nat -> Bool)
    : (forall n. exists m. n < m && Q m) -> exists f. forall n. sum (prefix f n) < f n && Q (f n) = soaring solve Q

-- goal: greedy
-- hint: For one s, you need an x with `forall y. cost s x <= cost s y`.
-- hint: `cost s` is a function into the numbers, so it has a least value.
-- uses: dependentChoice
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem greedyStated solve (cost : Seq Nat -> Nat -> Nat)
    : exists f. forall n y. cost (prefix f n) (f n) <= cost (prefix f n) y = greedy solve cost

-- goal: outlasts
-- hint: Open the conclusion of the lemma: `let (alpha, inside) = weakKonig solve T deep in ...`.
-- hint: `inside` holds for every n, so it holds for `phi alpha`.
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem outlastsStated solve (T : Seq Bool -> Bool) (phi : (Nat -> Bool) -> Nat)
    : Deep T [] -> exists alpha. T (prefix alpha (phi alpha)) = outlasts solve T phi
