-- Theorems that are true classically, although no program finds their witnesses. Use them in proofs, or run them:
-- each takes a challenge, and gives a witness that is good enough to meet that one.

import equations

-- The drinker paradox: some x has P if anything has. The challenge names a y for each x that is offered.
--   drinkerParadox (λn. n > 5) (λx. x + 7)
--   --> 7 : Nat
theorem drinkerParadox (P : X -> Bool) : ∃x. (∃y. P y) → P x =
  case excludedMiddle (∃y. P y) of
    inl (y, holds) => (y, λ_. holds)
  | inr none => (zero, λsome. absurd (none some))

-- Every function into the numbers takes a least value. The program descends until the challenge finds nothing lower.
--   leastValue (λn. 100 - n * n) (λx. x + 3)
--   --> 12 : Nat
theorem leastValue (f : X -> Nat) : ∃x. ∀y. f x <= f y =
  have descend : ∀bound x. f x <= bound → ∃x. ∀y. f x <= f y =
    induction (λx small. (x, λy. clearly))
      (λbound earlier x small.
        if f x <= bound then earlier x clearly
        else case excludedMiddle (∃y. f y <= bound) of
          inl (y, smaller) => earlier y smaller
        | inr none => (x, λy. contradiction λlarger. none (y, clearly))) in
  descend (f zero) zero clearly

-- P holds infinitely often.
formula Often (P : Nat -> Bool) = ∀n. ∃m. n <= m ∧ P m

-- The infinite pigeonhole principle: if c takes only the colours 0 to `top`, it takes one of them infinitely often.
-- The program gives a place where c exceeds `top` if it meets one, a colour, and a way to its next place.
--   let (_, colour, next) = pigeonhole (λn. n % 3) 2 (λ_ _. 4) in (colour, next 4)
--   --> (1, 4) : Nat * Nat
theorem pigeonhole (c : Nat -> Nat) (top : Nat) : (∀n. c n <= top) → ∃colour. Often (λm. c m == colour) =
  have eventually : ∀top n. (∀m. n <= m → c m <= top) → ∃colour. Often (λm. c m == colour) =
    induction (λn bounded. (0, λk. (max n k, clearly (bounded (max n k)))))
      (λtop earlier n bounded. case excludedMiddle (∃k. ∀m. k <= m → c m <= top) of
        inl (k, lower) => earlier k lower
      | inr never => (top + 1, λk. contradiction λnone. never (max n k, λm later.
          contradiction λhigh. none (m, clearly (bounded m))))) in
  λbounded. eventually top 0 (λm. clearly (bounded m))

-- Monotone convergence: a bounded sequence that never falls is constant from some n on. Its program is Tao's
-- metastability: for any g it finds an n with f (g n) = f n, or else places where a premise fails.
--   let (_, _, _, n) = monotoneConvergence (λn. min (n / 2) 9) 9 (λn. n + 2) in n
--   --> 18 : Nat
theorem monotoneConvergence (f : Nat -> Nat) (bound : Nat)
    : (∀n. f n <= bound) → (∀i j. i <= j → f i <= f j) → ∃n. ∀m. n <= m → f m == f n =
  λbounded monotone.
    let (n, nearest) = leastValue (λn. bound - f n) in
    (n, λm. clearly (nearest m) (bounded m) (monotone n m))

-- A function w that picks a witness wherever there is one: choice, applied to the drinker paradox.
-- The challenge names a point and a rival witness there.
--   import symmetric
--   witnessFunction solveSymmetric (λn x. x * x == n) (λw. (49, 7)) 49
--   --> 7 : Nat
theorem witnessFunction (solve : Solver D X X) (P : D -> X -> Bool) : ∃w. ∀n. (∃x. P n x) → P n (w n) =
  choice solve (λn. drinkerParadox (P n))

-- Comprehension for ∃-formulas: the set of those n that have a witness exists, as a function χ.
--   import spector
--   let (χ, _) = existsComprehension solveSpector (λn x. x * x == n) (λ_ _. (4, 2)) in prefix χ 6
--   --> [true, false, false, false, true, false] : Seq Bool
theorem existsComprehension (solve : Solver D X X) (P : D -> X -> Bool)
    : ∃χ. ∀n. (χ n → ∃x. P n x) ∧ ((∃x. P n x) → χ n) =
  let (w, picks) = witnessFunction solve P in
  (λn. P n (w n), λn. (λholds. (w n, holds), picks n))
