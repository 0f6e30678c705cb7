def expectedDepth phi = BR (\_ p. max (p false) (p true)) size phi []
def expectedLeaves phi P = BR (\_ p. p false ++ p true) (\s. filter P [s]) phi []
def expectedPath phi next = BR (\s p. p (next s)) id phi []

-- goal: depth
-- hint: A leaf knows its own depth: it is its size.
-- hint: An inner node takes the greater of its children's results.
-- It must be the depth of the tree of every control.
assert forall phi. depth phi == expectedDepth phi
assert depth (\alpha. mu 60 alpha) == 61
-- beyond its numbers: big
-- No fixed bound will do.
assert depth (\alpha. mu big alpha) == big + 1

-- goal: firstLeaf
-- hint: A leaf gives `inl s` if P holds of it. An inner node needs `case` on its first child.
-- hint: `case p false of inl s => inl s | inr _ => ...` asks for the second child only if it must.
-- most calls: 12
-- The search must stop at the first leaf that will do.
:stats firstLeaf (\_. 10) (\_. true)
-- It must be the first such leaf, for every control and predicate.
assert forall phi P. let leaves = expectedLeaves phi P in
  firstLeaf phi P == if size leaves == 0 then inr () else inl (hat leaves 0)

-- goal: unfold
-- hint: There is just one child to visit.
-- hint: It is the one that `next` names, given the node.
-- It must stop at the first bar, for every control and rule.
assert forall phi next. unfold phi next == expectedPath phi next
-- beyond its numbers: big
-- No fixed bound will do.
assert unfold (\_. big) size == [0..big]
