-- The arms of a `case` bind values of unlike types, and each arm's work is done on its own value alone.

def weigh (e : Seq Nat + Nat) = fold (\t k. t + k * (case e of inl s => size s | inr n => n)) 0 [1..3]
map weigh [inl [7], inr 1000]
--> [6, 6000] : Seq Nat
def total (e : Nat * Nat + Nat) = rec 0 (\k t. t + k * (case e of inl p => snd p + 1 | inr n => n)) 3
map total [inl (1, 2), inr 987654321]
--> [9, 2962962963] : Seq Nat

-- `==` on sums has arms too.
def matches (e : Seq Nat + Nat) = rec 0 (\k t. if (inl [k], 1) == (e, 1) then t + 1 else t) 3
map matches [inl [1], inr 987654321]
--> [1, 0] : Seq Nat

-- In the arm that is never taken, `snd` meets a known `inl 3`.
def second (r : X + Nat * Nat) = case r of inl _ => 0 | inr p => snd p
let z = (inl 3 : Nat + Nat) in (z, second (inl z))
--> (inl 3, 0) : (Nat + Nat) * Nat
let z = (inr 3 : Nat + Nat) in (z, case inl z of inl _ => 0 | inr (a, b) => a + b)
--> (inr 3, 0) : (Nat + Nat) * Nat
