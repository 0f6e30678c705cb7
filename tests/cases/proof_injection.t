-- Theorem 4.1 from its classical proof, and again with the paper's own ε.
import spector, symmetric, injection

theorem noInjection solve (H : (Nat -> Nat) -> Nat) : ∃α β i. α i != β i ∧ H α == H β =
  have inverse : ∀n. ∃α. (∃β. H β == n) → H α == n =
    λn. case excludedMiddle (∃β. H β == n) of
      inl (β, hits) => (β, λ_. hits)
    | inr none => (zero, λsome. absurd (none some)) in
  let (f, inverts) = choice solve inverse in
  let α = λn. f n n + 1 in
  let i = H α in
  (α, f i, i, clearly (inverts i (α, clearly)))

theorem inverse (H : (Nat -> Nat) -> Nat) : ∀n. ∃α. (∃β. H β == n) → H α == n = realiser (drinker H)

theorem asPrinted solve (H : (Nat -> Nat) -> Nat) : ∃α β i. α i != β i ∧ H α == H β =
  let (f, inverts) = choice solve (inverse H) in
  let α = λn. f n n + 1 in
  let i = H α in
  (α, f i, i, clearly (inverts i (α, clearly)))

def leastAscent n γ = μ n (λi. γ i < γ (i + 1))
def samples = [leastAscent 5, λγ. product (prefix (λi. 1 + γ i) 5), λγ. γ (γ 0) + 3 * γ 2, λ_. 7]

:type noInjection solveSpector
--> ((Nat -> Nat) -> Nat) -> (Nat -> Nat) * (Nat -> Nat) * Nat
:type inverse
--> ((Nat -> Nat) -> Nat) -> Nat -> ((Nat -> Nat) -> Nat -> Nat) -> Nat -> Nat
assert all (λH. refutes H (noInjection solveSpector H) && refutes H (noInjection solveSymmetric H)) samples
:stats refutes (leastAscent 3) (noInjection solveSpector (leastAscent 3))
--> true : Bool
--> calls: BR 21
:stats refutes (leastAscent 3) (noInjection solveSymmetric (leastAscent 3))
--> true : Bool
--> calls: sBR 9
:stats refutes (leastAscent 3) (asPrinted solveSpector (leastAscent 3))
--> true : Bool
--> calls: BR 79
:stats refutes (leastAscent 3) (asPrinted solveSymmetric (leastAscent 3))
--> true : Bool
--> calls: sBR 13
