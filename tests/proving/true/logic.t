-- Propositions, `if`, pairs, sums, and equals for equals.
theorem peirce a b : ((a → b) → a) → a = clearly
theorem morgan a b : not (a && b) == (not a || not b) = clearly
theorem thrice (f : Bool -> Bool) b : f (f (f b)) == f b = clearly
theorem branches c (f : Nat -> Nat) m n : f (if c then m else n) == (if c then f m else f n) = clearly
theorem functions c (f g : Nat -> Nat) (H : (Nat -> Nat) -> Bool) : H f → H g → H (if c then f else g) = clearly
theorem paired (p : X * Y) (P : X * Y -> Bool) : P p → P (fst p, snd p) = clearly
theorem unit (a b : Unit) (P : Unit -> Bool) : P a → P b = clearly
theorem sides (m n : Nat) : (inl m : Nat + Nat) != inr n = clearly
theorem injective (m n : Nat) : (inl m : Nat + Bool) == inl n → m == n = clearly
theorem summed (P : Nat + Bool -> Bool) e : P (case e of inl n => inl n | inr b => inr b) → P e = clearly
theorem chained (a b c d : X) : a == b → c == b → c == d → d == a = clearly
theorem cycle (f : X -> X) x : f (f (f x)) == x → f (f (f (f (f x)))) == x → f x == x = clearly
theorem eta (H : (Nat -> Nat) -> Nat) f : H (λn. f n) == H f = clearly
theorem shuffled (H : (Nat -> Nat) -> Nat) f g : H (λn. f n + g n) == H (λn. g n + f n) = clearly
theorem nested (G : ((Nat -> Nat) -> Nat) -> Nat) m n : m == n → G (λf. f m) == G (λf. f (n + 0)) = clearly
theorem curried (R : Seq Nat -> Seq Nat -> Bool) s t : R s t → R (s ++ []) (map id t) = clearly
theorem finite (f g : Bool -> Nat) : f true == g true → f false == g false → f == g = clearly
theorem pointwise (f g : Bool * Bool -> Nat) a b : f == g → f (a, b) == g (a, b) = clearly
theorem searched (P : Bool * Bool -> Bool) a b : P (a, b) → exists P = clearly
theorem cantor (P : (Nat -> Bool) -> Bool) α : forall P → P α = clearly
theorem middle : forall (λα. α 3 || not (α 3)) = clearly
theorem zeros (f : Nat -> Nat * Bool) : zero 3 == (0, false) ∧ hat (zero : Seq Nat) 2 == 0 = clearly
theorem forced (a : X) n : force a n == n + 0 = clearly
def hasTriangle (c : Nat -> Nat -> Bool) n = any (λk. any (λj. any (λi. c i j == c j k && c i j == c i k) [0..<j]) [0..<k]) [0..<n]
theorem sixPoints c : hasTriangle c 6 = clearly
theorem pigeons (f : Nat -> Nat) : all (λi. f i < 3) [0..3] → any (λj. any (λi. f i == f j) [0..<j]) [0..3] = clearly
theorem identity : exists (λ(f : Bool -> Bool). f true && not (f false)) = clearly
