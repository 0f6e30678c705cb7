-- Sequences and partial functions, by their sizes, domains and elements.
import sequences
theorem associative (s t r : Seq Nat) : s ++ t ++ r == s ++ (t ++ r) = clearly
theorem empty (s : Seq X) (P : Seq X -> Bool) : size s == 0 → P s → P [] = clearly
theorem pastTheEnd (s : Seq Nat) i : size s <= i → hat s i == 0 = clearly
theorem snocInjective (s t : Seq Nat) x y : snoc s x == snoc t y → s == t ∧ x == y = clearly
theorem split n (s : Seq Nat) : take n s ++ drop n s == s = clearly
theorem reversed (s t : Seq Nat) : reverse (s ++ t) == reverse t ++ reverse s = clearly
theorem composed (f g : Nat -> Nat) s : map f (map g s) == map (compose f g) s = clearly
theorem lastOne (s : Seq Nat) x : last (snoc s x) == x = clearly
theorem rebuilt (s : Seq Nat) : 0 < size s → s == snoc (take (size s - 1) s) (last s) = clearly
theorem whole (s : Seq Bool) : prefix (hat s) (size s) == s = clearly
theorem agree (α β : Nat -> Nat) n i : prefix α n == prefix β n → i < n → α i == β i = clearly
theorem shorter (α β : Nat -> Nat) m n : prefix α n == prefix β n → m <= n → prefix α m == prefix β m = clearly
theorem merged (s t : Seq Nat) : size (s @ t) == max (size s) (size t) ∧ take (size s) (s @ t) == s = clearly
theorem pair (s : Seq Nat) : size s == 2 → s == [hat s 0, hat s 1] = clearly
theorem zipped (s t : Seq Nat) i : i < size (zip s t) → fst (hat (zip s t) i) == hat s i = clearly
theorem nested (s : Seq (Seq Nat)) t : hat (snoc s t) (size s) == t = clearly
theorem leftWins (u v : Dagger Nat) n : member n u → hat (u @ v) n == hat u n = clearly
theorem idempotent (u : Dagger Nat) : u @ u == u = clearly
theorem absorbed (u v w : Partial D Nat) : (u @ v) @ w == u @ (v @ w) ∧ u @ {} == u = clearly
theorem commuting (u : Dagger Nat) m n x y : m != n → u <+> (m, x) <+> (n, y) == u <+> (n, y) <+> (m, x) = clearly
theorem grown (u : Dagger Nat) n x : ¬member n u → size (u <+> (n, x)) == size u + 1 = clearly
theorem undefined (u : Partial (Seq Bool) Nat) s : ¬member s u → hat u s == 0 = clearly
theorem noEntries (u : Dagger Nat) : size u == 0 → u == {} = clearly
theorem keys (u : Dagger Nat) n : member n u == elem n (dom u) = clearly
theorem extended (u : Dagger Nat) n x : below u (u <+> (n, x)) = clearly
theorem sameKeys (u v : Dagger Nat) : u == v → dom u == dom v = clearly
theorem functionKeys (u v : Partial (Bool -> Bool) Nat) k : u == v → hat u k == hat v k = clearly
theorem control (φ : (Nat -> Nat) -> Nat) s : φ (hat (snoc s 0)) == φ (hat s) = clearly
theorem sameSize (u v : Dagger Nat) : dom u == dom v → size u == size v = clearly
theorem sameMembers (u v : Dagger Nat) n : dom u == dom v → member n u → member n v = clearly
theorem extending (u v : Dagger Nat) n : below u v → member n u → hat u n == hat v n = clearly
theorem transitive (u v w : Dagger Nat) : below u v → below v w → below u w = clearly
theorem absorbing (u v : Dagger Nat) : below u v → u @ v == v = clearly
