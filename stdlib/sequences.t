-- More functions on finite sequences. Where there is no element to give, they give `zero`, as `hat` does.

-- The elements in the opposite order.
--   reverse [1, 2, 3]
--   --> [3, 2, 1] : Seq Nat
def reverse (s : Seq X) : Seq X = prefix (\i. hat s (size s - 1 - i)) (size s)

-- The first `n` elements, or all if there are fewer.
--   (take 2 [7, 8, 9], take 5 [7])
--   --> ([7, 8], [7]) : Seq Nat * Seq Nat
def take (n : Nat) (s : Seq X) : Seq X = prefix (hat s) (min n (size s))

-- All but the first `n` elements. They are copied, so it takes a step for each one that is kept.
--   (drop 2 [7, 8, 9], drop 5 [7])
--   --> ([9], []) : Seq Nat * Seq Nat
def drop (n : Nat) (s : Seq X) : Seq X = prefix (\i. hat s (n + i)) (size s - n)

-- The last element.
--   last [7, 8, 9]
--   --> 9 : Nat
def last (s : Seq X) : X = hat s (size s - 1)

-- The position of the first element that satisfies `P`, or `size s` if none does.
--   (position (\n. n > 7) [7, 8, 9], position (\n. n > 9) [7, 8, 9])
--   --> (1, 3) : Nat * Nat
def position (P : X -> Bool) (s : Seq X) : Nat = mu (size s) (\i. P (hat s i))

-- The elements before the first that fails `P`. It tests no later one, but all of `s` is built first.
--   takeWhile (\n. n < 3) [1, 2, 3, 1]
--   --> [1, 2] : Seq Nat
def takeWhile (P : X -> Bool) (s : Seq X) : Seq X = take (position (\x. not (P x)) s) s

-- The elements from the first that fails `P`. They are copied, as by `drop`.
--   dropWhile (\n. n < 3) [1, 2, 3, 1]
--   --> [3, 1] : Seq Nat
def dropWhile (P : X -> Bool) (s : Seq X) : Seq X = drop (position (\x. not (P x)) s) s

-- Whether `x` occurs in `s`.
--   (elem 2 [1, 2], elem 0 [1, 2])
--   --> (true, false) : Bool * Bool
def elem (x : X) (s : Seq X) : Bool = any (\y. y == x) s

-- How many elements satisfy `P`.
--   count (\n. n % 2 == 1) [1..5]
--   --> 3 : Nat
def count (P : X -> Bool) (s : Seq X) : Nat = fold (\n x. if P x then n + 1 else n) 0 s

-- The greatest element.
--   maximum [3, 9, 4]
--   --> 9 : Nat
def maximum (s : Seq Nat) : Nat = fold max 0 s

-- The least element.
--   minimum [3, 9, 4]
--   --> 3 : Nat
def minimum (s : Seq Nat) : Nat = fold min (hat s 0) s

-- `n` copies of `x`.
--   replicate 3 true
--   --> [true, true, true] : Seq Bool
def replicate (n : Nat) (x : X) : Seq X = prefix (\_. x) n

-- Applies `f` to each element, and joins the results.
--   concatMap (\n. [n, n]) [1, 2]
--   --> [1, 1, 2, 2] : Seq Nat
def concatMap (f : X -> Seq Y) (s : Seq X) : Seq Y = fold (\joined x. joined ++ f x) [] s

-- Joins the sequences.
--   concat [[1], [], [2, 3]]
--   --> [1, 2, 3] : Seq Nat
def concat (s : Seq (Seq X)) : Seq X = concatMap id s

-- Combines the elements at each position, as far as the shorter sequence goes.
--   zipWith max [1, 5, 9] [4, 4]
--   --> [4, 5] : Seq Nat
def zipWith (f : X -> Y -> Z) (s : Seq X) (t : Seq Y) : Seq Z =
  prefix (\i. f (hat s i) (hat t i)) (min (size s) (size t))

-- Pairs the elements at each position.
--   zip [1, 2] [true, false, true]
--   --> [(1, true), (2, false)] : Seq (Nat * Bool)
def zip (s : Seq X) (t : Seq Y) : Seq (X * Y) = zipWith (\x y. (x, y)) s t

-- Combines the elements from the right. It stops once `f` ignores the rest.
--   foldRight (\digit n. digit + 10 * n) 0 [2, 4]
--   --> 42 : Nat
def foldRight (f : X -> Y -> Y) (end : Y) (s : Seq X) : Y =
  rec end (\i rest. f (hat s (size s - 1 - i)) rest) (size s)

-- The first occurrence of each element.
--   distinct [3, 1, 3, 2, 1]
--   --> [3, 1, 2] : Seq Nat
def distinct (s : Seq X) : Seq X =
  let first = rec {} (\i seen. seen <+> (hat s i, i)) (size s) in
  map (hat s) (filter (\i. hat first (hat s i) == i) [0..<size s])

-- The elements in the order of their keys, which is that of `dom`. Those with equal keys keep their order.
--   sortOn (\n. n % 10) [21, 13, 40, 11]
--   --> [40, 21, 11, 13] : Seq Nat
def sortOn (key : X -> D) (s : Seq X) : Seq X =
  map (\(_, i). hat s i) (dom (rec {} (\i keys. keys <+> ((key (hat s i), i), ())) (size s)))

-- The elements in ascending order.
--   sort [3, 1, 2]
--   --> [1, 2, 3] : Seq Nat
def sort (s : Seq X) : Seq X = sortOn id s
