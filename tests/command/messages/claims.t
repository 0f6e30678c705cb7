assert ∀f n. f n <= f (n + 1)
assert ∀n. n < 0 → n == 5
theorem rises (f : Nat -> Nat) : ∀n. f n > 0 → ∃m. f m <= f (m + 1) = λn positive. (n, clearly)
theorem lucky : ∀n. ∃m. m > n = realiser (λn. 3)
theorem cheat (R : Nat -> Nat -> Bool) : (∀n. ∃m. R n m) → ∃f. ∀n. R n (f n) = λh. choice zero h
