-- A proof that runs. barrec checks each step, and then defines
-- the theorem's name as the program that is hidden in the proof.
import classical

-- No sequence of numbers falls for ever. Proof: take a place n
-- where f is least. `least (n + 1)` says that the next is no lower.
theorem levelsOff (f : ℕ → ℕ) : ∃n. f n ≤ f (n + 1) =
  let (n, least) = leastValue f in
  (n, least (n + 1))

-- No program can find the least value of every f. Yet the proof
-- runs, and finds an n. Change the sequence, and run this again.
def f (n : ℕ) : ℕ = if n < 6 then 50 - n * n else n * n
prefix f 10
--> [50, 49, 46, 41, 34, 25, 36, 49, 64, 81] : Seq Nat
levelsOff f
--> 5 : Nat

-- This is the program that barrec has found in the proof.
:program levelsOff
--> def levelsOff f = leastValue f (\n. n + 1)

-- A false claim is refuted, with a counterexample.
:check ∀g. g 0 ≤ g 1 ∨ g 1 ≤ g 2
--> counterexample after 72 tests
--> def g : Nat -> Nat = \k. if k == 1 then k else if k == 0 then 2 else 0
