-- The arms of a `case` bind values of unlike types, and each arm's work is done on its own value alone.

-- In the arm that is never taken, `snd` meets a known `inl 3`.
def second (r : X + Nat * Nat) = case r of inl _ => 0 | inr p => snd p
let z = (inl 3 : Nat + Nat) in (z, second (inl z))
--> (inl 3, 0) : (Nat + Nat) * Nat
let z = (inr 3 : Nat + Nat) in (z, case inl z of inl _ => 0 | inr (a, b) => a + b)
--> (inr 3, 0) : (Nat + Nat) * Nat
