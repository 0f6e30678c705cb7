-- The primitives, written on the machine's own operations.
--
-- This is not barrec, though it reads like it: it is untyped, a `def` or `let` may call itself,
-- and `==` compares only numbers. `after a b` evaluates `a`, then is `b`. `at s n` is `hat s n`.
-- The other names that are not defined here are the operations in `compile/runtime.rs`.

-- Complete evaluation

def complete value =
  if isAtom value then ()
  else if isPair value then after (complete (fst value)) (complete (snd value))
  else
    let inner = parts value in
    let from i = if i < size inner then after (complete (at inner i)) (from (i + 1)) else () in
    from 0

def force first second = after (complete first) second

def completed value = force value value

def applyCompletely request = completed (fst request (snd request))

-- Sequences. `reserve n` is `n`, and stops the run at once if so many elements could not fit in memory.
-- `ascend` is `rec`, for a step that always needs the previous value.

def prefix f length = ascend zero (\i s. snoc s (f i)) (reserve length)

def rangeBelow first end = ascend zero (\i s. snocEvaluated s (first + i)) (reserve (after first (end - first)))

def range first last = rangeBelow first (last + 1)

-- It counts down, as the compiler's own loops do.
def everyBelow limit holds =
  let from left i = if left == 0 then true else holds i && from (left - 1) (i + 1) in
  from limit 0

-- Partial functions come in three kinds, by their keys, and each has a `hat`, a `member` and an `update`.

-- Keys that are numbers.
def hatFlat u = hatMap u
def memberFlat key u = member key u
def updateFlat u key value = insert u key value

-- Keys with parts.
def hatData u key = at u (completed key)
def memberData key u = member (completed key) u
def updateData u key value = insert u (completed key) value

-- Keys that hold functions have no order and no hash. Such a partial function is a sequence of pairs.
def position equal u key =
  let from i = if size u <= i || equal (fst (at u i)) key then i else from (i + 1) in
  after (complete key) (from 0)
def hatListed equal u key = snd (at u (position equal u key))
def memberListed equal key u = position equal u key < size u
def updateListed equal u key value = after u (if memberListed equal key u then u else snoc u (key, value))
def domListed u = prefix (\i. fst (at u i)) (size u)

-- The keys of `v` are distinct already, so each is compared only with those of `u`.
def mergeWith member u v =
  let from i merged =
    if size v <= i then merged
    else after merged (from (i + 1) (if member (fst (at v i)) u then merged else snoc merged (at v i))) in
  if size u == 0 then v else from 0 u

def updateWith update u entry = after u (update u (fst entry) (snd entry))

def updateAll update u entries =
  let from i u = if i < size entries then after u (from (i + 1) (updateWith update u (at entries i))) else u in
  from 0 u

-- Equality

def equalFlat a b = a == b

def equalPairs equalFirst equalSecond a b =
  after a (after b (equalFirst (fst a) (fst b) && equalSecond (snd a) (snd b)))

def equalSums equalLeft equalRight a b =
  isRight a == isRight b && (if isRight a then equalRight else equalLeft) (fst a) (fst b)

def equalSequences equal s t = size s == size t && everyBelow (size s) (\i. equal (at s i) (at t i))

def equalMaps equalKeys equalValues u v =
  let ours = dom u in
  let theirs = dom v in
  size u == size v && everyBelow (size u) (\i.
    equalKeys (at ours i) (at theirs i) && equalValues (at u (at ours i)) (at v (at theirs i)))

def equalListed equalKeys equalValues u v =
  size u == size v && everyBelow (size u) (\i.
    let j = position equalKeys v (fst (at u i)) in
    j < size v && equalValues (snd (at u i)) (snd (at v j)))

def equalFunctions any equal f g =
  after f (after g (if exists any (\x. if equal (f x) (g x) then false else true) then false else true))

-- Search. The predicate runs on an element whose bits are decided as it inspects them, and then again
-- for each other way to decide those bits. `decide` gives the next bit of the present path.

def exists any predicate =
  let search = beginSearch () in
  let attempt _ = predicate (any search) || nextPath search && attempt () in
  let found = attempt () in
  after search (after found (after (endSearch search) found))

def anyUnit _ = ()
def anyBool search = decide search
def anyPair anyFirst anySecond search = (anyFirst search, anySecond search)
def anySum anyLeft anyRight search = if decide search then inr (anyRight search) else inl (anyLeft search)

-- It remembers its answers. An argument may itself call this function, so it is explored first: after that,
-- comparing it with others finds every answer that it needs already remembered, and cannot loop.
def anyFunction explore hat update any search =
  let answers = newCell zero in
  after answers \argument.
    after (explore argument) (
      let known = hat (readCell answers) argument in
      let answer = any search in
      if isRight known then fst known
      else after (writeCell answers (update (readCell answers) argument (inr answer))) answer)

def exploreBy equal argument = equal argument argument

-- The bar recursors

def BR step base control =
  let go s = after (count_BR s) (if control (hat s) < size s then base s else step s (\x. go (snoc s x))) in
  go

def sBR hat member update step base control =
  let go u = after (count_sBR u) (
    let n = control (hat u) in
    if member n u then base u else step u (\x. go (update u n x))) in
  go

def MBR step outcome =
  let go s = after (count_MBR s) (
    let rest = step s (\x. go (snoc s x)) in
    outcome (\n. if n < size s then at s n else rest n)) in
  go

def BBC hat member update selection outcome =
  let go u = after (count_BBC u) (
    outcome (\n. if member n u then hat u n else selection n (\x. go (update u n x)))) in
  go

-- The same, reporting each call to the recorder. `site` names the recursor and its types.

def recorded site parent state key entry body =
  let call = traceEnter site parent (state, key, entry) in
  let result = body call in
  after call (after (traceLeave call result) result)

def watched call f key = after (traceRead call (completed key)) (f key)

-- `hat` evaluates its table before the key.
def watchedHat call hat table key = after table (watched call (hat table) key)

def tracedBR site step base control =
  let go parent entry s = recorded site parent s () entry \call.
    let n = control (watchedHat call hat s) in
    after (count_BR s) (if traceControl call n (n < size s) then base s else step s (\x. go call x (snoc s x))) in
  go 0 ()

def tracedsBR site hat member update step base control =
  let go parent key entry u = recorded site parent u key entry \call.
    let n = control (watchedHat call hat u) in
    after (count_sBR u) (if traceControl call n (member n u) then base u else step u (\x. go call n x (update u n x))) in
  go 0 () ()

def tracedMBR site step outcome =
  let go parent entry s = recorded site parent s () entry \call.
    let rest = step s (\x. go call x (snoc s x)) in
    after (count_MBR s) (outcome (\n. after (traceRead call n) (if n < size s then at s n else rest n))) in
  go 0 ()

def tracedBBC site hat member update selection outcome =
  let go parent key entry u = recorded site parent u key entry \call.
    after (count_BBC u) (
      outcome (watched call \n. if member n u then hat u n else selection n (\x. go call n x (update u n x)))) in
  go 0 () ()
