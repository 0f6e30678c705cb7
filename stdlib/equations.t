-- Spector's equations, the problem that both bar recursors solve (section 3.1).
-- Given ε, q and φ, find f, p and n with φ f = n, f n = ε n p and q f = p (ε n p).
-- Read f as an attempt at a choice function: φ picks the point where it is challenged,
-- q is the challenge, and ε n answers any challenge at the single point n.

-- The three unknowns (f, p, n), for points of type D, choices of type X and outcomes of type Y.
type Solution D X Y = (D -> X) * (X -> Y) * D

-- A method that takes ε, q and φ to a solution: `solveSpector` or `solveSymmetric`.
type Solver D X Y = (D -> (X -> Y) -> X) -> ((D -> X) -> Y) -> ((D -> X) -> D) -> Solution D X Y

-- A method for dependent choice, whose ε is told the choices so far: `dependentSpector` or `dependentSymmetric`.
-- Each choice of type X comes with a strategy of type W, which later choices do not see.
type DependentSolver X W Y =
  (Seq X -> (X * W -> Y) -> X * W) -> ((Nat -> X * W) -> Y) -> ((Nat -> X * W) -> Nat) -> Solution Nat (X * W) Y

-- Whether (f, p, n) satisfies all three equations. They are tested with `==`, so X and Y must be discrete.
--   solves (λn _. n) (λf. f 2) (λ_. 2) (id, id, 2)
--   --> true : Bool
--   solves (λn _. n) (λf. f 2) (λ_. 2) (succ, id, 2)
--   --> false : Bool
def solves (ε : D -> (X -> Y) -> X) (q : (D -> X) -> Y) (φ : (D -> X) -> D) (solution : Solution D X Y) : Bool =
  let (f, p, n) = solution in
  let x = ε n p in
  φ f == n && f n == x && q f == p x
