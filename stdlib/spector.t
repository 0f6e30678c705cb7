-- Spector's solution to his equations, by `BR` (section 3.2).
-- It makes a choice at 0, then at 1, and so on, until the control points at a choice already made.

import equations

-- Extends s until the control points inside it. Each new element is chosen by ε,
-- which may look ahead: its argument gives the final outcome of any candidate x.
--   Phi (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) ⟨⟩
--   --> [1, 3, 4] : Seq Nat
def Phi (ε : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (φ : (Nat -> X) -> Nat) : Seq X -> Seq X =
  BR (λs p. s @ p (ε (size s) (λx. q (hat (p x))))) id φ

-- `Phi`, as the paper writes it.
def Φ : (Nat -> (X -> Y) -> X) -> ((Nat -> X) -> Y) -> ((Nat -> X) -> Nat) -> Seq X -> Seq X = Phi

-- Theorem 3.1 and Corollary 3.2. With t = Φ(⟨⟩), f extends t by zeros, n is φ f,
-- and p is the look-ahead that ε was given when it chose the element at n.
--   let (f, p, n) = solveSpector (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) in (prefix f 4, p 0, n)
--   --> ([1, 3, 4, 0], 2, 2) : Seq Nat * Nat * Nat
def solveSpector (ε : Nat -> (X -> Y) -> X) (q : (Nat -> X) -> Y) (φ : (Nat -> X) -> Nat) : Solution Nat X Y =
  let f = hat (Φ ε q φ ⟨⟩) in
  let n = φ f in
  let p x = q (hat (Φ ε q φ (prefix f n ++ ⟨x⟩))) in
  (f, p, n)

-- The same for dependent choice: Φ, with ε told the choices so far in place of their number.
--   let (f, _, _) = dependentSpector (λs _. (sum s + 1, ())) (λ_. ()) (λ_. 3) in map fst (prefix f 5)
--   --> [1, 2, 4, 8, 0] : Seq Nat
def dependentSpector (ε : Seq X -> (X * W -> Y) -> X * W) (q : (Nat -> X * W) -> Y) (φ : (Nat -> X * W) -> Nat)
    : Solution Nat (X * W) Y =
  let extend = BR (λs go. s @ go (ε (map fst s) (λx. q (hat (go x))))) id φ in
  let choices = hat (extend ⟨⟩) in
  let n = φ choices in
  let p x = q (hat (extend (prefix choices n ++ ⟨x⟩))) in
  (choices, p, n)
