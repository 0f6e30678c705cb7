def expectedFactorial n = product [1..n]
def expectedFibonacci n = fst (iterate n (\(a, b). (b, a + b)) (0, 1))
def expectedGcd a b = rec const (\_ again x y. if y == 0 then x else again y (x % y)) b a b

-- goal: factorial
-- hint: The base is the factorial of 0, an empty product.
-- hint: The step is `\k previous. ...`, and k is one less than the number to multiply by.
-- It must be right for every n.
assert forall n. factorial n == expectedFactorial n
-- beyond its numbers: big
-- No fixed bound will do.
assert factorial big == expectedFactorial big

-- goal: fibonacci
-- hint: The step takes two arguments: the index, which you can call `_`, and the pair so far.
-- hint: From the neighbours (a, b), the next pair begins with b.
-- It must be right for every n.
assert forall n. fibonacci n == expectedFibonacci n
assert fibonacci 1000 == expectedFibonacci 1000
-- beyond its numbers: big
-- No fixed bound will do.
assert fibonacci big == expectedFibonacci big

-- goal: gcd
-- hint: Write the two equations as an `if` on y, with `continue` in place of gcd.
-- hint: If y is 0 the answer is x. Otherwise go on with y and the remainder.
-- It must be right for all a and b.
assert forall a b. gcd a b == expectedGcd a b
-- Neighbouring Fibonacci numbers take the most rounds.
assert gcd (3 * 46368) (3 * 75025) == 3
-- beyond its numbers: big
-- No fixed bound will do.
assert gcd (expectedFibonacci (big + 2)) (expectedFibonacci (big + 3)) == 1

-- goal: fast
-- hint: Both the base and the result of the step are functions.
-- hint: The step is `\_ slower n. ...`, where `slower` is `fast k`.
-- The first three levels are n + 1, 2 * n and n * 2 ^ n.
assert forall n. fast 0 n == n + 1
assert forall n. fast 1 n == 2 * n
assert forall n. fast 2 n == n * 2 ^ n
-- Every level above the first takes 0 to 0, and 1 to 2.
assert forall k. (fast (k + 1) 0, fast (k + 1) 1) == (0, 2)
