-- Ramsey's theorem for pairs: however the pairs of numbers get two colours,
-- some infinite set has pairs of just one.
--
-- The proof is that of Erdős and Rado. It grows a tree of numbers, in which
-- each lies to the left or the right of an earlier one by the colour of the
-- two. On an infinite path, then, the colour of a pair depends only on its
-- first point. Each choice is over a formula with as few quantifiers as can be,
-- which is why the program runs.

import classical, konig, spector, symmetric

type Colouring = Nat -> Nat -> Bool
-- The points on a way down the tree, each with the turn that is taken there.
type Way = Seq (Nat * Bool)

def fits (c : Colouring) (way : Way) (k : Nat) : Bool = all (λ(j, turn). j < k && c j k == turn) way

-- The function w will put a point at the end of each way, if any fits there.
def follow (w : Way -> Nat) (turns : Seq Bool) : Way = fold (λway turn. snoc way (w way, turn)) [] turns
def point (w : Way -> Nat) (turns : Seq Bool) : Nat = w (follow w turns)
def tree (c : Colouring) (w : Way -> Nat) (turns : Seq Bool) : Bool = fits c (follow w turns) (point w turns)

-- A number past all the points of the next n levels.
def past (c : Colouring) (w : Way -> Nat) (turns : Seq Bool) (n : Nat) : Nat =
  let step _ deeper s =
    if tree c w s then max (point w s + 1) (max (deeper (snoc s false)) (deeper (snoc s true))) else 0 in
  rec (λ_. 0) step n turns

-- Such a number falls through all those levels, and leaves a path behind it.
theorem infinite c w : (∀way k. fits c way k → fits c way (w way)) → Deep (tree c w) [] =
  λfills.
    have falls : ∀n s k. fits c (follow w s) k → past c w s n <= k → hasPath (tree c w) s n =
      induction (λs k. clearly (fills (follow w s) k))
        (λn earlier s k. clearly (fills (follow w s) k) (earlier (snoc s (c (point w s) k)) k)) in
    λn. falls n [] (past c w [] n) clearly clearly

theorem alongPath w α : ∀n. follow w (prefix α n) == prefix (λi. (point w (prefix α i), α i)) n =
  induction clearly (λn earlier. clearly)

theorem byFirstPoint fill branch (c : Colouring) : ∃a α. ∀i j. i < j → a i < a j ∧ c (a i) (a j) == α i =
  let (w, fills) = witnessFunction fill (fits c) in
  let (α, inside) = weakKonig branch (tree c w) (infinite c w (λway k fit. fills way (k, fit))) in
  (λi. point w (prefix α i), α, λi j. clearly (inside j) (alongPath w α j))

theorem ramsey fill branch (c : Colouring) : ∃colour e. ∀i j. i < j → e i < e j ∧ c (e i) (e j) == colour =
  let (a, α, decided) = byFirstPoint fill branch c in
  let (turn, e, same) = constantSubsequence (λi. if α i then 1 else 0) 1 (λ_. clearly) in
  (turn == 1, λi. a (e i), λi j. clearly (same i j) (decided (e i) (e j)))

-- A consequence with nothing left to challenge, whose program just gives the
-- points. It names them as s, so that each is found once.
def isClique (c : Colouring) (colour : Bool) (s : Seq Nat) : Bool =
  all (λj. all (λi. hat s i < hat s j && c (hat s i) (hat s j) == colour) [0..<j]) [0..<size s]

theorem clique fill branch (c : Colouring) (n : Nat) : ∃colour s. size s == n ∧ isClique c colour s =
  let (colour, e, same) = ramsey fill branch c in
  let s = prefix e n in
  let agree i j = hat s i < hat s j && c (hat s i) (hat s j) == colour in
  let j = mu n (λj. not (all (λi. agree i j) [0..<j])) in
  (colour, s, clearly (same (mu j (λi. not (agree i j))) j))

-- Paley's colouring has no four points of one colour among the first 17.
def paley (i j : Nat) : Bool = any (λx. x * x % 17 == (j - i) % 17) [1..8]
:stats clique solveSymmetric dependentSymmetric paley 4
--> (false, [0, 3, 6, 17]) : Bool * Seq Nat
--> calls: sBR 1821

-- Each cell is the clique, and its calls. The tree is a choice at sequences, so
-- `solveSpector` cannot make it: the recursors are compared on König's lemma.
:table n in [2..3] => clique solveSymmetric dependentSpector paley n, clique solveSymmetric dependentSymmetric paley n
--> n   clique solveSymmetric dependentSpector paley n   clique solveSymmetric dependentSymmetric paley n
--> 2   (true, [0, 1]) / 51                              (true, [0, 1]) / 51
--> 3   (false, [0, 3, 6]) / 1347                        (false, [0, 3, 6]) / 1347
