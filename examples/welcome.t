-- barrec runs the programs that hide in classical proofs.
-- No H from functions to numbers is injective. The proof uses
-- choice, and yet it finds two functions that H confuses.
import classical, spector, symmetric

theorem noInjection solve (H : (ℕ → ℕ) → ℕ)
    : ∃α β i. α i ≠ β i ∧ H α == H β =
  let (f, inverts) = witnessFunction solve (λn β. H β == n) in
  let α = λn. f n n + 1 in
  (α, f (H α), H α, clearly (inverts (H α) (α, clearly)))

-- Change H, and run this again.
def H γ = μ 2 (λi. γ i < γ (i + 1))
noInjection solveSymmetric H
--> (<fun: 2, 2, 2, 1, ...>, <fun: 1, 1, 1, 1, ...>, 2) : (Nat -> Nat) * (Nat -> Nat) * Nat

-- A claim can be tested, at any type.
:check ∀α. H α == H (λn. α (min n 1))
--> counterexample after 9 tests
--> def α : Nat -> Nat = \k. if k == 0 then 1 else k

-- Choice runs as bar recursion. These are its calls.
:tree snd (snd (noInjection solveSpector H))
--> BR []  control 2 (read 0..2)  extend at 0: 2 >= 0  -> [a, b, c]
--> |- [a]  control 2 (read 0..2)  extend at 1: 2 >= 1  -> [a, b, c]
--> |  |- [a, b]  control 2 (read 0..2)  extend at 2: 2 >= 2  -> [a, b, c]
--> |  |  |- [a, b, c]  control 2 (read 0..2)  bar: 2 < 3  -> [a, b, c]
--> |  |  `- [a, b, z]  control 2 (read 0..2)  bar: 2 < 3  -> [a, b, z]
--> |  `- [a, z]  control 2 (read 0..2)  extend at 2: 2 >= 2  -> [a, z, d]
--> |     |- [a, z, d]  control 1 (read 0..2)  bar: 1 < 3  -> [a, z, d]
--> |     `- [a, z, z]  control 2 (read 0..2)  bar: 2 < 3  -> [a, z, z]
--> `- [z]  control 2 (read 0..2)  extend at 1: 2 >= 1  -> [z, e]
-->    |- [z, e]  control 0 (read 0..1)  bar: 0 < 2  -> [z, e]
-->    `- [z, z]  control 2 (read 0..2)  extend at 2: 2 >= 2  -> [z, z, f]
-->       |- [z, z, f]  control 1 (read 0..2)  bar: 1 < 3  -> [z, z, f]
-->       `- [z, z, z]  control 2 (read 0..2)  bar: 2 < 3  -> [z, z, z]
--> where a = <fun: 1, 2, 1, 1, ...>
-->       b = <fun: 2, 1, 2, 1, ...>
-->       c = <fun: 2, 2, 1, 1, ...>
-->       d = <fun: 2, 1, 1, 1, ...>
-->       e = <fun: 1, 1, 2, 1, ...>
-->       f = <fun: 1, 1, 1, 1, ...>
-->       z = <fun: 0, 0, 0, 0, ...>
--> 2 : Nat
--> calls: BR 13
