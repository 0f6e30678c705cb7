-- Scattered keys: the control chases pointers through a partial function, and each call branches in two.
def next n x = (1103515245 * n + 12345 + x) % 2147483648
def control α = rec 1 (\_ n. if α n == 0 then n else next n (α n)) 18
sBR (\_ p. p 1 + p 2) (\u. sum (dom u) % 1000) control {}
