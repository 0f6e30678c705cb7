def a = 1 + true
def b = 2
def c = nowhere
type Pair = Nat * Nowhere
type Pairs = Seq Pair
def d (p : Pairs) = a + b + c + size p
