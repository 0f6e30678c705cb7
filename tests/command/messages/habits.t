double n = 2 * n
let y = 1
def a = fun x => x + 1
def b = max(1, 2)
def c n = if n = 0 then 1 else 2
def d = 1 /= 2
def e = True
def f (n : Int) = n
def g (s : [Nat]) = s
def h (s : Seq Nat) = s * 1
def i = -1
def j = 1 < 2 < 3
def k = if true then 1
def l = length [1]
def m = 1.5
def n = "text"
def o = \x => x
def p :: Nat -> Nat
def q 0 = 1
def r = 1 : [2]
def s = [1, 2][0]
def t = !true
def u = 2 ** 3
