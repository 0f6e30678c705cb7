-- No optimisation changes a count.
def t x = BR (\_ p. p 0) (\_. x) (\_. 0) []

-- The base does work between its two parameters, and a partial application shares that work.
:stats let g = rec (\x. let r = t x in \y. r + y) (\_ f x y. f x y) 0 5 in g 1 + g 2
--> 13 : Nat
--> calls: BR 2
def base x = let r = t x in \y. r + y
:stats let g = rec base (\_ f x y. f x y) 0 5 in g 1 + g 2
--> 13 : Nat
--> calls: BR 2
:stats force (rec (\x. force (t 0) (\y. y + x)) (\_ f x y. f x y) 0 1) 0
--> 0 : Nat
--> calls: BR 2

-- In another order, this search would find its witness before it made a call.
def found (a, b) = let x = if a then 1 else 0 in (if b then 10 else 0) + x + x == 10 || a && t false
:stats exists (\(a, b). let x = if a then 1 else 0 in (if b then 10 else 0) + x + x == 10 || a && t false)
--> true : Bool
--> calls: BR 2
:table n in [1] => exists found
--> n   exists found
--> 1   true / 2

-- A merge compares the keys of one side only with those of the other.
def v : Partial (Bool -> Nat) Nat = {(\_. t 1) => 1, (\_. t 2) => 2}
:stats size v
--> 2 : Nat
--> calls: BR 4
:stats size ({} @ v)
--> 2 : Nat
--> calls: BR 4
:stats size ({(\_. 0) => 0} @ v)
--> 3 : Nat
--> calls: BR 8
