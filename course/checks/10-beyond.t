type Cantor = Nat -> Bool

def changeMatters (F : Cantor -> Nat) n = exists (\alpha. F alpha != F (\i. (i == n) != alpha i))
def isModulus (F : Cantor -> Nat) n = F == (\alpha. F (\i. i < n && alpha i))
def reads n (alpha : Cantor) = if alpha 1 && not (alpha 2) && alpha n then 1 else 0

-- goal: dependsOn
-- hint: Search for a sequence on which the change matters.
-- hint: Compare F alpha with F of `\i. if i == n then not (alpha i) else alpha i`.
-- It must be right for every functional and place.
assert forall F n. dependsOn F n == changeMatters F n
assert map (dependsOn (reads 1000)) [1, 2, 999, 1000] == [true, true, false, true]
-- beyond its numbers: big
-- No fixed bound will do.
assert map (dependsOn (reads big)) [big - 1, big] == [false, true]

-- goal: settledBy
-- hint: Two functionals can be compared with `==`.
-- hint: The second one cuts its argument off at n, and then applies F.
-- It must be right for every functional and length.
assert forall F n. settledBy F n == isModulus F n
assert map (settledBy (reads 1000)) [3, 1000, 1001] == [false, false, true]
-- beyond its numbers: big
-- No fixed bound will do.
assert map (settledBy (reads big)) [3, big, big + 1] == [false, false, true]

-- goal: collision
-- hint: This is `row` from exercise 8, with d in place of n.
-- hint: Test whether `H (p zero) == d`.
-- It must be a collision, for every H and at any discrete type.
assert forall H. let (alpha, beta, d) = collision H in H alpha == H beta && alpha d != beta d
assert forall (H : (Seq Bool -> Nat) -> Seq Bool). let (alpha, beta, d) = collision H in
  H alpha == H beta && alpha d != beta d

-- goal: missed
-- hint: Two places are enough. Each will move `true`, trusting the other to adapt.
-- hint: Ask for the two to differ.
-- Some sequence satisfies it, and BBC finds none.
assert exists missed && not (BBC (\_ p. p true) missed {})
