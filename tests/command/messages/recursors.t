def step = rec 0 (\r. r + 1) 5
def count = rec 0 (\_ r. r) true
def control = BR (\_ p. p 0) size (\α. α 0 == 0) []
def base = BR (\_ p. p 0 + 1) (\_. true) (\α. α 0) []
def state = sBR (\_ p. p 0) size (\_. 0) [1, 2]
def factorial n = if n == 0 then 1 else n * factorial (n - 1)
def local = let loop n = loop n in loop 0
