-- Why Φ makes 79 calls where Ψ makes 13, for the least-ascent H of section 4.1 at n = 3.
-- This script draws the README's picture. Save it as .html instead to replay the calls.
--
-- barrec run examples/least_ascent.t --save docs/images/least-ascent.svg

import injection, spector, symmetric

-- The first i with γ i < γ (i + 1), or 3 if there is none before that.
def H (γ : Nat -> Nat) : Nat = μ 3 (λi. γ i < γ (i + 1))

def ε : Nat -> ((Nat -> Nat) -> Nat -> Nat) -> Nat -> Nat = drinker H
def q : (Nat -> Nat -> Nat) -> Nat -> Nat = diagonal
def φ (f : Nat -> Nat -> Nat) : Nat = H (q f)

:tree (size (Φ ε q φ ⟨⟩), size (Ψ ε q φ ∅))
