import selection

def expectedPair = pairProduct
def expectedPlay = controlledProduct
-- The least number of coins that make the amount, or more than the amount if none do.
def fewest coins amount =
  let next best = let n = size best in fold min (amount + 1) (map (\c. hat best (n - c) + 1) (filter (\c. c <= n) coins)) in
  hat (iterate amount (\best. snoc best (next best)) [0]) amount

-- goal: hopeful
-- hint: Ask p what happens after `true`.
-- hint: If that is `true`, move `true`. If not, `false` is no worse.
-- It must reach `true` whenever some move does.
assert forall p. p (hopeful p) == (p false || p true)

-- goal: twoMoves
-- hint: Each player needs a function from its own move to the outcome.
-- hint: For `second` that is `\y. q (x, y)`. For `first` the y is `reply x`.
-- avoids: pairProduct
-- Each move must be what its player selects, given the true outcomes.
assert forall first second q. twoMoves first second q == expectedPair first second q

-- goal: play
-- hint: Use `finish` twice: to rehearse a move, and to play the one that is chosen.
-- hint: The player is given `\x. q (finish x)`.
-- avoids: controlledProduct, finiteProduct
-- Each move must be what its player selects, given the true outcomes.
assert forall player phi q. play player phi q == expectedPlay player phi q

-- goal: change
-- hint: An exact payment scores its number of coins. What is the most that this can be?
-- hint: Score any other payment above `amount`.
-- Whenever the amount can be paid, it must be paid exactly, with as few coins as can be.
assert forall a b c n. let (coins, amount) = ([a % 9 + 1, b % 9 + 1, c % 9 + 1], n % 7 + 1) in
  fewest coins amount <= amount -> let paid = change coins amount in (sum paid, size paid) == (amount, fewest coins amount)
-- Overpaying must not win, even against many small coins.
assert change [14, 1] 13 == prefix (\_. 1) 13
-- beyond its numbers: big
-- No fixed bound will do.
assert change [big + 1, 1] big == prefix (\_. 1) big
