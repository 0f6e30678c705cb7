//! Random uses of sums whose sides have unlike types. The machine's values carry no types, so work that leaves its arm
//! of a `case`, or is done in an arm that cannot be taken, meets a value of the wrong shape.

use super::generator::{Generator, Sort, of_two, seq};

/// Each needs the number `BODY` at some of its steps. No other term uses their binders' names, so they capture none.
const LOOPS: [&str; 5] = [
    "rec 0 (\\turn total. total + turn * BODY) 3",
    "rec 1 (\\turn total. if turn == 0 then total else BODY + turn) 2",
    "fold (\\total turn. total + turn * BODY) 0 [1..3]",
    "mu 3 (\\turn. turn > BODY)",
    "size (filter (\\turn. turn < BODY) [0, 2, 5])",
];

/// Taken for an address, the last two lie outside the heap.
const NUMBERS: [&str; 4] = ["0", "3", "1000", "987654321"];

/// A definition of type `X + T -> Nat` or `T + X -> Nat`.
#[derive(Clone)]
pub struct Polymorphic {
    name: String,
    /// The constructor on the side of `X`.
    injection: &'static str,
}

impl Generator {
    /// A number from a loop whose step takes apart one sum, on a side that is not known until the run.
    pub fn case_in_loop(&mut self, size: usize) -> String {
        let left = self.sort_with_parts();
        let right = self.sort(1, false);
        let sum = if self.random.bool() { of_two(Sort::Sum, &left, &right) } else { of_two(Sort::Sum, &right, &left) };
        let body = self.with("e", &sum, |this| this.observation("e", &sum, size));
        let run = self.pick(&LOOPS).replace("BODY", &body);
        let subjects = [self.literal(&sum), self.literal(&sum), self.term(&sum, size / 2)];
        format!("(sum (map (\\(e : {sum}). {run}) [{}]))", subjects.join(", "))
    }

    /// The text of a polymorphic definition, which later terms may use.
    pub fn polymorphic_definition(&mut self, name: &str, size: usize) -> String {
        let fixed = self.sort_with_parts();
        let arm = self.with("p", &fixed, |this| this.observation("p", &fixed, size));
        let (injection, other, ty) = match self.random.bool() {
            true => ("inl", "inr", format!("X + {fixed}")),
            false => ("inr", "inl", format!("{fixed} + X")),
        };
        self.polymorphic.push(Polymorphic { name: name.to_owned(), injection });
        format!("def {name} (r : {ty}) : Nat = case r of {injection} _ => 1 | {other} p => {arm}\n")
    }

    /// A number from a polymorphic definition, at a value that the compiler can see.
    pub fn use_at_known_value(&mut self, size: usize) -> String {
        let sort = self.sort_with_parts();
        let value = self.literal(&sort);
        if self.polymorphic.is_empty() {
            return self.observation(&value, &sort, size);
        }
        let Polymorphic { name, injection } = self.pick(&self.polymorphic.clone());
        // With one use the value would be moved there. With two it keeps its name, and the compiler looks that up.
        match self.random.usize(..4) {
            0 => format!("({name} ({injection} {value}))"),
            1 => format!("(let w = {value} in {name} ({injection} w) * {name} ({injection} w))"),
            _ => format!("(let w = {value} in force w ({name} ({injection} w)))"),
        }
    }

    fn sort_with_parts(&mut self) -> Sort {
        let first = self.sort(1, false);
        let second = self.sort(0, false);
        match self.random.usize(..5) {
            0 => seq(&first),
            1 | 2 => of_two(Sort::Product, &second, &first),
            _ => of_two(Sort::Sum, &first, &second),
        }
    }

    /// A first-order value that needs no evaluation, so that speculation does not give up on it.
    fn literal(&mut self, sort: &Sort) -> String {
        match sort {
            Sort::Nat => self.pick(&NUMBERS).to_owned(),
            Sort::Bool => self.random.bool().to_string(),
            Sort::Seq(element) => format!("[{}]", self.literal(element)),
            Sort::Product(first, second) => format!("({}, {})", self.literal(first), self.literal(second)),
            Sort::Sum(left, _) if self.random.bool() => format!("(inl {} : {sort})", self.literal(left)),
            Sort::Sum(_, right) => format!("(inr {} : {sort})", self.literal(right)),
            Sort::Unit | Sort::Partial(..) | Sort::Arrow(..) => format!("(zero : {sort})"),
        }
    }
}
