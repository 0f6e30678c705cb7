-- Witnesses from exhaustive search over Cantor space, the infinite sequences of Booleans (section 6.1).
-- This is not bar recursion. It rests on the primitive `exists`, which needs no control to tell it where to stop.

-- Infinite sequences of Booleans. The type is compact, so `Cantor -> Nat` is discrete.
type Cantor = Nat -> Bool

-- The lexicographically least α with P α, or the sequence that is always `true` if there is none;
-- so `P (leastWitness P)` is `exists P`. Reading the result at n takes n + 1 searches.
--   prefix (leastWitness (λα. α 1 && α 2 != α 3)) 5
--   --> [false, true, false, true, false] : Seq Bool
def leastWitness (P : Cantor -> Bool) : Cantor =
  let extend s = snoc s (not (exists (λα. P (prepend (snoc s false) α)))) in
  λn. hat (iterate (n + 1) extend ⟨⟩) n

-- The least point where F and G differ, or `inr ()` if they are equal. Y is any discrete type.
-- The point is a `leastWitness`, and as costly to read far out.
--   case difference (λα. α 0 || α 2) (λα. α 0) of inl α => prefix α 4 | inr _ => ⟨⟩
--   --> [false, false, true, false] : Seq Bool
def difference (F : Cantor -> Y) (G : Cantor -> Y) : Cantor + Unit =
  if F == G then inr () else inl (leastWitness (λα. F α != G α))
