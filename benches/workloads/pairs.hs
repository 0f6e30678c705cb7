import Bar
fibonacci :: N -> N
fibonacci n = fst (rec' (0, 1) (\_ ~(a, b) -> (b, (a + b) `mod` 1000003)) n)
euclid :: N -> N -> N
euclid m n = snd (rec' ((m, n), 0) step 30)
  where step :: N -> ((N, N), N) -> ((N, N), N)
        step _ ((a, b), steps) = if b == 0 then ((a, b), steps) else ((b, a `mod` b), steps + 1)
main :: IO ()
main = print (rec' 0 (\i total -> total + euclid (fibonacci (i `mod` 100)) (i + 1)) 100000)
