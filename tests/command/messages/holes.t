def double (n : Nat) : Nat = rec 0 ?step n
def apply (f : X -> Y) (x : X) : Y = let y = ? in f y
