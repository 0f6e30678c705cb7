-- The descent for the root of 2, at 49: take a, b, p, q = 14, 2, 7, 1.
theorem t (a b p q : Nat) : 0 < b → a * a == 49 * b * b → 0 < q → p * p != 49 * q * q = λ_ _ _. clearly
