import Bar
tests :: [N -> Bool]
tests = [even, \n -> n `mod` 3 == 1, (> 20), \n -> n * n `mod` 7 < 3]
changes :: [N -> N]
changes = [(+ 1), (2 *), (`div` 2), \n -> n * n `mod` 41]
verdicts :: [N] -> [(Bool, Bool, Int)]
verdicts s = map (\p -> (any p s, all p s, length (filter p s))) tests
sample :: N -> [N]
sample k = [(k * (i + 1) + i) `mod` 41 | i <- [0 .. 1 + k `mod` 5]]
harmless :: [N] -> Int
harmless s = length (filter (\f -> verdicts s == verdicts (map f s)) changes)
main :: IO ()
main = print (rec' 0 (\k total -> total + harmless (sample k)) 200000)
