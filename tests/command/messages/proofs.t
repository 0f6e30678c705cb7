theorem goal (f : Nat -> Nat) : (∀n. f n > n) → ∃m. f m > 5 = λgrows. let k = 5 in (k, ?here)
theorem wrongFormula (P : Nat -> Bool) : (∀n. P n) → ∀m. P (m + 1) = λall m. all m
theorem wrongForm (P : Nat -> Bool) : ∃n. P n = λn. clearly
theorem swap (R : Nat -> Nat -> Bool) : (∀n. ∃m. R n m) → ∃m. ∀n. R n m =
  λeach. let (m, good) = each 0 in (m, λn. good)
theorem shadowed (P : Nat -> Bool) : ∀n. P n → ∀n. P n = λn h n. h
theorem tooBold : ∀n. ∃m. m > n = clearly
theorem aTerm : ∃n. n > 0 = (1, 2)
theorem misspelt (a : Bool) : a → a = λh. clearley
theorem tooMany (P : Nat -> Bool) : (∀n. P n) → P 0 = λh. h 0 1
theorem noSolver (R : Nat -> Nat -> Bool) : (∀n. ∃m. R n m) → ∃f. ∀n. R n (f n) = λh. choice succ h
theorem noGoal : true = let h = λx. absurd clearly in clearly
theorem badProgram : ∀n. ∃m. m > n = realiser true
