-- Section 5: each bar recursor can be defined from the other.
-- The values agree, and the counts show which primitive did the work.

import equivalence

-- With these two parameters, a recursor lists the leaves of a binary tree.
def branch _ p = p 1 ++ p 2
def leaf state = ⟨state⟩

-- sBR imitates BR call for call.
:stats BR branch leaf (λα. α 0 - 1) ⟨⟩
--> [[1], [2, 1], [2, 2]] : Seq (Seq Nat)
--> calls: BR 5
:stats brFromSbr branch leaf (λα. α 0 - 1) ⟨⟩
--> [[1], [2, 1], [2, 2]] : Seq (Seq Nat)
--> calls: sBR 5

-- This control names 3 and then goes back, which BR cannot do. So BR leaves a
-- continuation at each point that it passes, and returns to one when the
-- control names it. That takes more calls.
def φ α = 3 - α 3
:stats sBR branch leaf φ ∅
--> [{2 => 1, 3 => 1}, {2 => 2, 3 => 1}, {1 => 1, 3 => 2}, {1 => 2, 3 => 2}] : Seq (Dagger Nat)
--> calls: sBR 7
:stats sbrFromBr branch leaf φ ∅
--> [{2 => 1, 3 => 1}, {2 => 2, 3 => 1}, {1 => 1, 3 => 2}, {1 => 2, 3 => 2}] : Seq (Dagger Nat)
--> calls: BR 11

-- The step between the two is Θ, which is sBR on threads of φ and `zero`
-- elsewhere.
thetaFromBr branch leaf φ {3 => 2}
--> [{1 => 1, 3 => 2}, {1 => 2, 3 => 2}] : Seq (Dagger Nat)
thetaFromBr branch leaf φ {0 => 2}
--> [] : Seq (Dagger Nat)
assert sbrFromBr branch leaf φ {0 => 2} == sBR branch leaf φ {0 => 2}
