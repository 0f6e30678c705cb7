-- Everyday functions on numbers, sequences and partial functions.
-- Every file imports this module.

-- The identity.
def id (x : X) : X = x

-- The function that is `x` everywhere.
def const (x : X) (_ : Y) : X = x

-- First `g`, then `f`.
def compose (f : Y -> Z) (g : X -> Y) (x : X) : Z = f (g x)

-- Negation.
def not (b : Bool) : Bool = if b then false else true

-- The next number.
def succ (n : Nat) : Nat = n + 1

-- The number before. That of 0 is 0.
def pred (n : Nat) : Nat = n - 1

-- The smaller of two numbers.
def min (m n : Nat) : Nat = if m <= n then m else n

-- The larger of two numbers.
def max (m n : Nat) : Nat = if m <= n then n else m

-- Applies `f` to `x`, `n` times over.
--   iterate 10 (\x. 2 * x) 1
--   --> 1024 : Nat
def iterate (n : Nat) (f : X -> X) (x : X) : X = rec x (\_ y. f y) n

-- Whether `P` holds throughout a compact type.
--   forall (\α. α 3 || not (α 3))
--   --> true : Bool
def forall (P : C -> Bool) : Bool = not (exists \c. not (P c))

-- Bounded search: the least `i <= n` with `P i`, or `n` if there is none. It stops at the first.
--   mu 100 \i. i * i > 50
--   --> 8 : Nat
def mu (n : Nat) (P : Nat -> Bool) : Nat = rec (\i. i) (\_ next i. if P i then i else next (i + 1)) n 0

-- The paper's spelling of `mu`.
def μ : Nat -> (Nat -> Bool) -> Nat = mu

-- `s` with `x` at its end: the paper's s * x.
def snoc (s : Seq X) (x : X) : Seq X = s ++ [x]

-- Applies `f` to each element.
--   map (\n. n * n) [1..4]
--   --> [1, 4, 9, 16] : Seq Nat
def map (f : X -> Y) (s : Seq X) : Seq Y = prefix (\i. f (hat s i)) (size s)

-- Combines the elements from the left, starting with `start`.
--   fold (\n digit. 10 * n + digit) 0 [4, 2]
--   --> 42 : Nat
def fold (f : Y -> X -> Y) (start : Y) (s : Seq X) : Y = rec start (\i y. f y (hat s i)) (size s)

-- The elements that satisfy `P`.
--   filter (\n. n % 3 == 0) [1..10]
--   --> [3, 6, 9] : Seq Nat
def filter (P : X -> Bool) (s : Seq X) : Seq X = fold (\kept x. if P x then snoc kept x else kept) [] s

-- The sum of the elements.
def sum (s : Seq Nat) : Nat = fold (\total n. total + n) 0 s

-- The product of the elements.
def product (s : Seq Nat) : Nat = fold (\total n. total * n) 1 s

-- Whether some element satisfies `P`. It stops at the first that does.
def any (P : X -> Bool) (s : Seq X) : Bool =
  rec (\_. false) (\_ next i. P (hat s i) || next (i + 1)) (size s) 0

-- Whether every element satisfies `P`. It stops at the first that does not.
def all (P : X -> Bool) (s : Seq X) : Bool =
  rec (\_. true) (\_ next i. P (hat s i) && next (i + 1)) (size s) 0

-- `s` followed by the whole of `α`: the paper's s * α.
--   prepend [7, 7] id
--   --> <fun: 7, 7, 0, 1, ...> : Nat -> Nat
def prepend (s : Seq X) (α : Nat -> X) (n : Nat) : X = if n < size s then hat s n else α (n - size s)

-- The value of `u` at `n`, or `inr ()` where it has none.
--   (lookup {1 => 10} 1, lookup {1 => 10} 2)
--   --> (inl 10, inr ()) : (Nat + Unit) * (Nat + Unit)
def lookup (u : Partial D X) (n : D) : X + Unit = if member n u then inl (hat u n) else inr ()

-- `u` where it is defined, and `α` elsewhere: the paper's u @ α.
--   over {1 => 7} id
--   --> <fun: 0, 7, 2, 3, ...> : Nat -> Nat
def over (u : Partial D X) (α : D -> X) (n : D) : X = if member n u then hat u n else α n

-- Whether `v` extends `u`: the paper's u ⊑ v.
--   below {1 => 10} {1 => 10, 2 => 20}
--   --> true : Bool
def below (u v : Partial D X) : Bool = all (\n. member n v && hat u n == hat v n) (dom u)
