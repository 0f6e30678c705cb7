def forgotten x =
  let y = x + 1
  let z = y in
  z
def indented x = x + 1
  indented 2
true and false
let rec f n = f n in f 1
[1; 2]
type T = Seq T
1 : Nat
type Kind = Nat
def same (x : Kind) = x
type Kind = Bool
same (true : Kind)
2²
