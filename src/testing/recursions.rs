//! Random uses of the recursors, whose controls read their arguments and whose steps use their continuations.

use super::generator::{Generator, Sort, arrow, of_two, seq};

impl Generator {
    pub fn recursion(&mut self, result: &Sort, size: usize) -> String {
        let size = size / 4;
        let key = self.key(true);
        let entry = self.sort(1, true);
        let sequence = seq(&entry);
        let partial = of_two(Sort::Partial, &key, &entry);
        let stream = arrow(&Sort::Nat, &entry);
        let choices = arrow(&key, &entry);
        let choice = self.random.usize(..10);
        // The outcome of `MBR` and `BBC` must be discrete.
        let outcome = if choice < 8 { result.clone() } else { self.sort(1, false) };
        let continuation = arrow(&entry, &outcome);
        let text = match choice {
            0 | 1 => {
                let step = self.function([("k", &Sort::Nat), ("r", result)], result, size);
                format!("rec {} {step} {}", self.term(result, size), self.count(size))
            }
            2..=4 => {
                let step = self.function([("t", &sequence), ("p", &continuation)], result, size);
                let base = self.function([("t", &sequence)], result, size);
                let control = self.control(&stream, size);
                format!("BR {step} {base} (\\(a : {stream}). {control}) {}", self.start(&sequence, size))
            }
            5..=7 => {
                let step = self.function([("u", &partial), ("p", &continuation)], result, size);
                let base = self.function([("u", &partial)], result, size);
                let control = self.control(&choices, size);
                let keys = [(); 4].map(|()| self.with("a", &choices, |this| this.term(&key, size / 4))).join(", ");
                let control = if key == Sort::Nat { control } else { format!("hat [{keys}] {control}") };
                format!("sBR {step} {base} (\\(a : {choices}). {control}) {}", self.start(&partial, size))
            }
            8 => {
                let step = self.function([("t", &sequence), ("p", &continuation)], &stream, size);
                let q = self.function([("a", &stream)], &outcome, size);
                format!("MBR {step} {q} {}", self.start(&sequence, size))
            }
            _ => {
                let selection = self.function([("k", &key), ("p", &continuation)], &entry, size);
                let q = self.function([("a", &choices)], &outcome, size);
                format!("BBC {selection} {q} {}", self.start(&partial, size))
            }
        };
        if outcome == *result {
            format!("({text})")
        } else {
            self.depending(&format!("({text})"), &outcome, result, size)
        }
    }

    /// A `rec` whose values are functions, which the optimiser gives further parameters.
    pub fn curried_recursion(&mut self, sort: &Sort, size: usize) -> String {
        let step = self.with("r", sort, |this| this.lambdas(sort, size / 2));
        format!("(rec {} (\\_ r. {step}) {})", self.lambdas(sort, size / 2), self.random.usize(..3))
    }

    fn start(&mut self, state: &Sort, size: usize) -> String {
        if self.random.usize(..3) == 0 { self.term(state, size) } else { format!("(zero : {state})") }
    }

    /// A small number that depends on two values of the function `a`.
    fn control(&mut self, argument: &Sort, size: usize) -> String {
        self.with("a", argument, |this| {
            let [first, second] = [(); 2].map(|()| this.observation("a", argument, size));
            format!("(({first} + {second} + {}) % 4)", this.random.usize(..4))
        })
    }

    /// A lambda whose result depends on its last parameter.
    fn function<const N: usize>(&mut self, parameters: [(&str, &Sort); N], result: &Sort, size: usize) -> String {
        let binders: String = parameters.iter().map(|(name, sort)| format!("({name} : {sort})")).collect();
        let (first, first_sort) = parameters[0];
        let (last, last_sort) = parameters[N - 1];
        let body = self.with(first, first_sort, |this| {
            this.with(last, last_sort, |this| this.depending(last, last_sort, result, size))
        });
        format!("(\\{binders}. {body})")
    }

    /// A term of type `result` that needs the value of `text`.
    pub fn depending(&mut self, text: &str, sort: &Sort, result: &Sort, size: usize) -> String {
        let observed = self.observation(text, sort, size);
        match (sort, result) {
            (Sort::Arrow(argument, value), _) if **value == *result && self.random.bool() => {
                format!("({text} {})", self.term(argument, size))
            }
            (_, Sort::Nat) => format!("({observed} + {})", self.term(result, size)),
            _ => {
                format!("(let v = {observed} in {})", self.with("v", &Sort::Nat, |this| this.branch("v", result, size)))
            }
        }
    }

    fn branch(&mut self, number: &str, result: &Sort, size: usize) -> String {
        format!("if {number} % 2 == 0 then {} else {}", self.term(result, size / 2), self.term(result, size / 2))
    }
}
