import equations, spector

def stands P (p : Unit + Nat -> Nat) answer = case answer of inl _ => not (P (p answer)) | inr w => P w
def expectedPhi = Phi

-- goal: decide
-- hint: Find out how p would attack the claim that there is none.
-- hint: If that attack would succeed, it is a witness.
-- avoids: excludedMiddle
-- The answer must stand against every opponent.
assert forall P p. stands P p (decide P p)

-- goal: solveAt
-- hint: p x must be the outcome if x is put at n.
-- hint: The third equation then holds for any x, and the second says which x to take.
-- avoids: solveSpector, solveSymmetric, Phi, Psi
-- It must solve the equations, for every eps and q.
assert forall eps q n. solves eps q (\_. n) (solveAt eps q n)

-- goal: Phi
-- hint: This is `play` from exercise 5, with `eps (size s)` as the player.
-- hint: q wants an infinite sequence, so pad the result of `finish`.
-- avoids: Phi, controlledProduct
-- It must be Spector's Phi, from any start.
assert forall eps q phi s. Phi eps q phi s == expectedPhi eps q phi s

-- goal: solve
-- hint: p x is the outcome of the play that follows f below n, and then moves x.
-- hint: Run `Phi` again, from `prefix f n ++ [x]`.
-- uses: BR
-- avoids: solveSpector, solveSymmetric, Phi
-- It must solve the equations, for every eps, q and phi.
assert forall eps q phi. solves eps q phi (solve eps q phi)
