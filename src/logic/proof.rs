//! Helps to build the kernel's proofs, and closes their types once the item is concluded.

use super::formula::{Formula, Shape};
use crate::core::{Term, Type};
pub use crate::kernel::{Argument, Hypothesis, Proof, Rule, Side, StepName};
use crate::stack::deep;
use rustc_hash::FxHashMap;

impl Proof {
    pub fn new(formula: &Formula, rule: Rule) -> Proof {
        Proof { formula: formula.clone(), rule: Box::new(rule) }
    }

    pub fn by(hypothesis: &Hypothesis) -> Proof {
        Proof::new(&hypothesis.formula, Rule::Hypothesis(hypothesis.clone()))
    }

    pub fn close(&mut self, close: &mut dyn FnMut(&Type) -> Type) {
        Closing { close, done: FxHashMap::default(), kept: Vec::new() }.proof(self);
    }
}

/// What a rule holds.
#[derive(Default)]
pub struct Parts<'a> {
    pub proofs: Vec<&'a mut Proof>,
    pub terms: Vec<&'a mut Term>,
    formulas: Vec<&'a mut Formula>,
    types: Vec<&'a mut Type>,
}

impl Rule {
    pub fn parts_mut(&mut self) -> Parts<'_> {
        let mut parts = Parts::default();
        match self {
            Rule::Hypothesis(Hypothesis { formula, .. }) | Rule::ExcludedMiddle(formula) => {
                parts.formulas.push(formula)
            }
            Rule::Theorem(_, types, arguments) => {
                parts.types.extend(types);
                parts.terms.extend(arguments.iter_mut().map(|argument| &mut argument.term));
            }
            Rule::Realiser(_, program, _) => parts.terms.push(program),
            Rule::Clearly(_, premises) | Rule::Presumably(_, premises) => parts.proofs.extend(premises),
            Rule::Lemma(first, hypothesis, body)
            | Rule::Weakening(first, hypothesis, body)
            | Rule::ExistsElimination(first, _, hypothesis, body) => {
                parts.proofs.extend([first, body]);
                parts.formulas.push(&mut hypothesis.formula);
            }
            Rule::If(test, branches) => {
                parts.terms.push(test);
                parts.proofs.extend(branches);
            }
            Rule::Define(_, ty, value, body) => {
                parts.types.push(ty);
                parts.terms.push(value);
                parts.proofs.push(body);
            }
            Rule::ForallElimination(part, term)
            | Rule::ExistsIntroduction(term, part)
            | Rule::Descent(term, part)
            | Rule::Choice(_, Argument { term, .. }, part) => {
                parts.terms.push(term);
                parts.proofs.push(part);
            }
            Rule::ImpliesIntroduction(hypothesis, body) => {
                parts.formulas.push(&mut hypothesis.formula);
                parts.proofs.push(body);
            }
            Rule::ImpliesElimination(first, second)
            | Rule::AndIntroduction([first, second])
            | Rule::Induction(first, second) => parts.proofs.extend([first, second]),
            Rule::OrElimination(subject, [(left, on_left), (right, on_right)]) => {
                parts.proofs.extend([subject, on_left, on_right]);
                parts.formulas.extend([&mut left.formula, &mut right.formula]);
            }
            Rule::ForallIntroduction(_, part)
            | Rule::AndElimination(_, part)
            | Rule::OrIntroduction(_, part)
            | Rule::Absurd(part)
            | Rule::Contradiction(part) => parts.proofs.push(part),
        }
        parts
    }
}

/// Applies `close` to every type in a proof, and unfolds its abbreviations.
struct Closing<'a> {
    close: &'a mut dyn FnMut(&Type) -> Type,
    /// By the address of the open formula, since a goal is shared by many parts of a proof.
    done: FxHashMap<*const Shape, Formula>,
    /// The open formulas are kept, so that no address is used again.
    kept: Vec<Formula>,
}

impl Closing<'_> {
    fn proof(&mut self, proof: &mut Proof) {
        proof.formula = self.formula(&proof.formula);
        let Parts { proofs, terms, formulas, types } = proof.rule.parts_mut();
        for ty in types {
            *ty = (self.close)(ty);
        }
        for term in terms {
            *term = term.map_types(&mut self.close);
        }
        for formula in formulas {
            *formula = self.formula(formula);
        }
        for part in proofs {
            deep(|| self.proof(part));
        }
    }

    fn formula(&mut self, open: &Formula) -> Formula {
        let address = std::ptr::from_ref(open.written());
        if let Some(closed) = self.done.get(&address) {
            return closed.clone();
        }
        let closed = deep(|| match open.written() {
            Shape::Atom(term) => Formula::atom(term.map_types(&mut self.close)),
            Shape::Named(_, meaning) => self.formula(meaning),
            Shape::Quantified(quantifier, variable, ty, body) => {
                Formula::quantified(*quantifier, variable, &(self.close)(ty), self.formula(body))
            }
            Shape::Connected(connective, left, right) => {
                Formula::new(Shape::Connected(*connective, self.formula(left), self.formula(right)))
            }
        });
        self.done.insert(address, closed.clone());
        self.kept.push(open.clone());
        closed
    }
}
