-- The paper ends section 4 with a conjecture: that the symmetric recursor does
-- far better on natural problems. Can it do worse? Is Ψ's approximation ever
-- larger than Φ's?

import injection, spector, symmetric

-- For Spector's equations in general it can be, and for the case study too. The
-- paper had to contrive such an H.
:check ∀ε q φ. size (Ψ ε q φ ∅) <= size (Φ ε q φ ⟨⟩)
--> counterexample after 30 tests
--> def ε : Nat -> (Nat -> Nat) -> Nat = \_ _. 1
--> def q : (Nat -> Nat) -> Nat = \_. 0
--> def φ : (Nat -> Nat) -> Nat = \g. if g 0 == g 1 then 1 else 0
:check ∀H. size (symmetricTable H) <= size (spectorTable H)
--> counterexample after 7 tests
--> def H : (Nat -> Nat) -> Nat = \g. if g 1 == g 0 then 1 else 0

-- Both controls point at 1 first, and at 0 once either cell is filled. Φ fills
-- 0 and is done; Ψ fills 1, and then 0. Ψ makes only the choices that are asked
-- for, so it does no worse if the control ignores what has been chosen.
:check ∀ε q n. size (Ψ ε q (λ_. n) ∅) <= size (Φ ε q (λ_. n) ⟨⟩)
--> no counterexample in 20000 tests: 19967 passed, 33 ran out of budget
