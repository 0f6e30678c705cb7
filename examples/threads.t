-- Example 2.5: the same partial function is a thread of one control and not of
-- another.

import threads

def u = {1 => 1, 2 => 2, 3 => 3}
def ψ α = max (α 0) (max (α 1) (α 2))
def φ α = ψ α + 1

-- φ names 1, then 2, then 3, so its thread collects all of u.
prefix (thread φ u) 4
--> [{}, {1 => 1}, {1 => 1, 2 => 2}, {1 => 1, 2 => 2, 3 => 3}] : Seq (Dagger Nat)
assert isThread φ u

-- ψ names 0, where u is undefined, so its thread never starts.
prefix (thread ψ u) 4
--> [{}, {}, {}, {}] : Seq (Dagger Nat)
assert not (isThread ψ u)

-- Threads are the states that sBR passes through. Here it copies u, and lists
-- each state on the way.
sBR (λv p. ⟨v⟩ ++ p (hat u (φ (hat v)))) (λv. ⟨v⟩) φ ∅
--> [{}, {1 => 1}, {1 => 1, 2 => 2}, {1 => 1, 2 => 2, 3 => 3}] : Seq (Dagger Nat)

-- Along `succ`, sBR stops after two points, since it goes only where φ sends
-- it. BR has to fill five.
threadOf φ succ (symmetricBar φ succ)
--> {1 => 2, 3 => 4} : Dagger Nat
prefix succ (spectorBar φ succ)
--> [1, 2, 3, 4, 5] : Seq Nat
