-- Exact real arithmetic on [0, 1]: a real is a function that meets any demand
-- for precision.

import cantor, recursion

-- x k is within 1 of x * 2 ^ k.
type Real = Nat -> Nat

def ratio (m n : Nat) : Real = λk. m * 2 ^ k / n
def complement (x : Real) : Real = λk. 2 ^ k - x k
def quadruple (x : Real) : Real = λk. x (k + 2)
def times (x y : Real) : Real = λk. (x (k + 3) * y (k + 3) + 2 ^ (k + 5)) / 2 ^ (k + 6)

-- The first n decimal places, of which the last may be out by one.
def places (n : Nat) (x : Real) : Nat = x (4 * n + 1) * 10 ^ n / 2 ^ (4 * n + 1)

-- The logistic map is chaotic: in floating point, no digit of its 60th step is
-- right. Each step reads the one before twice, so without `memo` this would
-- take 2 ^ 60 readings.
def logistic (x : Real) : Real = memo (quadruple (times x (complement x)))
places 20 (iterate 60 logistic (ratio 43 64))
--> 31544514951466496286 : Nat

-- Newton's method descends to a whole square root, so the guess itself is the
-- measure.
def wholeRoot (n : Nat) : Nat =
  byMeasure id (λguess again. let better = (guess + n / guess) / 2 in if better < guess then again better else guess) n
def root (x : Real) : Real = λk. (wholeRoot (x (2 * k + 4)) + 2) / 4
places 40 (root (ratio 1 2))
--> 7071067811865475244008443621048490392848 : Nat

-- Every point of Cantor space is the binary expansion of a real, so the whole
-- interval can be searched.
def expansion (α : Cantor) : Real = λk. rec 0 (λi n. 2 * n + if α i then 1 else 0) k
def isNear (k : Nat) (x y : Real) : Bool = x k <= y k + 2 && y k <= x k + 2

-- A point above 1/2 that the map nearly fixes. The true one is 3/4.
places 3 (expansion (find (λα. α 0 && isNear 12 (logistic (expansion α)) (expansion α))))
--> 749 : Nat
