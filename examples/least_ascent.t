-- Why Φ makes 79 calls where Ψ makes 13, for the least-ascent H of section 4.1 at n = 3.
-- This script draws the README's picture:
--   barrec run examples/least_ascent.t --save docs/images/least-ascent.svg
-- Save it as .html instead to replay the calls.

import injection

-- The first i with γ i < γ (i + 1), or 3 if there is none before that.
def H (γ : Nat -> Nat) : Nat = μ 3 (λi. γ i < γ (i + 1))

:set size 100
:tree (size (spectorTable H), size (symmetricTable H))
