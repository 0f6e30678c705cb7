def peek (alpha : Nat -> Nat) = alpha (alpha 0)
def expectedModulus (alpha : Nat -> Nat) = max 2 (alpha 2) + 1
def expectedRest (alpha : Nat -> Nat) = mu (alpha 0) (\i. alpha i <= alpha (i + 1))

-- goal: truncate
-- hint: Two of the three functions listed at the top undo each other, but for the padding.
-- hint: Cut alpha down to a finite sequence, and pad that.
-- It is alpha below n, and 0 from n on.
assert forall alpha n i. truncate alpha n i == if i < n then alpha i else 0
-- beyond its numbers: big
-- No fixed bound will do.
assert map (truncate succ (big + 1)) [big, big + 1] == [big + 1, 0]

-- goal: modulus
-- hint: `chase` reads three places: 0, 2, and one that depends on alpha.
-- hint: The modulus is one more than the greatest place that is read.
-- It must be the least modulus, at every alpha.
assert forall alpha. modulus alpha == expectedModulus alpha

-- goal: fool
-- hint: `peek` reads the place `alpha 0`. Make that a place at which the two may differ.
-- hint: Let both begin with n + 1, and differ only past n.
-- The two must agree below n.
assert forall n i. i < n -> fst (fool n) i == snd (fool n) i
-- `peek` must tell them apart, however large n is.
assert forall n. peek (fst (fool n)) != peek (snd (fool n))
-- beyond its numbers: big
-- No fixed bound will do.
assert let (alpha, beta) = fool big in prefix alpha big == prefix beta big && peek alpha != peek beta

-- goal: firstRest
-- hint: How many times in a row can a sequence fall?
-- hint: Each fall loses at least 1, so there are at most `alpha 0` of them.
-- It must find the first rest in every sequence.
assert forall alpha. firstRest alpha == expectedRest alpha
assert firstRest (\i. 30000 - i) == 30000
-- beyond its numbers: big
-- No fixed bound will do.
assert firstRest (\i. big - i) == big
