-- goal: parity
-- hint: `inl k` claims that n is 2 * k, and `inr k` that it is 2 * k + 1.
-- hint: `n % 2` tells the side, and `n / 2` rounds down.
-- The answer must meet every challenge.
assert forall n. case parity n of inl k => n == 2 * k | inr k => n == 2 * k + 1
-- beyond its numbers: big
-- No fixed bound will do.
assert (parity (2 * big), parity (2 * big + 1)) == (inl big, inr big)

-- goal: outgrows
-- hint: You need one n with `n * n > c * n`.
-- hint: Divide both sides by n.
-- The answer must meet every challenge.
assert forall c. outgrows c * outgrows c > c * outgrows c
-- beyond its numbers: big
-- No fixed bound will do.
assert outgrows big > big

-- goal: evenAt
-- hint: Try the answer 0. The opponent would reply with `p 0`.
-- hint: If f is even at his reply, that is an answer which nothing can beat. If not, 0 is safe.
-- The answer must meet every challenge.
assert forall f p. f (p (evenAt f p)) % 2 == 0 -> f (evenAt f p) % 2 == 0
-- beyond its numbers: big
-- No fixed bound will do. Ask p.
assert evenAt (\n. if n == big then 0 else 1) (\_. big) == big
