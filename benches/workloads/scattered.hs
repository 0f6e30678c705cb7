import Bar
next :: N -> N -> N
next n x = (1103515245 * n + 12345 + x) `mod` 2147483648
control :: (N -> N) -> N
control a = rec' 1 (\_ n -> if a n == 0 then n else next n (a n)) 18
main :: IO ()
main = print (sbr 0 (\_ p -> p 1 + p 2) (\u -> sum (keys u) `mod` 1000) control mempty)
