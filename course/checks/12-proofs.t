import injection, spector, symmetric

-- goal: swap
-- hint: Take the premise apart in the binder: `\(x, good) y. ...`.
-- hint: The same x serves for this y, and `good y` proves it.
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem swapStated (R : Nat -> Nat -> Bool) : (exists x. forall y. R x y) -> forall y. exists x. R x y = swap R

-- goal: reaches
-- hint: `induction BASE (\n h. STEP)`. The base is a hypothesis already.
-- hint: `step n` proves an implication, and h proves its premise.
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem reachesStated (P : Nat -> Bool) : P 0 -> (forall n. P n -> P (n + 1)) -> forall n. P n = reaches P

-- goal: someFailure
-- hint: `contradiction \none. ...` lets you assume that there is no such n. Then contradict `notAll`.
-- hint: To prove `forall n. P n`, argue by contradiction again: a failure at n would be a witness.
-- avoids: realiser
-- standing: proved
-- The statement must stay as it was given.
theorem failureStated (P : Nat -> Bool) : not (forall n. P n) -> exists n. not (P n) = someFailure P

-- goal: inverse
-- hint: In the first case beta is the witness, and the premise is not needed.
-- hint: In the second any function will do, since the premise contradicts `none`: use `absurd`.
-- avoids: realiser, drinkerParadox
-- standing: proved
-- The statement must stay as it was given.
theorem inverseStated (H : (Nat -> Nat) -> Nat) : forall n. exists alpha. (exists beta. H beta == n) -> H alpha == n =
  inverse H

-- goal: noInjection
-- hint: `choice solve (inverse H)` gives the table f, and alpha is its diagonal plus one.
-- hint: The witnesses are alpha, the row `f i`, and i.
-- hint: `inverts i (alpha, clearly)` proves `H (f i) == i`. Give that to `clearly`.
-- uses: choice
-- avoids: realiser, witnessFunction, notInjective
-- standing: proved
-- The statement must stay as it was given.
theorem stated solve (H : (Nat -> Nat) -> Nat) : exists alpha beta i. alpha i != beta i && H alpha == H beta =
  noInjection solve H
-- Its program must find a collision, for every H.
assert forall H. refutes H (noInjection solveSymmetric H)
