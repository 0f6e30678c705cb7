-- goal: later
-- hint: The challenge is n, and the answer is m.
-- hint: Some multiple of 7 is at least n.
-- The answer must meet every challenge.
assert forall n. later n > n && later n % 7 == 3
-- beyond its numbers: big
-- No fixed bound will do.
assert later big > big && later big % 7 == 3

-- goal: both
-- hint: If the conclusion is false, the premise must be false at the answer.
-- hint: Test P at a. If it fails there, blame a.
-- If P holds at the answer, it must hold at a and at b.
assert forall P a b. P (both P a b) -> P a && P b

-- goal: blame
-- hint: If P 0 holds and P k does not, there is a step where P stops holding.
-- hint: Search below k for the first n at which `P (n + 1)` is false.
-- If P passes from the answer to its successor, then P 0 must give P k.
assert forall P k. let n = blame P k in (P n -> P (n + 1)) -> P 0 -> P k
assert blame (\n. n < 5000) 9000 == 4999
-- beyond its numbers: big
-- No fixed bound will do.
assert blame (\n. n <= big) (2 * big) == big

-- goal: lowest
-- hint: Start anywhere. If the challenge finds a lower value, move there.
-- hint: The value falls at each move, so `f 0` moves are enough.
-- avoids: leastValue
-- The answer must meet every challenge, in no more rounds than it needs.
assert forall f p. f (lowest f p) <= f (p (lowest f p))
-- No fixed bound will do.
assert lowest (\n. 5000 - n) succ >= 5000
-- beyond its numbers: big
-- No fixed bound will do.
assert lowest (\n. big - n) succ >= big
