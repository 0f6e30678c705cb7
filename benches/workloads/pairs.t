-- Pairs threaded through recursions: Fibonacci numbers, and Euclid's algorithm with a count of its steps.
def fibonacci n = fst (rec (0, 1) (\_ (a, b). (b, (a + b) % 1000003)) n)
def euclid m n = snd (rec ((m, n), 0) (\_ ((a, b), steps). if b == 0 then ((a, b), steps) else ((b, a % b), steps + 1)) 30)
rec 0 (\i total. total + euclid (fibonacci (i % 100)) (i + 1)) 100000
