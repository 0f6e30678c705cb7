-- Definitions, closed terms, and the equations of the recursors.
import sequences, spector, symmetric
def fib n = fst (iterate n (λ(a, b). (b, a + b)) (0, 1))
def factorial n = rec 1 (λk r. (k + 1) * r) n
def isPrime n = 1 < n && all (λd. n % d != 0) [2..<n]
def ackermann = rec succ (λ_ f n. iterate (n + 1) f 1)
theorem fibonacci n : fib (n + 2) == fib (n + 1) + fib n = clearly
theorem unfolded n : 0 < n → factorial n == n * factorial (n - 1) = clearly
theorem again (f : X -> X) x n : iterate (n + 1) f x == f (iterate n f x) = clearly
theorem small n : n <= 3 → factorial n <= 6 = clearly
theorem total s x : sum (snoc s x) == sum s + x = clearly
theorem counted P (s : Seq Nat) x : count P (snoc s x) == count P s + (if P x then 1 else 0) = clearly
theorem filtered P (s : Seq Nat) x : P x → filter P (snoc s x) == snoc (filter P s) x = clearly
theorem renamed (f : Nat -> Nat) n : sum (prefix f n) == rec 0 (λk r. f k + r) n = clearly
theorem single x : sum [x, x] == 2 * x = clearly
theorem step m n : ackermann (m + 1) (n + 1) == ackermann m (ackermann (m + 1) n) = clearly
theorem values : fib 90 == 2880067194370816120 ∧ factorial 20 / factorial 18 == 380 ∧ ackermann 2 3 == 9 = clearly
theorem hundreds : sum [1..1000] == 500500 ∧ isPrime 1009 ∧ ¬isPrime 1001 = clearly
theorem primes : size (filter isPrime [0..100]) == 25 = clearly
theorem sorted : sort [3, 1, 2, 1] == [1, 1, 2, 3] ∧ dom {5 => 1, 2 => 0} == [2, 5] = clearly
theorem searched : mu (10 ^ 9) (λi. i * i > 5000) == 71 = clearly
theorem costly n : n < ackermann 4 4 → n + 1 <= ackermann 4 4 = clearly
theorem spector : Phi (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) [] == [1, 3, 4] = clearly
theorem symmetric : Psi (λn p. n + p 0) (λf. f 0 + 1) (λ_. 2) {} == {2 => 3} = clearly
theorem modified : MBR (λs p n. n) (λf. f 2) [7] == 2 ∧ BBC (λn p. n + 1) (λf. f 2) {} == 3 = clearly
theorem barred (step : Seq Nat -> (Nat -> Nat) -> Nat) base φ s : φ (hat s) < size s → BR step base φ s == base s = clearly
theorem byHand : ∀n. ∃m. n < m ∧ m % 2 == 0 = realiser (λn. 2 * n + 2)
theorem drinker (P : Nat -> Bool) : ∃x. ∀y. P y → P x = realiser (λy. if P (y 0) then y 0 else 0)
theorem either (P : Nat -> Bool) : P 3 → (∃n. P n) ∨ (∀n. ¬P n) = realiser (λ_. inl 3)
