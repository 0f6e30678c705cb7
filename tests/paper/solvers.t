-- The two solvers: sections 3, 4 and 6.1. Run this file to test every claim.

import cantor, choice, equations, injection, spector, symmetric, threads

-- Corollaries 3.2 and 3.6.
formula spectorSolves = ∀ε q φ. solves ε q φ (solveSpector ε q φ)
assert spectorSolves
formula symmetricSolves = ∀ε q φ. solves ε q φ (solveSymmetric ε q φ)
assert symmetricSolves

-- Section 6.1: the points may be of any discrete type.
formula solvesAtPairs = ∀ε q (φ : (Bool * Nat -> Nat) -> Bool * Nat). solves ε q φ (solveSymmetric ε q φ)
assert solvesAtPairs
formula solvesAtSequences = ∀ε q (φ : (Seq Nat -> Nat) -> Seq Nat). solves ε q φ (solveSymmetric ε q φ)
assert solvesAtSequences
formula solvesAtFunctionals =
  ∀ε q (φ : ((Cantor -> Nat) -> Nat) -> Cantor -> Nat). solves ε q φ (solveSymmetric ε q φ)
assert solvesAtFunctionals

-- `solves` is the judge above, so it must need all three equations.
formula eachEquationCounts = ∀ε q φ f p n. solves ε q φ (f, p, n) == (φ f == n ∧ f n == ε n p ∧ q f == p (f n))
assert eachEquationCounts

-- Theorem 3.1: the last two equations hold at every point of Φ(⟨⟩).
formula spectorEverywhere = ∀ε q φ i.
  let t = Φ ε q φ ⟨⟩ in
  let p x = q (hat (Φ ε q φ (snoc (prefix (hat t) i) x))) in
  i < size t → hat t i == ε i p ∧ q (hat t) == p (ε i p)
assert spectorEverywhere

-- Proposition 3.3: Ψ satisfies its defining equation, from any start.
formula psiEquation = ∀ε q φ u.
  let n = φ (hat u) in
  let continue x = Ψ ε q φ (u ⊕ (n, x)) in
  Ψ ε q φ u == u @ if member n u then ∅ else continue (ε n (λx. q (hat (continue x))))
assert psiEquation

-- Lemma 3.4: Ψ reaches the same result from every thread between its start and that result.
formula psiRestarts = ∀ε q φ α length.
  let u = threadOf φ α length in
  let v = Ψ ε q φ u in
  below u v ∧ all (λi. Ψ ε q φ (thread φ v i) == v) [size u..size v]
assert psiRestarts

-- Theorem 3.5: the last two equations hold at every point of Ψ(∅).
formula symmetricEverywhere = ∀ε q φ i.
  let v = Ψ ε q φ ∅ in
  let n = φ (hat (thread φ v i)) in
  let p x = q (hat (Ψ ε q φ (thread φ v i ⊕ (n, x)))) in
  i < size v → hat v n == ε n p ∧ q (hat v) == p (ε n p)
assert symmetricEverywhere

-- Section 3.1: either solver realises double negation shift, for any statement A.
formula shiftIsRealised = ∀A ε q φ.
  all (λsolve. shiftHolds A ε q φ (doubleNegationShift solve ε q φ)) [solveSpector, solveSymmetric]
assert shiftIsRealised

-- Countable choice, on excluded middle: the verdict that is challenged is right.
formula verdictSurvives = ∀P q φ.
  let isRight f = case f (φ f) of inl _ => not (P (φ f) (q f)) | inr w => P (φ f) w in
  all (λsolve. isRight (comprehension solve P q φ)) [solveSpector, solveSymmetric]
assert verdictSurvives

-- Theorem 4.1 and Proposition 4.2.
formula spectorCollides = ∀H. refutes H (collision H (hat (spectorTable H)))
assert spectorCollides
formula symmetricCollides = ∀H. refutes H (collision H (hat (symmetricTable H)))
assert symmetricCollides
formula refutesNeedsBoth = ∀H α β i. refutes H (α, β, i) == (α i != β i ∧ H α == H β)
assert refutesNeedsBoth
