def always P = ∀n. P n
formula Often c = ∀n. ∃m. n <= m ∧ c m
def often = if Often (\_. true) then 1 else 0
:check ∀n. ∃m. m > n
:check (∀n. n > 0) → false
:check ∀n. n + 1
assert forall n, n >= 0
