-- Why Φ makes 79 calls where Ψ makes 13, for the least-ascent H of section 4.1
-- at n = 3. This script draws the README's picture. Save it as .html instead to
-- replay the calls.
--
-- barrec run examples/least_ascent.t --save docs/images/least-ascent.svg

import injection, spector, symmetric

-- The first i with γ i < γ (i + 1), or 3 if there is none before that.
def H (γ : Nat -> Nat) : Nat = μ 3 (λi. γ i < γ (i + 1))

def ε : Nat -> ((Nat -> Nat) -> Nat -> Nat) -> Nat -> Nat = drinker H
def q : (Nat -> Nat -> Nat) -> Nat -> Nat = diagonal
def φ (f : Nat -> Nat -> Nat) : Nat = H (q f)

:set depth 1
:tree (size (Φ ε q φ ⟨⟩), size (Ψ ε q φ ∅))
--> BR []  control 3 (read 0..3)  extend at 0: 3 >= 0  -> [a, b, c, d]
--> |- [a]  control 3 (read 0..3)  extend at 1: 3 >= 1  -> [a, b, c, d]  (+33 hidden)
--> |- [z]  control 3 (read 0..3)  extend at 1: 3 >= 1  -> [z, e]  (+21 hidden)
--> `- [z]  control 3 (read 0..3)  extend at 1: 3 >= 1  -> [z, e]  (+21 hidden)
--> sBR {}  control 3 (read 0..3)  extend at 3: not in dom  -> {0 => f, 1 => g, 2 => h, 3 => i}
--> |- {3 => i}  control 2 (read 0..3)  extend at 2: not in dom  -> {0 => f, 1 => g, 2 => h, 3 => i}  (+9 hidden)
--> |- {3 => z}  control 3 (read 0..3)  bar: 3 in dom  -> {3 => z}
--> `- {3 => z}  control 3 (read 0..3)  bar: 3 in dom  -> {3 => z}
--> where a = <fun: 1, 2, 1, 1, ...>
-->       b = <fun: 2, 1, 2, 1, ...>
-->       c = <fun: 2, 2, 1, 2, ...>
-->       d = <fun: 2, 2, 2, 1, ...>
-->       e = <fun: 1, 1, 2, 1, ...>
-->       f = <fun: 1, 2, 2, 2, ...>
-->       g = <fun: 1, 1, 2, 2, ...>
-->       h = <fun: 1, 1, 1, 2, ...>
-->       i = <fun: 1, 1, 1, 1, ...>
-->       z = <fun: 0, 0, 0, 0, ...>
--> 84 of 92 calls hidden, down to depth 4; see more with `:set depth` (now 1) and `:set size` (now 100)
--> (4, 4) : Nat * Nat
--> calls: BR 79, sBR 13

-- The picture shows every level.
:set depth 4
