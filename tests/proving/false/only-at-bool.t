-- True at Bool, false at Bool * Bool.
theorem t (x y z : X) : exists (λw. w == x) → x == y ∨ y == z ∨ x == z = clearly
