-- More on lesson 4: recursions that the lesson does not show.
--
--   BR step base phi s = if phi (hat s) < size s then base s
--                        else step s (\x. BR step base phi (s ++ [x]))

-- The least length by which phi has barred every sequence of Booleans. That
-- there is one is the fan theorem.
def depth (phi : (Nat -> Bool) -> Nat) : Nat = BR (\_ p. max (p false) (p true)) size phi []

assert map depth [\_. 0, \_. 4, \alpha. if alpha 0 then 3 else 0, \alpha. if alpha 0 then 0 else 2] == [1, 5, 4, 3]

-- The first leaf s with `P s`, trying `false` before `true`, as `inl s`; or
-- `inr ()` if there is none. Stop as soon as one is found.
def firstLeaf (phi : (Nat -> Bool) -> Nat) (P : Seq Bool -> Bool) : Seq Bool + Unit =
  let atLeaf (s : Seq Bool) : Seq Bool + Unit = if P s then inl s else inr () in
  BR (\_ p. case p false of inl s => inl s | inr _ => p true) atLeaf phi []

assert firstLeaf (\_. 2) (\s. hat s 0 != hat s 1) == inl [false, true, false]
assert firstLeaf (\alpha. if alpha 0 then 1 else 0) (\s. size s > 2) == inr ()

-- Dependent choice: a sequence in which each entry is `next` of all those
-- before it, up to its first bar.
def unfold (phi : (Nat -> Nat) -> Nat) (next : Seq Nat -> Nat) : Seq Nat = BR (\s p. p (next s)) id phi []

assert unfold (\alpha. alpha 2) (\s. sum s + 1) == [1]
assert unfold (\alpha. 2 + alpha 2) (\s. sum s + 1) == [1, 2, 4, 8, 16, 32, 64]
