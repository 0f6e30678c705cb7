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

-- Where P holds at all, f takes a least value among the places where it does. The program starts at a given one, and
-- descends until the challenge finds nothing lower.
--   leastSuchThat (λn. n % 7 == 3) id 73 (λx. x - 14)
--   --> 3 : Nat
theorem leastSuchThat (P : X -> Bool) (f : X -> Nat) : ∀start. P start → ∃x. P x ∧ ∀y. P y → f x <= f y =
  descent f λx smaller holds.
    -- A challenge may be costly, and at 0 none is needed.
    if f x == 0 then (x, holds, λy. clearly)
    else case excludedMiddle (∃y. P y ∧ f y < f x) of
      inl (y, also, less) => smaller y less also
    | inr none => (x, holds, λy also. contradiction λlarger. none (y, clearly))

-- Every function into the numbers takes a least value. The program descends until the challenge finds nothing lower.
--   leastValue (λn. 100 - n * n) (λx. x + 3)
--   --> 12 : Nat
theorem leastValue (f : X -> Nat) : ∃x. ∀y. f x <= f y =
  let (x, _, least) = leastSuchThat (λ_. true) f zero clearly in (x, λy. clearly (least y))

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

-- Choice for a decidable P needs no solver: the premise's own program is the function.
--   snd (decidableChoice (λn x. n < x) succ (λ_. 0)) 4
--   --> 5 : Nat
theorem decidableChoice (P : X -> Y -> Bool) : (∀x. ∃y. P x y) → ∃f. ∀x. P x (f x) =
  realiser (λwitness challenge. (challenge witness, witness))

-- What holds infinitely often holds along a rising sequence e.
--   prefix (snd (enumeration (λn. n % 3 == 0) (λn. n + (3 - n % 3) % 3) (λ_. (0, 0)))) 4
--   --> [0, 3, 6, 9] : Seq Nat
theorem enumeration (P : Nat -> Bool) : Often P → ∃e. ∀i j. P (e i) ∧ (i < j → e i < e j) =
  λoften.
    let (next, finds) = decidableChoice (λn m. n <= m ∧ P m) often in
    let from i = iterate i (λn. next n + 1) 0 in
    have rises : ∀i d. next (from i) < from (i + d + 1) =
      λi. induction clearly (λd earlier. clearly (finds (from (i + d + 1)))) in
    (λi. next (from i), λi j. clearly (finds (from i)) (finds (from j)) (rises i (j - i - 1)))

-- A sequence with only the colours 0 to `top` has an infinite subsequence e of one colour.
-- The answer holds a strategy for e, which wants to know the two places at which e is to be right.
--   let (_, colour, strategy) = constantSubsequence (λn. n % 3) 2 (λ_ _ _. (1, 2)) in (colour, strategy (λ_. (1, 2)) 2)
--   --> (1, 10) : Nat * Nat
theorem constantSubsequence (c : Nat -> Nat) (top : Nat)
    : (∀n. c n <= top) → ∃colour e. ∀i j. c (e i) == colour ∧ (i < j → e i < e j) =
  λbounded. let (colour, often) = pigeonhole c top bounded in (colour, enumeration (λm. c m == colour) often)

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

-- From a bounded `∀` to `all`. The program gives the place to check: the first that fails, if one does.
--   allBelow (λi. i * i < 10) 6
--   --> 4 : Nat
theorem allBelow (P : Nat -> Bool) (n : Nat) : (∀i. i < n → P i) → all P [0..<n] =
  λeach. clearly (each (mu n (λi. not (P i))))

-- The same for the elements of a sequence.
--   allElements (λx. x < 10) [3, 30, 300]
--   --> 1 : Nat
theorem allElements (P : X -> Bool) (s : Seq X) : (∀i. i < size s → P (hat s i)) → all P s =
  λeach. clearly (each (mu (size s) (λi. not (P (hat s i)))))
