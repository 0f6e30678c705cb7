type Baire = Nat -> Nat
def φ (α : Baire) = if α 0 then 1 else 2
def branches b = if b then 1 else false
def declared : Baire = \n. n == 0
def elements = [1, 2, true]
def tooMany = succ 1 2
def tooFew = max 1 + 2
def general (x : X) : X = x + 1
def itself = \x. x x
def deep = (1, (2, true), 3) == (1, (2, 3), 3)
def unbracketed = succ succ 1
