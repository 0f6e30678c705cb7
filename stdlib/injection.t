-- The program inside the proof that no H : (Nat -> Nat) -> Nat is injective (section 4).
-- The proof chooses a table f whose row n is sent to n by H, if any function is.
-- The diagonal of f, plus one, differs from every row, and yet H sends it where it sends some row.
-- No program can compute that table, but a solution to Spector's equations is right at the row that matters.

import equations, spector, symmetric

-- The ε of Proposition 4.2, for the drinker's paradox at row n: offer `zero`,
-- and if the challenge to it is a function that H sends to n, offer that instead.
-- `p zero` is written twice, as in the paper; the counts of section 4.1 depend on it.
--   prefix (drinker (λγ. γ 0) 1 (λ_. succ)) 3
--   --> [1, 2, 3] : Seq Nat
--   prefix (drinker (λγ. γ 0) 2 (λ_. succ)) 3
--   --> [0, 0, 0] : Seq Nat
def drinker (H : (Nat -> Nat) -> Nat) (n : Nat) (p : (Nat -> Nat) -> Nat -> Nat) : Nat -> Nat =
  if H (p zero) == n then p zero else zero

-- The q of Proposition 4.2: a function that differs from row n of f at n.
--   prefix (diagonal (λn k. n * k)) 4
--   --> [1, 2, 5, 10] : Seq Nat
def diagonal (f : Nat -> Nat -> Nat) : Nat -> Nat =
  λn. f n n + 1

-- Φ(⟨⟩) for this problem, whose control is H of the diagonal: every row up to the one that matters.
--   map (λrow. prefix row 3) (spectorTable (λγ. 2 * γ 0))
--   --> [[0, 0, 0], [0, 0, 0], [1, 1, 1]] : Seq (Seq Nat)
def spectorTable (H : (Nat -> Nat) -> Nat) : Seq (Nat -> Nat) =
  Φ (drinker H) diagonal (λf. H (diagonal f)) ⟨⟩

-- Ψ(∅) for the same problem: only the rows that the control asks for.
--   dom (symmetricTable (λγ. 2 * γ 0))
--   --> [2] : Seq Nat
def symmetricTable (H : (Nat -> Nat) -> Nat) : Dagger (Nat -> Nat) =
  Ψ (drinker H) diagonal (λf. H (diagonal f)) ∅

-- The witnesses (α, β, i) of Proposition 4.2, from the f of any solution: α is the diagonal, i is H α, and β is row i.
--   let H γ = 2 * γ 0 in
--     let (α, β, i) = collision H (hat (symmetricTable H)) in (prefix α 4, prefix β 4, i)
--   --> ([1, 1, 2, 1], [1, 1, 1, 1], 2) : Seq Nat * Seq Nat * Nat
def collision (H : (Nat -> Nat) -> Nat) (f : Nat -> Nat -> Nat) : (Nat -> Nat) * (Nat -> Nat) * Nat =
  let α = diagonal f in
  let i = H α in
  (α, f i, i)

-- Theorem 4.1: whether α and β differ at i although H takes the same value on both.
--   let H γ = 2 * γ 0 in refutes H (collision H (hat (spectorTable H)))
--   --> true : Bool
def refutes (H : (Nat -> Nat) -> Nat) (witnesses : (Nat -> Nat) * (Nat -> Nat) * Nat) : Bool =
  let (α, β, i) = witnesses in
  α i != β i && H α == H β

-- Theorem 4.1 itself. `:program notInjective` shows the ε, q and φ that are extracted from its proof.
--   import symmetric
--   let H γ = γ 0 + 2 * γ 1 in refutes H (notInjective solveSymmetric H)
--   --> true : Bool
theorem notInjective (solve : Solver Nat (Nat -> Nat) (Nat -> Nat)) (H : (Nat -> Nat) -> Nat)
    : ∃α β i. α i ≠ β i ∧ H β == H α =
  have inverse : ∀n. ∃α. (∃β. H β == n) → H α == n =
    λn. case excludedMiddle (∃β. H β == n) of
      inl (β, hits) => (β, λ_. hits)
    | inr none => (zero, λrival. absurd (none rival)) in
  let (f, inverts) = choice solve inverse in
  let α = λk. f k k + 1 in
  (α, f (H α), H α, clearly (inverts (H α) (α, clearly)))
