//! Writes random well-typed scripts: a few definitions, then a term.

use super::sums::Polymorphic;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Sort {
    Nat,
    Bool,
    Unit,
    Seq(Rc<Sort>),
    Partial(Rc<Sort>, Rc<Sort>),
    Product(Rc<Sort>, Rc<Sort>),
    Sum(Rc<Sort>, Rc<Sort>),
    Arrow(Rc<Sort>, Rc<Sort>),
}
use Sort::*;

impl fmt::Display for Sort {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Nat => write!(formatter, "Nat"),
            Bool => write!(formatter, "Bool"),
            Unit => write!(formatter, "Unit"),
            Seq(element) => write!(formatter, "(Seq {element})"),
            Partial(key, value) => write!(formatter, "(Partial {key} {value})"),
            Product(first, second) => write!(formatter, "({first} * {second})"),
            Sum(left, right) => write!(formatter, "({left} + {right})"),
            Arrow(argument, result) => write!(formatter, "({argument} -> {result})"),
        }
    }
}

pub fn of_two(constructor: fn(Rc<Sort>, Rc<Sort>) -> Sort, left: &Sort, right: &Sort) -> Sort {
    constructor(left.clone().into(), right.clone().into())
}

pub fn arrow(argument: &Sort, result: &Sort) -> Sort {
    of_two(Arrow, argument, result)
}

pub fn seq(element: &Sort) -> Sort {
    Seq(element.clone().into())
}

/// `body`, with the variable `work` needed only after its next parameter, if it has one.
fn needing_work(body: &str, sort: &Sort) -> String {
    match sort {
        Arrow(argument, _) => format!("\\(next : {argument}). force work ({body} next)"),
        _ => format!("force work {body}"),
    }
}

/// A number that takes two calls.
const COUNTED_WORK: &str = "(BR (\\_ p. p 0) (\\_. 1) (\\_. 0) [])";

/// Few, so that they often hide one another. `pred` also hides a function of the prelude.
const NAMES: [&str; 8] = ["x", "y", "x'", "f", "n", "s", "pred", "first"];
const BIG_NUMBERS: [&str; 5] =
    ["2147483648", "4611686018427387903", "9223372036854775807", "18446744073709551616", "(2 ^ 130)"];

pub struct Generator {
    pub random: fastrand::Rng,
    scope: Vec<(String, Sort)>,
    /// Half the scripts do not search, so that the optimised machine's counts stand.
    may_search: bool,
    pub polymorphic: Vec<Polymorphic>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator {
            random: fastrand::Rng::with_seed(seed),
            scope: Vec::new(),
            may_search: seed.is_multiple_of(2),
            polymorphic: Vec::new(),
        }
    }

    /// A script whose term has the type `sort`.
    pub fn script(&mut self, sort: &Sort, size: usize) -> String {
        let mut script = self.polymorphic_definition("either", size / 8);
        for name in ["first", "second", "third"].into_iter().take(self.random.usize(..4)) {
            let sort = self.sort(2, true);
            script += &format!("def {name} : {sort} = {}\n", self.term(&sort, size / 2));
            self.scope.push((name.to_owned(), sort));
        }
        let term = if self.random.bool() { self.recursion(sort, size) } else { self.term(sort, size) };
        script + &format!("({term} : {sort})\n")
    }

    pub fn sort(&mut self, depth: usize, with_functions: bool) -> Sort {
        let choice = if depth == 0 { self.random.usize(..6) } else { self.random.usize(..13) };
        let mut part = || self.sort(depth - 1, with_functions);
        match choice {
            4 | 5 => Bool,
            6 => seq(&part()),
            7 => of_two(Product, &part(), &part()),
            8 => of_two(Sum, &part(), &part()),
            9 => of_two(Partial, &self.key(with_functions), &self.sort(depth - 1, with_functions)),
            10 | 11 if with_functions => arrow(&part(), &part()),
            12 => Unit,
            _ => Nat,
        }
    }

    pub fn key(&mut self, with_functions: bool) -> Sort {
        match self.random.usize(..10) {
            0 => Bool,
            1 => of_two(Product, &Nat, &Bool),
            2 => self.sort(1, false),
            3 | 4 if with_functions && self.may_search => arrow(&self.compact(), &Nat),
            _ => Nat,
        }
    }

    fn compact(&mut self) -> Sort {
        let product = of_two(Product, &Bool, &Bool);
        let sum = of_two(Sum, &Unit, &Bool);
        self.pick(&[Bool, Unit, product, sum, arrow(&Bool, &Bool), arrow(&Nat, &Bool), arrow(&Nat, &Bool)])
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    /// Runs `write` with `name` in scope.
    pub fn with(&mut self, name: &str, sort: &Sort, write: impl FnOnce(&mut Self) -> String) -> String {
        self.scope.push((name.to_owned(), sort.clone()));
        let text = write(self);
        self.scope.pop();
        text
    }

    /// A binder for `sort`, and a term in its scope.
    fn bound(&mut self, sort: &Sort, body: &Sort, size: usize) -> (String, String) {
        let outer = self.scope.len();
        let bound = (format!("({} : {sort})", self.binder(sort)), self.term(body, size));
        self.scope.truncate(outer);
        bound
    }

    fn binder(&mut self, sort: &Sort) -> String {
        match sort {
            Product(first, second) if self.random.bool() => {
                format!("({}, {})", self.binder(first), self.binder(second))
            }
            _ if self.random.usize(..10) == 0 => "_".to_owned(),
            _ => {
                let name = self.pick(&NAMES).to_owned();
                self.scope.push((name.clone(), sort.clone()));
                name
            }
        }
    }

    /// A term that needs no brackets around it. `size` is a rough bound on its nodes.
    pub fn term(&mut self, sort: &Sort, size: usize) -> String {
        let half = size / 2;
        let third = size / 3;
        let other = self.sort(1, true);
        let text = match if size == 0 { self.random.usize(..12) } else { self.random.usize(..33) } {
            0..=6 => return self.use_of_variable(sort, half).unwrap_or_else(|| self.introduction(sort, size)),
            7 if size < 3 => format!("zero : {sort}"),
            12 | 13 => {
                let value = self.term(&other, half);
                let (binder, body) = self.bound(&other, sort, half);
                format!("let {binder} = {value} in {body}")
            }
            14 | 15 => {
                format!("if {} then {} else {}", self.term(&Bool, third), self.term(sort, half), self.term(sort, third))
            }
            16 => {
                let right = self.sort(1, false);
                let subject = self.term(&of_two(Sum, &other, &right), third);
                let (x, on_left) = self.bound(&other, sort, third);
                let (y, on_right) = self.bound(&right, sort, third);
                format!("case {subject} of inl {x} => {on_left} | inr {y} => {on_right}")
            }
            17 | 18 => self.call(&[&arrow(&other, sort), &other], "", size),
            19 if self.random.bool() => self.call(&[&of_two(Product, sort, &other)], "fst", size),
            19 => self.call(&[&of_two(Product, &other, sort)], "snd", size),
            20 if self.random.bool() => self.call(&[&seq(sort), &Nat], "hat", size),
            20 => {
                let key = self.key(true);
                self.call(&[&of_two(Partial, &key, sort), &key], "hat", size)
            }
            21 => self.call(&[&other, sort], "force", size),
            22 => match self.random.usize(..4) {
                0 => self.call(&[&arrow(sort, &arrow(&other, sort)), sort, &seq(&other)], "fold", size),
                1 => self.call(&[&arrow(sort, sort), sort], "iterate 3", size),
                2 => self.call(&[&arrow(&other, sort), &arrow(&Nat, &other), &Nat], "compose", size),
                _ => self.call(&[sort, &other], "const", size),
            },
            23..=25 if size > 3 => return self.recursion(sort, size),
            26 => format!("force {COUNTED_WORK} {}", self.term(sort, size - 1)),
            27 if size > 3 => self.shared_application(sort, size),
            28 if size > 3 => {
                let number = self.case_in_loop(third);
                return self.depending(&number, &Nat, sort, half);
            }
            29 | 30 if size > 3 => {
                let number = self.use_at_known_value(third);
                return self.depending(&number, &Nat, sort, half);
            }
            _ => return self.introduction(sort, size),
        };
        format!("({text})")
    }

    /// A function of two parameters is given the first, and the result is used twice.
    fn shared_application(&mut self, sort: &Sort, size: usize) -> String {
        let first = self.sort(0, false);
        let second = self.sort(0, false);
        let curried = arrow(&first, &arrow(&second, sort));
        let function =
            if self.random.bool() { self.curried_recursion(&curried, size) } else { self.term(&curried, size) };
        let [x, y, z] = [&first, &second, &second].map(|sort| self.term(sort, size / 4));
        format!("let shared = {function} {x} in force (shared {y}) (shared {z})")
    }

    /// Lambdas for all the parameters of `sort`, some with counted work after them.
    pub fn lambdas(&mut self, sort: &Sort, size: usize) -> String {
        let Arrow(argument, result) = sort else { return self.term(sort, size) };
        let name = self.pick(&NAMES);
        let body = self.with(name, argument, |this| this.lambdas(result, size));
        match self.random.usize(..5) {
            0 => format!("(\\({name} : {argument}). force {COUNTED_WORK} {body})"),
            1 => format!("(\\({name} : {argument}). let work = {COUNTED_WORK} in {})", needing_work(&body, result)),
            _ => format!("(\\({name} : {argument}). {body})"),
        }
    }

    /// `function` with random arguments of these types. Sometimes it is given them in two goes.
    fn call(&mut self, parameters: &[&Sort], function: &str, size: usize) -> String {
        let size = size.saturating_sub(1) / parameters.len();
        let mut arguments: Vec<String> = parameters.iter().map(|sort| self.term(sort, size)).collect();
        let last = arguments.pop().expect("there is a parameter");
        match self.random.usize(..6) {
            0 => format!("let partial = {function} {} in partial {last}", arguments.join(" ")),
            _ => format!("{function} {} {last}", arguments.join(" ")),
        }
    }

    fn operation(&mut self, [left, right]: [&Sort; 2], operators: &[&str], size: usize) -> String {
        format!("{} {} {}", self.term(left, size / 2), self.pick(operators), self.term(right, size / 2))
    }

    /// A term of a form that belongs to its type.
    fn introduction(&mut self, sort: &Sort, size: usize) -> String {
        let half = size / 2;
        let less = size.saturating_sub(1);
        let key = self.key(true);
        let other = self.sort(1, true);
        let text = match (sort, if size == 0 { 0 } else { self.random.usize(..10) }) {
            (Nat, 0) if self.random.usize(..15) == 0 => return self.pick(&BIG_NUMBERS).to_owned(),
            (Nat, 0) => return self.random.usize(..5).to_string(),
            (Nat, 1) => format!("{} ^ ({} % 4)", self.term(&Nat, half), self.term(&Nat, half)),
            (Nat, 2) => self.call(&[&seq(&other)], "size", size),
            (Nat, 3) => format!("size ({} : Partial {key} {other})", self.term(&of_two(Partial, &key, &other), less)),
            (Nat, 4) if self.random.bool() => self.call(&[&arrow(&Nat, &Bool)], "mu 3", size),
            (Nat, 4) => self.call(&[&Nat, &Nat], "max", size),
            (Nat, _) => self.operation([&Nat, &Nat], &["+", "+", "+", "-", "*", "/", "%"], size),
            (Bool, 0) => return self.random.bool().to_string(),
            (Bool, 1) => self.operation([&Bool, &Bool], &["&&", "||", "->"], size),
            (Bool, 2) => self.operation([&key, &key], &["==", "!="], size),
            (Bool, 3 | 4) => {
                let data = self.sort(2, false);
                self.operation([&data, &data], &["==", "!="], size)
            }
            (Bool, 5) => self.call(&[&key, &of_two(Partial, &key, &other)], "member", size),
            (Bool, 6 | 7) if self.may_search => {
                let predicate = arrow(&self.compact(), &Bool);
                let quantifier = self.pick(&["exists", "exists", "forall"]);
                self.call(&[&predicate], quantifier, size)
            }
            (Bool, _) => self.operation([&Nat, &Nat], &["<", "<=", ">", ">=", "=="], size),
            (Unit, _) => return "()".to_owned(),
            (Seq(_), 1 | 2) => self.operation([sort, sort], &["++", "@"], size),
            (Seq(element), 3) => format!("prefix {} {}", self.term(&arrow(&Nat, element), half), self.count(half)),
            (Seq(element), 4) if **element == Nat => {
                format!("[{}{}{}]", self.count(half), ["..", "..<"][size % 2], self.count(half))
            }
            (Seq(element), 5) if **element == key => self.call(&[&of_two(Partial, &key, &other)], "dom", size),
            (Seq(element), 6) => self.call(&[&arrow(&other, element), &seq(&other)], "map", size),
            (Seq(element), 7) => self.call(&[&arrow(element, &Bool), sort], "filter", size),
            (Seq(element), _) => format!("[{}] : {sort}", self.several(|this| this.term(element, size / 3))),
            (Partial(..), 1 | 2) => self.operation([sort, sort], &["@"], size),
            (Partial(key, value), 3 | 4) => self.operation([sort, &of_two(Product, key, value)], &["<+>"], size),
            (Partial(key, value), _) => {
                let entry = |this: &mut Self| format!("{} => {}", this.term(key, size / 6), this.term(value, size / 4));
                format!("{{{}}} : {sort}", self.several(entry))
            }
            (Product(first, second), _) => format!("{}, {}", self.term(first, half), self.term(second, half)),
            (Sum(left, _), _) if self.random.bool() => format!("inl {} : {sort}", self.term(left, less)),
            (Sum(_, right), _) => format!("inr {} : {sort}", self.term(right, less)),
            (Arrow(argument, result), 1) if **argument == Nat => self.call(&[&seq(result)], "hat", size),
            (Arrow(..), 2 | 3) => return self.lambdas(sort, less),
            (Arrow(argument, result), _) => {
                let (binder, body) = self.bound(argument, result, less);
                format!("\\{binder}. {body}")
            }
        };
        format!("({text})")
    }

    fn several(&mut self, mut write: impl FnMut(&mut Self) -> String) -> String {
        (0..self.random.usize(..4)).map(|_| write(self)).collect::<Vec<_>>().join(", ")
    }

    /// A small number.
    pub fn count(&mut self, size: usize) -> String {
        format!("({} % 5)", self.term(&Nat, size))
    }

    /// One of the latest variables, taken apart until it has the type `wanted`.
    fn use_of_variable(&mut self, wanted: &Sort, size: usize) -> Option<String> {
        for index in (0..self.scope.len()).rev() {
            let (name, sort) = self.scope[index].clone();
            let is_hidden = self.scope[index + 1..].iter().any(|(later, _)| *later == name);
            if is_hidden || self.random.usize(..3) == 0 {
                continue;
            }
            if let Some(text) = self.elimination(&name, &sort, wanted, size) {
                return Some(text);
            }
            if *wanted == Nat && size > 0 {
                return Some(self.observation(&name, &sort, size));
            }
        }
        None
    }

    fn elimination(&mut self, text: &str, sort: &Sort, wanted: &Sort, size: usize) -> Option<String> {
        let (text, part) = match sort {
            _ if sort == wanted => return Some(text.to_owned()),
            Product(first, _) if self.random.bool() => (format!("(fst {text})"), first),
            Product(_, second) => (format!("(snd {text})"), second),
            Arrow(argument, result) => (format!("({text} {})", self.argument(argument, size)), result),
            Seq(element) => (format!("(hat {text} {})", self.random.usize(..3)), element),
            Partial(key, value) => (format!("(hat {text} {})", self.argument(key, size)), value),
            _ => return None,
        };
        self.elimination(&text, part, wanted, size)
    }

    /// With no size left it uses no variable, or arguments could nest for ever.
    fn argument(&mut self, sort: &Sort, size: usize) -> String {
        if size > 0 { self.term(sort, size / 2) } else { Generator::new(self.random.u64(..)).introduction(sort, 0) }
    }

    /// A number that depends on the value of `text`.
    pub fn observation(&mut self, text: &str, sort: &Sort, size: usize) -> String {
        match sort {
            Nat => text.to_owned(),
            Bool => format!("(if {text} then 2 else 1)"),
            Unit => format!("(if {text} == () then 1 else 0)"),
            Product(first, _) if self.random.bool() => self.observation(&format!("(fst {text})"), first, size),
            Product(_, second) => self.observation(&format!("(snd {text})"), second, size),
            Sum(left, right) => {
                let on_left = self.observation("z", left, size);
                let on_right = self.observation("z", right, size);
                format!("(case {text} of inl z => {on_left} | inr z => {on_right} + 1)")
            }
            Seq(_) | Partial(..) if self.random.bool() => format!("(size {text})"),
            Seq(element) => self.observation(&format!("(hat {text})"), &arrow(&Nat, element), size),
            Partial(key, value) => self.observation(&format!("(hat {text})"), &arrow(key, value), size),
            Arrow(argument, result) => {
                let applied = format!("({text} {})", self.term(argument, size / 3));
                self.observation(&applied, result, size)
            }
        }
    }
}
