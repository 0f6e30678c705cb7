-- Threads, the paths that `sBR` follows, and bounds on their length (sections 1.3 and 2).
-- A control φ draws a thread out of a function: start from ∅, ask φ for a point,
-- copy the function's value there, and ask again.

-- Definition 2.1: the φ-thread of u of length i. It stops growing once φ names a point
-- that it has already, or one where u is undefined.
--   thread (λα. α 1 + 1) {1 => 4, 2 => 0, 5 => 7} 2
--   --> {1 => 4, 5 => 7} : Dagger Nat
def thread (φ : (D -> X) -> D) (u : Partial D X) (i : Nat) : Partial D X =
  rec ∅ (λ_ t. let n = φ (hat t) in if member n u then t ⊕ (n, hat u n) else t) i

-- Definition 2.1: the φ-thread of length i of a total function α.
--   threadOf (λα. α 1 + 1) (λn. 10 * n) 2
--   --> {1 => 10, 11 => 110} : Dagger Nat
def threadOf (φ : (D -> X) -> D) (α : D -> X) (i : Nat) : Partial D X =
  rec ∅ (λ_ t. let n = φ (hat t) in t ⊕ (n, α n)) i

-- Definition 2.3, the predicate S: whether the φ-thread of u reaches every point of u.
--   (isThread (λα. α 1 + 1) {1 => 4, 5 => 7}, isThread (λα. α 1 + 1) {1 => 4, 2 => 0})
--   --> (true, false) : Bool * Bool
def isThread (φ : (D -> X) -> D) (u : Partial D X) : Bool =
  let t = thread φ u (size u) in
  all (λn. member n t) (dom u)

-- Proposition 1.1: the least n with φ (hat (prefix α n)) < n, found by following α with `BR`.
--   spectorBar (λα. α 1 + 1) (λn. 10 * n)
--   --> 12 : Nat
def spectorBar (φ : (Nat -> X) -> Nat) (α : Nat -> X) : Nat =
  BR (λs p. 1 + p (α (size s))) (λ_. 0) φ ⟨⟩

-- Proposition 2.8, θ(∅): the least n at which φ names a point of `threadOf φ α n`,
-- found by following α with `sBR`.
--   symmetricBar (λα. α 1 + 1) (λn. 10 * n)
--   --> 2 : Nat
def symmetricBar (φ : (D -> X) -> D) (α : D -> X) : Nat =
  sBR (λu p. 1 + p (α (φ (hat u)))) (λ_. 0) φ ∅

-- Theorem 2.9: an n with φ (hat (prefix α n)) < n, by `sBR` alone. Each value of α is flagged `true`,
-- so that the control θ can tell it from padding and ask for the first point not yet filled.
--   spectorBarViaSBR (λα. α 1 + 1) (λn. 10 * n)
--   --> 12 : Nat
def spectorBarViaSBR (φ : (Nat -> X) -> Nat) (α : Nat -> X) : Nat =
  let θ β = μ (φ (λk. fst (β k))) (λi. not (snd (β i))) in
  symmetricBar θ (λn. (α n, true))
