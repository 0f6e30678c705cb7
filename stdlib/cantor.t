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

-- Some α with P α, if there is one. Reading it takes one search for each point that P reads, however far out.
-- Its points are decided in the order of a lazy binary tree, as in Escardó's "Seemingly impossible functional programs".
--   let α = find (λα. α (2 ^ 300) && not (α 7)) in (α (2 ^ 300), α 7)
--   --> (true, false) : Bool * Bool
def find (P : Cantor -> Bool) : Cantor =
  -- A node decides the points `start`, `start + stride`, and so on. Q is P, with the earlier points filled in.
  let node _ below Q start stride =
    let here = not (exists (λα. Q (λn. n != start && α n))) in
    let isOdd n = n > start && (n - start) % (2 * stride) == stride in
    let odd = below (λα. Q (λn. if n == start then here else α n)) (start + stride) (2 * stride) in
    let around α n = if n == start then here else if isOdd n then odd n else α n in
    around (below (λα. Q (around α)) (start + 2 * stride) (2 * stride)) in
  rec zero node (2 ^ 60) P 0 1

-- The least point where F and G differ, or `inr ()` if they are equal. Y is any discrete type.
-- The point is a `leastWitness`, and as costly to read far out.
--   case difference (λα. α 0 || α 2) (λα. α 0) of inl α => prefix α 4 | inr _ => ⟨⟩
--   --> [false, false, true, false] : Seq Bool
def difference (F : Cantor -> Y) (G : Cantor -> Y) : Cantor + Unit =
  if F == G then inr () else inl (leastWitness (λα. F α != G α))
