-- Double negation shift and countable choice, realised by either solver (sections 3.1 and 6.1).
-- A statement "for all n there is an x such that for all y, A n x y" is given by its decidable part A.
-- A classical proof of it yields no x, only an ε that meets any one challenge p: A n (ε n p) (p (ε n p)).
-- Choice turns that ε into a function f that meets any one challenge (φ, q): A (φ f) (f (φ f)) (q f).
-- With `solveSymmetric`, n may range over any discrete type.

import equations

-- The Dialectica interpretation of double negation shift for A, as a test of (f, p, n):
-- if ε meets the challenge p at n, then f meets the challenge (φ, q).
--   shiftHolds (λn x y. x + y == n) (λn _. n) (λ_. 0) (λ_. 3) (zero, zero, 3)
--   --> false : Bool
def shiftHolds (A : D -> X -> Y -> Bool) (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D)
    (realiser : Solution D X Y) : Bool =
  let (f, p, n) = realiser in
  let x = ε n p in
  not (A n x (p x)) || A (φ f) (f (φ f)) (q f)

-- The realiser of double negation shift. Spector's equations make the premise and the conclusion of
-- `shiftHolds` the same statement, so a solution is already a realiser, whatever A is.
--   import spector
--   let (ε, q, φ) = (λn _. n, λ_. 0, λ_. 3) in
--     shiftHolds (λn x y. x + y == n) ε q φ (doubleNegationShift solveSpector ε q φ)
--   --> true : Bool
def doubleNegationShift (solve : Solver D X Y) (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D)
    : Solution D X Y =
  solve ε q φ

-- The realiser of countable choice. If ε meets every challenge, the result meets the challenge (φ, q).
-- At points other than the one φ names, it may be wrong.
--   import symmetric
--   prefix (countableChoice solveSymmetric (λn _. n * n) (λ_. ()) (λ_. 3)) 5
--   --> [0, 0, 0, 9, 0] : Seq Nat
def countableChoice (solve : Solver D X Y) (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D) : D -> X =
  fst (doubleNegationShift solve ε q φ)

-- An answer to "is there a w with P w?": `inl ()` claims that there is none, and `inr w` offers one.
type Verdict W = Unit + W

-- Whether a verdict on P survives a challenge: its witness is one, or it claims none and the challenge is none.
--   (survives (λw. w > 5) (inl ()) 3, survives (λw. w > 5) (inl ()) 7, survives (λw. w > 5) (inr 7) 0)
--   --> (true, false, true) : Bool * Bool * Bool
def survives (P : W -> Bool) (verdict : Verdict W) (challenge : W) : Bool =
  case verdict of inl _ => not (P challenge) | inr w => P w

-- The realiser of excluded middle for "there is a w with P w": claim that there is none,
-- and if the challenge p refutes that claim, offer its witness instead.
--   (excludedMiddle (λw. w > 5) (λ_. 3), excludedMiddle (λw. w > 5) (λ_. 7))
--   --> (inl (), inr 7) : (Unit + Nat) * (Unit + Nat)
def excludedMiddle (P : W -> Bool) (p : Verdict W -> W) : Verdict W =
  let w = p (inl ()) in
  if P w then inr w else inl ()

-- Choice applied to excluded middle: for each n a verdict on P n, such that the one at φ f survives q f.
--   import spector
--   prefix (comprehension solveSpector (λn w. w * w == n) (λ_. 2) (λ_. 4)) 5
--   --> [inl (), inl (), inl (), inl (), inr 2] : Seq (Unit + Nat)
def comprehension (solve : Solver D (Verdict W) W) (P : D -> W -> Bool)
    (q : (D -> Verdict W) -> W) (φ : (D -> Verdict W) -> D) : D -> Verdict W =
  countableChoice solve (λn. excludedMiddle (P n)) q φ
