-- Section 6.1: choice indexed by functions. BR needs its points in order, but
-- sBR only has to compare them, so it works at any discrete type. Here the
-- argument of section 4 runs with functionals in place of numbers: no H :
-- (Point -> Nat) -> Point is injective.

import cantor, choice, symmetric

type Point = Cantor -> Nat

def bit b = if b then 1 else 0
def reads n : Point = λα. bit (α n)

-- H looks at γ in two places, the second depending on the first.
def H (γ : Point -> Nat) : Point =
  λα. γ (reads 1) * bit (α 1) + γ (reads (γ (reads 1))) / 2 * bit (α 2)

-- The same ε, q and φ as for numbers. `==` now compares two functionals, by a
-- search of Cantor space.
def ε (d : Point) (p : (Point -> Nat) -> Point -> Nat) = if H (p zero) == d then p zero else zero
def q (f : Point -> Point -> Nat) = λd. f d d + 1
def φ f = H (q f)

-- The choice function is built at two points. Here is each one's value on the
-- sequence that is always true.
map (λd. d (λ_. true)) (dom (Ψ ε q φ ∅))
--> [1, 2] : Seq Nat

def f = countableChoice solveSymmetric ε q φ
def α = q f
def i = H α
def β = f i

-- α and β differ at the point i, and H sends them to the same functional.
(α i, β i)
--> (2, 1) : Nat * Nat
assert α i != β i && H α == H β
