import threads

def expectedNodes phi = BR (\_ p. 1 + p 0 + p 1) (\_. 1) phi []
def expectedLeaf phi = BR (\_ p. let (a, b) = (p 0, p 1) in if size a >= size b then a else b) id phi []
def expectedPrefix phi alpha = prefix alpha (spectorBar phi alpha)
-- Its tree is a comb, 40 deep.
def comb (alpha : Nat -> Nat) = mu 40 (\i. alpha i == 0)

-- goal: nodes
-- hint: The step is `\s p. ...`, and `p 0` is the number of nodes below the child 0.
-- hint: An inner node counts itself and both subtrees. A leaf counts 1.
-- It must count the tree of every control.
assert forall phi. nodes phi == expectedNodes phi
assert nodes comb == expectedNodes comb

-- goal: longest
-- hint: A leaf is its own longest leaf. An inner node compares those of its children.
-- hint: `let (left, right) = (p 0, p 1) in ...`, and let `left` win a tie.
-- most calls: 127
-- Each node must be visited once.
:stats longest (\_. 5)
-- It must be the first of the longest leaves, for every control.
assert forall phi. longest phi == expectedLeaf phi
assert longest comb == expectedLeaf comb

-- goal: follow
-- hint: The node s has `size s` entries, so the next place is number `size s`.
-- hint: The step calls p once, on the value of alpha there.
-- most calls: 9
-- Only the nodes on alpha may be visited.
:stats follow (\_. 7) id
-- It must be the first barred prefix, for every control and path.
assert forall phi alpha. follow phi alpha == expectedPrefix phi alpha
-- beyond its numbers: big
-- No fixed bound will do.
assert follow (\_. big) id == [0..big]

-- goal: recFromBR
-- hint: The node of size n returns y. Any other applies z to the result of its child.
-- hint: At size k that is `rec y z (n - k)`, whose outermost z is given n - k - 1.
-- uses: BR
-- avoids: rec, sBR, MBR, BBC
-- It must agree with `rec`.
assert forall y z n. recFromBR y z n == rec y z n
assert recFromBR 0 (\k r. k + r) 3000 == sum [0..<3000]
-- beyond its numbers: big
-- No fixed bound will do.
assert recFromBR 0 (\_ r. r + 1) big == big
