import spectre
def double n = 2 * n
doubel 4
Psi
later + 1
def later = Phi
def f (n : Natt) = n
def φ = 1
ϕ + 𝜑
def g (s : Solution Nat Nat Nat) = s
