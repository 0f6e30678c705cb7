//! Counterexamples, goals and matrices mean the same when they are typed back, however their names collide.
//!
//! A random script is written twice: with a few names for everything, and with a new name for each thing. What is
//! printed for the first must have the values of the second.

use barrec::Interpreter;
use fastrand::Rng;

const NAMES: [&str; 10] = ["c", "c'", "n", "size", "hat", "fst", "not", "min", "exists", "zero"];

#[derive(Clone, Default)]
struct Twins {
    colliding: String,
    distinct: String,
}

/// The pattern with each `#` filled by the next part.
fn fill(pattern: &str, parts: &[&Twins]) -> Twins {
    let mut pieces = pattern.split('#');
    let first = pieces.next().unwrap();
    let mut whole = Twins { colliding: first.to_owned(), distinct: first.to_owned() };
    for (part, piece) in parts.iter().zip(pieces) {
        whole.colliding += &format!("{}{piece}", part.colliding);
        whole.distinct += &format!("{}{piece}", part.distinct);
    }
    whole
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Number,
    Function,
    /// An abbreviation, or a definition from within itself.
    Unusable,
}

struct Author {
    random: Rng,
    scope: Vec<(Twins, Sort)>,
    names_made: usize,
}

impl Author {
    fn bind(&mut self, sort: Sort) -> Twins {
        self.names_made += 1;
        let colliding = self.random.choice(NAMES).unwrap().to_owned();
        let name = Twins { colliding, distinct: format!("v{}", self.names_made) };
        self.scope.push((name.clone(), sort));
        name
    }

    fn is_built_in(&self, name: &str) -> bool {
        self.scope.iter().all(|(bound, _)| bound.colliding != name)
    }

    fn visible(&mut self, wanted: Sort) -> Option<Twins> {
        let meanings = NAMES.iter().filter_map(|name| self.scope.iter().rfind(|(bound, _)| bound.colliding == *name));
        let fitting: Vec<_> = meanings.filter(|(_, sort)| *sort == wanted).collect();
        self.random.choice(fitting).map(|(name, _)| name.clone())
    }

    fn under<T>(&mut self, write: impl FnOnce(&mut Author) -> T) -> (Twins, T) {
        let name = self.bind(Sort::Number);
        let body = write(self);
        self.scope.pop();
        (name, body)
    }

    fn number(&mut self, depth: usize) -> Twins {
        if depth == 0 {
            let literal = fill(&self.random.u8(0..4).to_string(), &[]);
            return self.visible(Sort::Number).filter(|_| self.random.u8(0..4) > 0).unwrap_or(literal);
        }
        let first = self.number(depth - 1);
        let pattern = match self.random.u8(0..9) {
            0 => {
                let (name, body) = self.under(|author| author.number(depth - 1));
                return fill("(let # = # in #)", &[&name, &first, &body]);
            }
            1 | 2 if let Some(function) = self.visible(Sort::Function) => return fill("(# #)", &[&function, &first]),
            3 if self.is_built_in("size") => "(size [#..#])",
            4 if self.is_built_in("hat") => "(hat [3, #] #)",
            5 if self.is_built_in("min") => "(min # #)",
            6 if self.is_built_in("fst") => "(fst (#, #))",
            7 => "(# * 2 - #)",
            _ => "(# + #)",
        };
        fill(pattern, &[&first, &self.number(depth - 1)])
    }

    fn atom(&mut self) -> Twins {
        let can_search = self.is_built_in("exists") && self.is_built_in("zero");
        let pattern = match self.random.u8(0..6) {
            0 if can_search => "(exists (\\(x : Unit). x != zero) || # < #)",
            1 if self.is_built_in("not") => "not (# <= #)",
            2 => "(# < # -> false)",
            3 => "(forall (\\(x : Bool + Unit). forall \\y. forall \\z. x == y || y == z || x == z) || # > #)",
            _ => "(# + #) % 3 == 1",
        };
        fill(pattern, &[&self.number(2), &self.number(2)])
    }

    fn definitions(&mut self) -> Twins {
        let mut script = Twins::default();
        for _ in 0..self.random.u8(0..3) {
            let name = self.bind(Sort::Unusable);
            let (sort, definition) = if self.random.bool() {
                (Sort::Number, fill("def # : Nat = #", &[&name, &self.number(1)]))
            } else {
                let (parameter, body) = self.under(|author| author.number(1));
                (Sort::Function, fill("def # (# : Nat) : Nat = #", &[&name, &parameter, &body]))
            };
            self.scope.last_mut().unwrap().1 = sort;
            script = fill("##\n", &[&script, &definition]);
        }
        script
    }
}

/// A claim about three numbers, of which the last is bound inside an abbreviation.
struct Case {
    /// Where the colliding definitions have been made.
    interpreter: Interpreter,
    script: String,
    formula: String,
    /// Its truth at each point of a grid.
    table: String,
    /// The function that decides it, after the definitions that this needs.
    meaning: String,
    author: Author,
}

#[track_caller]
fn output(interpreter: &mut Interpreter, text: &str) -> String {
    let ran = interpreter.run("typed back", text);
    assert_eq!(ran.errors, "", "{text}");
    ran.output
}

/// A number with a bit for each point of a grid.
fn table(function: &str) -> String {
    format!("bits ({function})")
}

const BITS: &str =
    "def bits f = fold (\\r k. 2 * r + (if f (k % 3) (k / 3 % 3) (k / 9) then 1 else 0)) 0 [0..<27]\n:set tests 200\n";

fn case(seed: u64) -> Case {
    let mut author = Author { random: Rng::with_seed(seed), scope: Vec::new(), names_made: 0 };
    let before = author.definitions();
    let (parameter, (bound, body)) = author.under(|author| author.under(Author::atom));
    let after = author.definitions();
    let (first, (second, argument)) = author.under(|author| author.under(|author| author.number(1)));
    let abbreviation = fill("formula G (# : Nat) = forall (# : Nat). #", &[&parameter, &bound, &body]).colliding;
    let function = fill("def G (# # : Nat) = #", &[&parameter, &bound, &body]).distinct;
    let script = format!("{BITS}{}{abbreviation}\n{}", before.colliding, after.colliding);
    let mut interpreter = Interpreter::new();
    output(&mut interpreter, &script);
    let decides = fill("def meaning (# # : Nat) = G #", &[&first, &second, &argument]).distinct;
    let meaning = format!("{BITS}{}{function}\n{}{decides}\n", before.distinct, after.distinct);
    let table = output(&mut Interpreter::new(), &format!("{meaning}{}", table("meaning")));
    let formula = fill("forall (# # : Nat). G #", &[&first, &second, &argument]).colliding;
    Case { interpreter, script, formula, table, meaning, author }
}

impl Case {
    /// Whether it could be typed back. A primitive cannot, if the words for it are hidden too.
    fn means_the_same(&mut self, variables: &[&str], body: &str) -> bool {
        if body.contains("<primitive ") {
            return false;
        }
        let binders: String = variables.iter().map(|variable| format!("({}) ", variable.trim())).collect();
        let typed_back = output(&mut self.interpreter, &table(&format!("\\{binders}. {body}")));
        assert_eq!(typed_back, self.table, "{}{}\nis printed with {binders}as {body}", self.script, self.formula);
        true
    }
}

const CASES: u64 = 150;

#[test]
fn a_matrix_means_what_its_formula_does() {
    let is_typed_back = |&seed: &u64| {
        let mut case = case(seed);
        let printed = output(&mut case.interpreter, &format!(":dialectica {}", case.formula));
        let (challenge, matrix) = printed.split_once("answer: none\nmatrix:").unwrap();
        case.means_the_same(&Vec::from_iter(challenge.lines().skip(1)), matrix)
    };
    assert!((0..CASES).filter(is_typed_back).count() as u64 > CASES * 9 / 10);
}

#[test]
fn a_goal_means_what_is_left_to_prove() {
    let is_typed_back = |&seed: &u64| {
        let mut case = case(seed);
        let binders = [(); 3].map(|()| case.author.bind(Sort::Number).colliding).join(" ");
        let theorem = format!("theorem t : {} = \\{binders}. ?", case.formula);
        let errors = case.interpreter.run("goal", &theorem).errors;
        let goal = errors.split('`').nth(3).unwrap();
        let variables = errors.split_once("Variables:\n").unwrap().1.lines().take(3);
        case.means_the_same(&Vec::from_iter(variables), goal)
    };
    assert!((0..CASES).filter(is_typed_back).count() as u64 > CASES * 9 / 10);
}

#[test]
fn the_names_of_a_counterexample_are_those_of_its_claim() {
    let is_refuted = |&seed: &u64| {
        let mut case = case(seed);
        let printed = output(&mut case.interpreter, &format!(":check {}", case.formula));
        let Some((_, definitions)) = printed.split_once('\n').filter(|_| printed.starts_with("counter")) else {
            return false;
        };
        let values: Vec<&str> = definitions.lines().map(|line| line.split_once(" = ").unwrap().1).collect();
        let meant = output(&mut Interpreter::new(), &format!("{}meaning {}", case.meaning, values.join(" ")));
        assert_eq!(meant, "false : Bool\n");
        // Pasted back, it leaves the last number to be found again.
        let body = case.formula.split_once(". ").unwrap().1;
        let again = output(&mut case.interpreter, &format!("{definitions}:check {body}"));
        assert!(again.starts_with("counterexample"), "{}{}\n{printed}", case.script, case.formula);
        true
    };
    assert!((0..CASES).filter(is_refuted).count() as u64 > CASES / 2);
}

#[test]
fn a_counterexample_reaches_the_primitives_that_it_needs() {
    // A function that tells these arguments apart must use the primitive.
    let needs = [
        ("size", "Seq Unit", "[]", "[()]"),
        ("size", "Seq (Nat -> Unit)", "[]", "[\\_. ()]"),
        ("hat", "Seq (Nat -> Bool)", "[\\_. true]", "[\\_. false]"),
        ("hat", "Dagger (Nat -> Bool)", "{0 => \\_. true}", "{0 => \\_. false}"),
        ("member", "Dagger (Nat -> Unit)", "{0 => \\_. ()}", "{1 => \\_. ()}"),
        ("fst", "Nat * Nat", "(0, 0)", "(1, 0)"),
        ("snd", "Nat * Nat", "(0, 0)", "(0, 1)"),
    ];
    let mut random = Rng::with_seed(0);
    for _ in 0..CASES {
        let (primitive, ty, first, second) = random.choice(needs).unwrap();
        let names = [primitive, primitive, "k", "s", "fold", "inl", "inr", "size'"];
        let [global, sum, function] = [(); 3].map(|()| random.choice(names).unwrap());
        if sum == function || global.starts_with("in") {
            continue;
        }
        let body = format!("{sum} == {sum} && {function} {first} == {function} {second}");
        let mut interpreter = Interpreter::new();
        let claim = format!("def {global} = 7\n:check forall ({sum} : Nat + Nat) ({function} : {ty} -> Nat). {body}");
        let printed = output(&mut interpreter, &claim);
        let definitions = printed.split_once('\n').unwrap().1;
        assert_eq!(output(&mut interpreter, &format!("{definitions}{body}")), "false : Bool\n", "{claim}\n{printed}");
    }
}

fn goal(script: &str) -> String {
    Interpreter::new().run("goal", script).errors.split('`').nth(3).unwrap().to_owned()
}

#[test]
fn a_goal_has_the_types_that_decide_it_and_no_others() {
    assert_eq!(goal("theorem t : forall (x y : Unit). x == y = ?"), "forall (x : Unit) y. x == y");
    assert_eq!(goal("theorem t : forall x y. x == y = ?"), "forall x y. x == y");
    assert_eq!(goal("theorem t : forall (n : Nat). n > 0 = ?"), "forall n. n > 0");
    assert_eq!(goal("formula E x = exists y. y != x; theorem t : E (zero : Unit) = ?"), "E (zero : Unit)");
}

#[test]
fn a_goal_writes_out_what_it_cannot_name() {
    let big = "def c = 4; formula Big x = forall n. x + c > n\n";
    assert_eq!(goal(&format!("{big}theorem t (c : Nat) : Big c = \\n. ?")), "let c' = 4 in c + c' > n");
    let hidden = format!("{big}theorem t : forall (m : Nat). Big m = \\Big. ?");
    assert_eq!(goal(&hidden), "forall n. Big + c > n");
}

#[test]
fn a_type_is_not_written_with_a_word_that_has_been_defined_again() {
    let script = "type T = Bool; def P (x : T) = x; type T = Nat; type X = Nat; :dialectica forall x y. P x && y == y";
    assert!(output(&mut Interpreter::new(), script).contains("x : Bool\n  y : X'\n"));
    assert!(output(&mut Interpreter::new(), "type Nat = Bool; :check forall n. n > 0").ends_with("def n : ℕ = 0\n"));
}
