-- The Ackermann function outgrows every primitive recursive function, yet
-- System T defines it: `rec` may build a function, and not only a number.
--
--   A 0 n             = n + 1
--   A (m + 1) 0       = A m 1
--   A (m + 1) (n + 1) = A m (A (m + 1) n)

-- From row m, the next row: apply it n + 1 times to 1.
def nextRow (row : Nat -> Nat) : Nat -> Nat = rec (row 1) (λ_ previous. row previous)

def ackermann : Nat -> Nat -> Nat = rec succ (λ_ row. nextRow row)

prefix (ackermann 2) 6
--> [3, 5, 7, 9, 11, 13] : Seq Nat
prefix (ackermann 3) 6
--> [5, 13, 29, 61, 125, 253] : Seq Nat
ackermann 4 0
--> 13 : Nat

-- The three equations, on small arguments.
assert all (λn. ackermann 0 n == n + 1) [0..5]
assert all (λm. ackermann (m + 1) 0 == ackermann m 1) [0..3]
assert all (λm. all (λn. ackermann (m + 1) (n + 1) == ackermann m (ackermann (m + 1) n)) [0..3]) [0..2]
