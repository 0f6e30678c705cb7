-- Pseudo-random parameters, each a function of a seed. Points lie below 6 and choices below 3,
-- so that the recursions stay small and a control often names a point twice.

def mix (a : Nat) (b : Nat) : Nat =
  let x = (48271 * a + 16807 * b + 11) % 1000003 in
  (x * x + x / 7) % 1000003

-- A hash of three values of α. Each value decides where the next is read.
def inspect (seed : Nat) (α : Nat -> Nat) : Nat =
  iterate 3 (λhash. mix hash (α (hash % 6))) seed

-- It reads often enough to notice most changes, or threads would rarely pass their first point.
def control (seed : Nat) (α : Nat -> Nat) : Nat = iterate 4 (λhash. inspect hash α) (mix seed 1) % 6

def outcome (seed : Nat) (α : Nat -> Nat) : Nat = inspect (mix seed 2) α % 100

-- It looks ahead twice, and the first outcome decides the second candidate.
def selection (seed : Nat) (n : Nat) (p : Nat -> Nat) : Nat =
  iterate 2 (λhash. mix hash (p (hash % 3))) (mix (mix seed 3) n) % 3

def function (seed : Nat) (n : Nat) : Nat = mix (mix seed 4) n % 5

def sequence (seed : Nat) : Seq Nat = prefix (function seed) (mix seed 5 % 4)

def partial (seed : Nat) : Dagger Nat =
  rec ∅ (λi u. u ⊕ (mix (mix seed 6) i % 6, function seed i)) (mix seed 7 % 4)
