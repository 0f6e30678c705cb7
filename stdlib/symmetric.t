-- The symmetric solution to Spector's equations, by `sBR` (sections 3.3 and 6.1).
-- It makes a choice only where the control points, so the points need no order:
-- they may come from any discrete type D.

import equations

-- Proposition 3.3. Extends u at the point that the control names, until it names a point already defined.
-- Each new value is chosen by ε, whose argument gives the final outcome of any candidate x.
--   Psi (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) ∅
--   --> {2 => 3} : Dagger Nat
def Psi (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D) : Partial D X -> Partial D X =
  sBR (λu p. u @ p (ε (φ (hat u)) (λx. q (hat (p x))))) id φ

-- `Psi`, as the paper writes it.
def Ψ : (D -> (X -> Y) -> X) -> ((D -> X) -> Y) -> ((D -> X) -> D) -> Partial D X -> Partial D X = Psi

-- The φ-thread of v, followed until the control first names n.
private def threadBefore (φ : (D -> X) -> D) (v : Partial D X) (n : D) : Partial D X =
  iterate (size v) (λt. let m = φ (hat t) in if m == n then t else t ⊕ (m, hat v m)) ∅

-- Theorem 3.5 and Corollary 3.6. With v = Ψ(∅), f extends v by zeros, n is φ f,
-- and p is the look-ahead that ε was given when it chose the value at n.
--   let (f, p, n) = solveSymmetric (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) in (prefix f 4, p 0, n)
--   --> ([0, 0, 3, 0], 1, 2) : Seq Nat * Nat * Nat
def solveSymmetric (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D) : Solution D X Y =
  let v = Ψ ε q φ ∅ in
  let f = hat v in
  let n = φ f in
  let before = threadBefore φ v n in
  let p x = q (hat (Ψ ε q φ (before ⊕ (n, x)))) in
  (f, p, n)

-- The same for dependent choice, of values of a discrete type. It solves for a next move at each sequence,
-- and f follows those moves from the empty one. A move that the control never names stays `zero`.
--   let (f, _, n) = dependentSymmetric (λs _. (sum s + 1, ())) (λ_. ()) (λ_. 3) in (map fst (prefix f 5), n)
--   --> ([0, 0, 0, 1, 0], 3) : Seq Nat * Nat
def dependentSymmetric (ε : Seq X -> (X * W -> Y) -> X * W) (q : (Nat -> X * W) -> Y) (φ : (Nat -> X * W) -> Nat)
    : Solution Nat (X * W) Y =
  let path next n = iterate n (λs. snoc s (fst (next s))) ⟨⟩ in
  let moves next n = next (path next n) in
  let (next, p, _) = solveSymmetric ε (λnext. q (moves next)) (λnext. path next (φ (moves next))) in
  (moves next, p, φ (moves next))
