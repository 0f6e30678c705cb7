-- Measuring starts from cold, whatever ran before.
def leaves n = BR (\_ p. p 0 + p 1) (\_. 1) (\_. n) []
def shared = leaves 2
shared
--> 8 : Nat
:stats shared + shared
--> 16 : Nat
--> calls: BR 15
:table n in [0..1] => leaves n, shared {- twice -} + shared
--> n   leaves n   shared + shared
--> 0   2 / 3      16 / 15
--> 1   4 / 7      16 / 15

-- Nor does one cell warm a function among the rows for the next.
:table f in [let n = leaves 1 in \(_ : Bool). n] => f true, f false
--> f       f true   f false
--> <fun>   4 / 7    4 / 7

-- Sampling a function is not counted.
:stats \n. leaves n
--> <fun: 2, 4, 8, 16, ...> : Nat -> Nat
--> calls: none

-- A pair threaded through a recursion costs only the parts that are needed.
def threaded n = rec (0, 0) (\_ (a, b). (a + leaves 0, b + leaves 1)) n
:stats fst (threaded 5)
--> 10 : Nat
--> calls: BR 15
:stats snd (threaded 5)
--> 20 : Nat
--> calls: BR 35
:stats fst (rec (0, 0) (\_ (a, b). (b, a + leaves 0)) 5)
--> 4 : Nat
--> calls: BR 6
snd (rec (0, 0) (\i (a, _). (a + 1, i)) (10 ^ 12))
--> 999999999999 : Nat
