//! Writes random correct proofs about the predicates P, Q and R. It works forwards, from hypotheses to what follows.

use fastrand::Rng;
use std::fmt;

/// Variables have different names, so substitution is replacement in the text of the atoms.
#[derive(Clone)]
enum Formula {
    Atom(String),
    Quantified(char, String, Box<Formula>),
    Connected(char, Box<Formula>, Box<Formula>),
}
use Formula::*;

fn quantified(quantifier: char, variable: &str, body: Formula) -> Formula {
    Quantified(quantifier, variable.to_owned(), body.into())
}

fn connected(left: Formula, connective: char, right: Formula) -> Formula {
    Connected(connective, left.into(), right.into())
}

impl Formula {
    /// It follows from this formula, or else if it is not `positive` this follows from it.
    fn weakened(&self, positive: bool) -> Formula {
        match self {
            Atom(text) => Atom(format!("({text} {} P 7)", if positive { '∨' } else { '∧' })),
            Quantified(quantifier, bound, body) => quantified(*quantifier, bound, body.weakened(positive)),
            Connected(connective, left, right) => {
                connected(left.weakened(positive != (*connective == '→')), *connective, right.weakened(positive))
            }
        }
    }

    fn at(&self, variable: &str, value: &str) -> Formula {
        match self {
            Atom(text) => Atom(text.replace(variable, value)),
            Quantified(_, bound, _) if bound == variable => self.clone(),
            Quantified(quantifier, bound, body) => quantified(*quantifier, bound, body.at(variable, value)),
            Connected(connective, left, right) => {
                connected(left.at(variable, value), *connective, right.at(variable, value))
            }
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Atom(text) => write!(formatter, "{text}"),
            Quantified(quantifier, f, body) if f.starts_with('f') => {
                write!(formatter, "({quantifier}{f} : Nat -> Nat. {body})")
            }
            Quantified(quantifier, s, body) if s.starts_with('s') => {
                write!(formatter, "({quantifier}{s} : Seq Nat. {body})")
            }
            Quantified(quantifier, variable, body) => write!(formatter, "({quantifier}{variable} : Nat. {body})"),
            Connected(connective, left, right) => write!(formatter, "({left} {connective} {right})"),
        }
    }
}

/// A proof whose formula can be inferred.
#[derive(Clone)]
struct Fact(String, Formula);

fn stated(formula: Formula, proof: String) -> Fact {
    Fact(format!("(have it : {formula} = {proof} in it)"), formula)
}

pub struct RandomProof {
    random: Rng,
    names: usize,
    variables: Vec<String>,
    hypotheses: Vec<Fact>,
}

impl RandomProof {
    pub fn new(seed: u64) -> Self {
        RandomProof { random: Rng::with_seed(seed), names: 0, variables: Vec::new(), hypotheses: Vec::new() }
    }

    /// A statement and its proof. There are few hypotheses, so that each is used several times.
    pub fn theorem(mut self) -> (String, String) {
        let (x, premise) = self.for_any(|this| this.formula(2));
        let premise = quantified('∀', &x, premise);
        let (h, Fact(proof, conclusion)) = self.assuming(&premise, 4);
        (connected(premise, '→', conclusion).to_string(), format!("λ{h}. {proof}"))
    }

    /// The closing prime keeps one name from being the start of another.
    fn name(&mut self, letter: char) -> String {
        self.names += 1;
        format!("{letter}{}'", self.names)
    }

    fn for_any<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> (String, T) {
        let variable = self.name('x');
        self.variables.push(variable.clone());
        let made = make(self);
        self.variables.pop();
        (variable, made)
    }

    fn assuming(&mut self, formula: &Formula, depth: u8) -> (String, Fact) {
        let name = self.name('h');
        self.hypotheses.push(Fact(name.clone(), formula.clone()));
        let fact = self.fact(depth);
        self.hypotheses.pop();
        (name, fact)
    }

    fn term(&mut self) -> String {
        let recent = self.variables.iter().rev().take(2).cloned().collect::<Vec<_>>();
        match (self.random.choice(recent), self.random.u8(..5)) {
            (Some(variable), 0..3) => variable,
            (Some(variable), 3) => format!("({variable} + 1)"),
            _ => self.random.u8(..3).to_string(),
        }
    }

    fn formula(&mut self, depth: u8) -> Formula {
        match self.random.u8(..if depth == 0 { 3 } else { 10 }) {
            0 => Atom(format!("P {}", self.term())),
            1 => Atom(format!("Q {}", self.term())),
            2 => Atom(format!("R {} {}", self.term(), self.term())),
            way @ 3..7 => {
                let (variable, body) = self.for_any(|this| this.formula(depth - 1));
                quantified(if way < 5 { '∀' } else { '∃' }, &variable, body)
            }
            way => connected(self.formula(depth - 1), ['∧', '∨', '→'][usize::from(way - 7)], self.formula(depth - 1)),
        }
    }

    fn fact(&mut self, depth: u8) -> Fact {
        let fact = match depth.checked_sub(1) {
            Some(depth) => self.introduced(depth),
            None => self.random.choice(&self.hypotheses).expect("the theorem has a premise").clone(),
        };
        if self.random.u8(..4) < if depth == 0 { 3 } else { 1 } { self.eliminated(fact, depth / 2) } else { fact }
    }

    fn introduced(&mut self, depth: u8) -> Fact {
        match self.random.u8(..16) {
            0..4 => {
                let Fact(m, left) = self.fact(depth);
                let Fact(n, right) = self.fact(depth / 2);
                stated(connected(left, '∧', right), format!("({m}, {n})"))
            }
            4 => {
                let (x, Fact(proof, body)) = self.for_any(|this| this.fact(depth));
                stated(quantified('∀', &x, body), format!("λ{x}. {proof}"))
            }
            5 => {
                let witness = self.term();
                let (x, Fact(proof, body)) = self.for_any(|this| this.fact(depth));
                stated(quantified('∃', &x, body), format!("let {x} = {witness} in ({x}, {proof})"))
            }
            6 => {
                let Fact(lemma, premise) = self.fact(depth / 2);
                let (h, Fact(proof, conclusion)) = self.assuming(&premise, depth);
                let implication = stated(connected(premise, '→', conclusion.clone()), format!("λ{h}. {proof}"));
                Fact(format!("({} {lemma})", implication.0), conclusion)
            }
            7 => {
                let Fact(proof, formula) = self.fact(depth);
                let no = self.name('h');
                stated(formula, format!("contradiction λ{no}. {no} (absurd ({no} {proof}))"))
            }
            8 | 9 => {
                let formula = self.formula(1);
                let negation = connected(formula.clone(), '→', Atom("false".into()));
                self.cases(&format!("excludedMiddle ({formula})"), [&formula, &negation], depth)
            }
            10 => {
                let test = self.formula(0);
                let Fact(m, left) = self.fact(depth);
                let Fact(n, right) = self.fact(depth / 2);
                stated(connected(left, '∨', right), format!("if {test} then inl {m} else inr {n}"))
            }
            11 => {
                let (n, claim) = self.for_any(|this| this.formula(1));
                let step = quantified('∀', &n, connected(claim.clone(), '→', claim.at(&n, &format!("({n} + 1)"))));
                let conclusion = connected(step, '→', quantified('∀', &n, claim.clone()));
                stated(
                    connected(claim.at(&n, "0"), '→', conclusion),
                    "λbase step. induction base (λn h. step n h)".into(),
                )
            }
            12 => {
                let Fact(proof, formula) = self.fact(depth);
                stated(formula.weakened(true), format!("clearly {proof}"))
            }
            13 => {
                let (x, claim) = self.for_any(|this| this.formula(1));
                let y = self.name('x');
                let below = connected(Atom(format!("{y} / 2 < {x} / 2")), '→', claim.at(&x, &y));
                let progress = quantified('∀', &x, connected(quantified('∀', &y, below), '→', claim.clone()));
                let proof = "λstep. descent (λn. n / 2) (λn smaller. step n smaller)";
                stated(connected(progress, '→', quantified('∀', &x, claim)), proof.into())
            }
            14 => {
                let (total, (x, body)) = self.for_any(|this| this.for_any(|this| this.formula(1)));
                let [f, n, s] = ['f', 'x', 's'].map(|letter| self.name(letter));
                let chosen = body.at(&total, &format!("(sum (prefix {f} {n}))")).at(&x, &format!("({f} {n})"));
                let premise = quantified('∀', &s, quantified('∃', &x, body.at(&total, &format!("(sum {s})"))));
                let conclusion = quantified('∃', &f, quantified('∀', &n, chosen));
                stated(connected(premise, '→', conclusion), "λeach. dependentChoice dependentSymmetric each".into())
            }
            _ => {
                let (n, (x, body)) = self.for_any(|this| this.for_any(|this| this.formula(1)));
                let f = self.name('f');
                let conclusion = quantified('∃', &f, quantified('∀', &n, body.at(&x, &format!("({f} {n})"))));
                let premise = quantified('∀', &n, quantified('∃', &x, body));
                stated(connected(premise, '→', conclusion), "λeach. choice solveSymmetric each".into())
            }
        }
    }

    fn eliminated(&mut self, Fact(proof, formula): Fact, depth: u8) -> Fact {
        match &formula {
            Quantified('∀', variable, body) if variable.starts_with('x') => {
                let term = self.term();
                let instance = Fact(format!("({proof} {term})"), body.at(variable, &term));
                if self.random.bool() { self.eliminated(instance, depth) } else { instance }
            }
            Quantified(_, variable, body) if variable.starts_with('x') && depth > 0 => {
                let (x, (h, Fact(rest, conclusion))) = self.for_any(|this| {
                    let opened = body.at(variable, this.variables.last().expect("it has just been added"));
                    this.assuming(&opened, depth - 1)
                });
                stated(quantified('∃', &x, conclusion), format!("let ({x}, {h}) = {proof} in ({x}, {rest})"))
            }
            Connected('∧', left, _) if self.random.bool() => {
                stated(*left.clone(), format!("let (a, _) = {proof} in a"))
            }
            Connected('∧', _, right) => stated(*right.clone(), format!("let (_, b) = {proof} in b")),
            Connected('∨', left, right) if depth > 0 => self.cases(&proof, [left, right], depth),
            _ => Fact(proof, formula),
        }
    }

    fn cases(&mut self, subject: &str, sides: [&Formula; 2], depth: u8) -> Fact {
        let [(h, Fact(m, left)), (k, Fact(n, right))] = sides.map(|side| self.assuming(side, depth / 2));
        stated(connected(left, '∨', right), format!("case {subject} of inl {h} => inl {m} | inr {k} => inr {n}"))
    }
}
