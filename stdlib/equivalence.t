-- Each bar recursor defined from the other (section 5).
-- The definitions follow the paper's proofs step by step, and none calls the primitive that it imitates.
-- The paper's ϕ and b are `step` and `base` here, and its tilde is a prime.

import threads

-- A sequence as a partial function, each value flagged `true` to tell it from the padding of `hat`.
private def η (s : Seq X) : Dagger (X * Bool) =
  rec ∅ (λn u. u ⊕ (n, (hat s n, true))) (size s)

-- The way back. The paper leaves η' ∅ undefined; it has to be ⟨⟩.
private def η' (u : Dagger (X * Bool)) : Seq X =
  prefix (λi. fst (hat u i)) (fold (λlength n. max length (n + 1)) 0 (dom u))

-- Theorem 5.1: `BR` from `sBR`. The new control names the first point not yet filled,
-- unless φ names an earlier one, so `sBR` fills the points in order and stops when `BR` would.
--   :stats brFromSbr (λ_ p. p 1 ++ p 0) (λs. ⟨s⟩) (λα. α 0) ⟨⟩
--   --> [[1, 1], [1, 0], [0]] : Seq (Seq Nat)
--   --> calls: sBR 5
def brFromSbr (step : Seq X -> (X -> R) -> R) (base : Seq X -> R) (φ : (Nat -> X) -> Nat) (s : Seq X) : R =
  let φ' α = μ (φ (λn. fst (α n))) (λi. not (snd (α i))) in
  let base' u = base (η' u) in
  let step' u p = step (prefix (λn. fst (hat u n)) (φ' (hat u))) (λx. p (x, true)) in
  sBR step' base' φ' (η s)

-- The type Y of Definition 5.3. `BR` can only append, so each point that it passes keeps a state of `sBR`
-- and, if that state is undefined there, a continuation that comes back to define it.
private type Slot X R = Dagger X * (Dagger X -> X -> R)

private def restrict (keep : Nat -> Bool) (u : Dagger X) : Dagger X =
  fold (λv n. v ⊕ (n, hat u n)) ∅ (filter keep (dom u))

-- The paper's [u](n) * x @ v: u below n, x at n, and v above n.
private def splice (u : Dagger X) (n : Nat) (x : X) (v : Dagger X) : Dagger X =
  restrict (λi. i < n) u @ {n => x} @ restrict (λi. i > n) v

-- The state that s stands for: its value at j comes from the first slot i <= j that has one.
private def d (s : Seq (Slot X R)) : Dagger X =
  rec ∅ (λi u. u @ restrict (λj. i <= j) (fst (hat s i))) (size s)

-- The paper's d∞: the same for infinitely many slots, with `zero` where none has a value.
private def dInfinite (α : Nat -> Slot X R) (j : Nat) : X =
  hat (fst (α (μ j (λi. member j (fst (α i)))))) j

-- The slot that follows s while the state stays d s. `resume` continues the recursion from a slot put in its place.
private def waiting (s : Seq (Slot X R)) (resume : Slot X R -> R) : Slot X R =
  let u = d s in
  if member (size s) u then (u, zero) else (u, λv x. resume (splice u (size s) x v, zero))

-- The instance of `BR` in Lemma 5.4. It appends waiting slots until it has passed the point that φ names.
-- Then either the state is defined there, or `step` runs on the continuation kept there.
private def simulate (step : Dagger X -> (X -> R) -> R) (base : Dagger X -> R) (φ : (Nat -> X) -> Nat)
    : Seq (Slot X R) -> R =
  let step' s p = p (waiting s p) in
  let base' s =
    let u = d s in
    let n = φ (hat u) in
    if member n u then base u else step u (snd (hat s n) u) in
  let φ' α = φ (dInfinite α) in
  BR step' base' φ'

-- The paper's s_u: the slots that `run` would have built on its way to the thread u.
-- Each point of the thread cuts the sequence back, or pads it with waiting slots, and then appends the new state.
private def slotsOf (run : Seq (Slot X R) -> R) (φ : (Nat -> X) -> Nat) (u : Dagger X) : Seq (Slot X R) =
  let pad s = snoc s (waiting s (λslot. run (snoc s slot))) in
  let next i s =
    let n = φ (hat (thread φ u i)) in
    let before = if n < size s then prefix (hat s) n else iterate (n - size s) pad s in
    snoc before (thread φ u (i + 1), zero) in
  rec ⟨⟩ next (size u)

-- Lemmas 5.5 to 5.10, for the threads u = `threadOf φ α i`. Running this file tests them; importing it does not.
-- The paper's s_{u,i} is s_v for the shorter thread v = u_i, so Lemmas 5.5 and 5.6 are one claim, as are 5.8 and 5.9.
private formula slotsStandForTheThread = ∀run φ α i. d (slotsOf run φ (threadOf φ α i)) == threadOf φ α i
assert slotsStandForTheThread

private formula soDoesTheirExtension = ∀run φ α i j.
  let u = threadOf φ α i in dInfinite (hat (slotsOf run φ u)) j == hat u j
assert soDoesTheirExtension

private formula gapsKeepAContinuation = ∀run φ α i n v x.
  let u = threadOf φ α i in
  let s = slotsOf run φ u in
  n < size s ∧ not (member n u) → snd (hat s n) v x == run (snoc (prefix (hat s) n) (splice u n x v, zero))
assert gapsKeepAContinuation

private formula equationHoldsPastTheSlots = ∀step base φ α i.
  let (run, u) = (simulate step base φ, threadOf φ α i) in
  let (s, n) = (slotsOf run φ u, φ (hat u)) in
  n >= size s → run s == if member n u then base u else step u (λx. run (slotsOf run φ (u ⊕ (n, x))))
assert equationHoldsPastTheSlots

-- Lemma 5.4: Θ from `BR`. It is `sBR` on φ-threads, and `zero` on every other partial function.
--   thetaFromBr (λ_ p. p 1) id (λα. 3 - α 3) {3 => 2}
--   --> {1 => 1, 3 => 2} : Dagger Nat
--   thetaFromBr (λ_ p. p 1) id (λα. 3 - α 3) {0 => 2}
--   --> {} : Dagger Nat
def thetaFromBr (step : Dagger X -> (X -> R) -> R) (base : Dagger X -> R) (φ : (Nat -> X) -> Nat) (u : Dagger X) : R =
  let run = simulate step base φ in
  if isThread φ u then run (slotsOf run φ u) else zero

-- Lemma 5.12 and Theorem 5.2: `sBR` from `BR`. The starting point v moves into the parameters,
-- so that Θ can start from ∅, which is always a thread.
--   sbrFromBr (λ_ p. p 1) id (λα. 3 - α 3) {0 => 2}
--   --> {0 => 2, 2 => 1, 3 => 1} : Dagger Nat
def sbrFromBr (step : Dagger X -> (X -> R) -> R) (base : Dagger X -> R) (φ : (Nat -> X) -> Nat) (v : Dagger X) : R =
  let φ' α = φ (over v α) in
  let base' u = base (v @ u) in
  let step' u p = if member (φ' (hat u)) v then base' u else step (v @ u) p in
  thetaFromBr step' base' φ' ∅
