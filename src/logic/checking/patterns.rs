//! Brings hypotheses into scope, and takes proofs of `∃` and `∧` apart by patterns.

use super::{Local, Prover};
use crate::core::{Operator, Pattern};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Hypothesis, Proof, Rule, Side};
use crate::source::{Name, Span};
use crate::stack::deep;
use crate::syntax::tree::{Binder, BinderKind, Quantifier};
use crate::types::Parameter;

const NOT_A_PAIR: &str = "a tuple takes apart a proof of `∃` or `∧`";

/// One step in taking a proof apart by a pattern. The rest of the proof goes inside it.
pub enum Unpacking {
    /// `let h = M in`
    Name(Proof, Hypothesis),
    /// `let (x, h) = M in`, for a proof of `∃`.
    Open(Proof, Pattern, Hypothesis),
}

/// A formula that is assumed under a pattern.
pub struct Assumption {
    whole: Hypothesis,
    unpackings: Vec<Unpacking>,
}

impl Assumption {
    /// The hypothesis, and a proof that takes it apart and goes on with `body`.
    pub fn around(self, body: Proof) -> (Hypothesis, Proof) {
        (self.whole, wrap(self.unpackings, body))
    }
}

pub fn wrap(unpackings: Vec<Unpacking>, mut body: Proof) -> Proof {
    for unpacking in unpackings.into_iter().rev() {
        let formula = body.formula.clone();
        let rule = match unpacking {
            Unpacking::Name(proof, hypothesis) => Rule::Lemma(proof, hypothesis, body),
            Unpacking::Open(proof, witness, hypothesis) => Rule::ExistsElimination(proof, witness, hypothesis, body),
        };
        body = Proof::new(&formula, rule);
    }
    body
}

impl Prover<'_> {
    pub(super) fn hypothesis(&mut self, name: Name, span: Span, formula: &Formula) -> Hypothesis {
        // Only an editor needs it in words.
        let statement = self.checker.context.probe.map(|_| self.show(formula));
        let variable = self.checker.add_hypothesis(name, span, statement);
        self.locals.insert(variable.id, Local::Hypothesis(formula.clone()));
        Hypothesis { variable, formula: formula.clone() }
    }

    /// A hypothesis for the binder, if that is a name or `_`.
    fn simple_hypothesis(&mut self, binders: &[Binder], formula: &Formula) -> Option<Hypothesis> {
        let [binder] = binders else { return None };
        let name = match &*binder.kind {
            BinderKind::Name(name) => name.clone(),
            BinderKind::Wildcard => "_".into(),
            _ => return None,
        };
        Some(self.hypothesis(name, binder.span, formula))
    }

    /// A hypothesis that no text can name.
    pub(super) fn nameless(&mut self, formula: &Formula) -> Hypothesis {
        Hypothesis { variable: self.workspace.variable(&"_".into()), formula: formula.clone() }
    }

    /// Nothing if the pattern does not fit. Its names come into scope either way.
    pub(super) fn assume(&mut self, (binder, ty): Parameter, formula: &Formula) -> Option<Assumption> {
        let Some(assumption) = self.assume_parts(std::slice::from_ref(binder), formula) else {
            self.doubt(binder);
            return None;
        };
        match ty {
            Some(ty) => self.annotated(ty.span),
            None => Some(assumption),
        }
    }

    /// Here and below, the pattern is the tuple of `binders`.
    fn assume_parts(&mut self, binders: &[Binder], formula: &Formula) -> Option<Assumption> {
        let mut unpackings = Vec::new();
        if let Some(whole) = self.simple_hypothesis(binders, formula) {
            return Some(Assumption { whole, unpackings });
        }
        let whole = self.nameless(formula);
        self.unpack(binders, Proof::by(&whole), &mut unpackings)?;
        Some(Assumption { whole, unpackings })
    }

    /// Adds the steps that take a proof apart.
    pub(super) fn unpack(&mut self, binders: &[Binder], proof: Proof, unpackings: &mut Vec<Unpacking>) -> Option<()> {
        if let Some(hypothesis) = self.simple_hypothesis(binders, &proof.formula) {
            unpackings.push(Unpacking::Name(proof, hypothesis));
            return Some(());
        }
        let (first, rest) = binders.split_first()?;
        let span = first.span.to(binders.last()?.span);
        self.checker.descend(1, span)?;
        let unpacked = deep(|| match &*first.kind {
            _ if !rest.is_empty() => self.unpack_pair(span, first, rest, proof, unpackings),
            BinderKind::Tuple(parts) if !parts.is_empty() => self.unpack(parts, proof, unpackings),
            BinderKind::Annotated(_, ty) => self.annotated(ty.span),
            _ => self.wrong_use(span, NOT_A_PAIR, &proof.formula),
        });
        self.checker.ascend(1);
        unpacked
    }

    fn unpack_pair(
        &mut self,
        span: Span,
        first: &Binder,
        rest: &[Binder],
        proof: Proof,
        unpackings: &mut Vec<Unpacking>,
    ) -> Option<()> {
        if let Shape::Quantified(Quantifier::Exists, variable, ty, property) = proof.formula.shape() {
            let (witness, value) = self.bind_variables((first, None), ty, &variable.name);
            let instance = property.at(variable, &value, &mut self.workspace)?;
            let inner = self.assume_parts(rest, &instance)?;
            unpackings.push(Unpacking::Open(proof, witness, inner.whole));
            unpackings.extend(inner.unpackings);
            return Some(());
        }

        let Some([left, right]) = self.sides(&proof.formula, Operator::And) else {
            return self.wrong_use(span, NOT_A_PAIR, &proof.formula);
        };
        let whole = self.nameless(&proof.formula);
        let left = Proof::new(&left, Rule::AndElimination(Side::Left, Proof::by(&whole)));
        let right = Proof::new(&right, Rule::AndElimination(Side::Right, Proof::by(&whole)));
        unpackings.push(Unpacking::Name(proof, whole));
        self.unpack(std::slice::from_ref(first), left, unpackings)?;
        self.unpack(rest, right, unpackings)
    }

    /// Brings the names of a rejected pattern into scope all the same.
    pub(super) fn doubt(&mut self, binder: &Binder) {
        let ty = self.checker.unknown();
        let pattern = self.checker.parameter((binder, None), &ty);
        self.locals.extend(pattern.variables().into_iter().map(|variable| (variable.id, Local::Dubious)));
    }
}
