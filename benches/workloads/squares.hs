import Bar
n :: N
n = 4
row, column :: [N] -> N -> [N]
row g r = [g !! fromIntegral (n * r + c) | c <- [0 .. n - 1]]
column g c = [g !! fromIntegral (n * r + c) | r <- [0 .. n - 1]]
differ, latin :: [N] -> Bool
differ s = all (\i -> (s !! i) `notElem` take i s) [0 .. length s - 1]
latin g = all (\i -> differ (row g i) && differ (column g i)) [0 .. n - 1]
grid :: N -> [N]
grid k = [(k `div` (i + 1) + i + i `div` n) `mod` n | i <- [0 .. n * n - 1]]
main :: IO ()
main = print (rec' (0 :: N) (\k total -> if latin (grid (k `mod` 5000)) then total + 1 else total) 1000000)
