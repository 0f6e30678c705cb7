-- Weak König's lemma and the fan theorem, for a tree T of sequences of `Bool`s.
-- Both are by dependent choice, so they take `dependentSpector` or `dependentSymmetric`.

import equations

-- Whether s is in T, and T has a path of n more steps from there. As a `Bool`, this costs a choice far less than an `∃`.
--   (hasPath (λs. size s <= 2) [] 2, hasPath (λs. size s <= 2) [] 3)
--   --> (true, false) : Bool * Bool
def hasPath (T : Seq Bool -> Bool) (s : Seq Bool) (n : Nat) : Bool =
  rec T (λ_ further s. T s && (further (snoc s false) || further (snoc s true))) n s

-- T has paths of every length from s.
formula Deep (T : Seq Bool -> Bool) (s : Seq Bool) = ∀n. hasPath T s n

private theorem oneShorter (T : Seq Bool -> Bool) : ∀n s. hasPath T s (n + 1) → hasPath T s n =
  induction (λs. clearly) (λn earlier s. clearly (earlier (snoc s false)) (earlier (snoc s true)))

-- A path has its shorter paths.
theorem shorterPath (T : Seq Bool -> Bool) (s : Seq Bool) (m n : Nat) : m <= n → hasPath T s n → hasPath T s m =
  have within : ∀d. hasPath T s (m + d) → hasPath T s m =
    induction clearly (λd earlier. clearly (oneShorter T (m + d) s)) in
  clearly (within (n - m))

-- Go left, unless that side dies out.
private theorem deepChild (T : Seq Bool -> Bool) : ∀s. ∃b. Deep T s → Deep T (snoc s b) =
  λs. case excludedMiddle (∃m. ¬hasPath T (snoc s false) m) of
    inl (m, dies) => (true, λdeep n. clearly (deep (max m n + 1))
      (shorterPath T (snoc s false) m (max m n)) (shorterPath T (snoc s true) n (max m n)))
  | inr lives => (false, λ_ n. contradiction λdies. lives (n, dies))

-- Weak König's lemma: a tree with paths of every length has an infinite path α.
-- The challenge says how far α is to be followed. The program also gives the length that it needed of the premise.
--   import spector
--   let (_, α) = weakKonig dependentSpector (λs. s == prefix (λi. i % 3 == 0) (size s)) (λ_. 4) in prefix α 4
--   --> [true, false, false, true] : Seq Bool
theorem weakKonig (solve : DependentSolver Bool (Nat -> Nat) Nat) (T : Seq Bool -> Bool)
    : Deep T [] → ∃α. ∀n. T (prefix α n) =
  λinfinite.
    let (α, follows) = dependentChoice solve (deepChild T) in
    have deep : ∀n. Deep T (prefix α n) = induction (clearly infinite) (λn earlier. clearly (follows n earlier)) in
    (α, λn. clearly (deep n 0))

-- The fan theorem: if every α leaves the tree, at a place φ α, then the tree has a height n that no path reaches.
--   import symmetric
--   snd (fanTheorem dependentSymmetric (λs. size s <= 2) (λ_. 3))
--   --> 3 : Nat
theorem fanTheorem (solve : DependentSolver Bool (Nat -> Nat) Nat) (T : Seq Bool -> Bool) (φ : (Nat -> Bool) -> Nat)
    : (∀α. ¬T (prefix α (φ α))) → ∃n. ¬hasPath T [] n =
  λleaves. contradiction λnone.
    let (α, inside) = weakKonig solve T (λn. contradiction λno. none (n, no)) in
    leaves α (inside (φ α))
