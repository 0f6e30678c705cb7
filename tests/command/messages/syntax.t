def a = (1 + 2
def b = [1, 2)
def c = 1 +
def = 3
def d = case inl 1 of inl x => x
def e = \. 1
def f = 1 – 2
def g = “x”
def in = 1
type lower = Nat ->
def h = {1, 2}
def fine = a + b + c
{- never closed
