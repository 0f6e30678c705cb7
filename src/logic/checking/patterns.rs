//! Brings hypotheses into scope, and takes proofs of `∃` and `∧` apart by patterns.

use super::{Local, Prover};
use crate::core::{Operator, Pattern};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Hypothesis, Proof, Rule, Side};
use crate::source::{Name, Span};
use crate::stack::deep;
use crate::syntax::tree::{Binder, BinderKind, Quantifier};
use crate::types::Parameter;

/// One step in taking a proof apart by a pattern. The rest of the proof goes inside it.
pub enum Unpacking {
    Name(Proof, Hypothesis),
    Open(Proof, Pattern, Hypothesis),
}

impl Prover<'_> {
    pub(super) fn hypothesis(&mut self, name: Name, span: Span, formula: &Formula) -> Hypothesis {
        let statement = self.checker.context.probe.map(|_| self.show(formula));
        let variable = self.checker.add_hypothesis(name, span, statement);
        self.locals.insert(variable.id, Local::Hypothesis(formula.clone()));
        Hypothesis { variable, formula: formula.clone() }
    }

    /// A hypothesis for the binder, if that is a name or `_`.
    fn simple_hypothesis(&mut self, binders: &[Binder], formula: &Formula) -> Option<Hypothesis> {
        match binders {
            [binder] if let BinderKind::Name(name) = &*binder.kind => {
                Some(self.hypothesis(name.clone(), binder.span, formula))
            }
            [binder] if let BinderKind::Wildcard = &*binder.kind => {
                Some(self.hypothesis("_".into(), binder.span, formula))
            }
            _ => None,
        }
    }

    /// One that only extraction knows.
    pub(super) fn nameless(&mut self, formula: &Formula) -> Hypothesis {
        Hypothesis { variable: self.workspace.variable(&"_".into()), formula: formula.clone() }
    }

    /// Assumes a formula under a pattern. Also gives the steps that take it apart, unless the pattern does not fit.
    pub(super) fn assume(
        &mut self,
        (binder, ty): Parameter,
        formula: &Formula,
    ) -> (Hypothesis, Option<Vec<Unpacking>>) {
        let binders = std::slice::from_ref(binder);
        let mut unpackings = Vec::new();
        let hypothesis = self.assume_parts(binders, formula, &mut unpackings);
        if hypothesis.is_none() {
            self.doubt(binder);
        }
        let is_right = hypothesis.is_some() && ty.is_none_or(|ty| self.annotated::<()>(ty.span).is_some());
        (hypothesis.unwrap_or_else(|| self.nameless(formula)), is_right.then_some(unpackings))
    }

    fn assume_parts(
        &mut self,
        binders: &[Binder],
        formula: &Formula,
        unpackings: &mut Vec<Unpacking>,
    ) -> Option<Hypothesis> {
        self.simple_hypothesis(binders, formula).or_else(|| {
            let whole = self.nameless(formula);
            self.unpack(binders, Proof::by(&whole), unpackings).map(|()| whole)
        })
    }

    /// Takes a proof apart by the pattern that is the tuple of `binders`.
    pub(super) fn unpack(&mut self, binders: &[Binder], proof: Proof, unpackings: &mut Vec<Unpacking>) -> Option<()> {
        let formula = proof.formula.clone();
        let span = binders[0].span.to(binders[binders.len() - 1].span);
        if let Some(hypothesis) = self.simple_hypothesis(binders, &formula) {
            unpackings.push(Unpacking::Name(proof, hypothesis));
            return Some(());
        }
        self.checker.descend(1, span)?;
        let unpacked = deep(|| match (binders, &*binders[0].kind, formula.shape()) {
            ([_], BinderKind::Tuple(parts), _) if !parts.is_empty() => self.unpack(parts, proof, unpackings),
            ([_], BinderKind::Annotated(_, ty), _) => self.annotated(ty.span),
            ([first, rest @ ..], _, Shape::Quantified(Quantifier::Exists, variable, ty, matrix))
                if !rest.is_empty() =>
            {
                let (witness, value) = self.variables((first, None), ty, &variable.name);
                let instance = matrix.at(variable, &value, &mut self.workspace)?;
                let mut inner = Vec::new();
                unpackings.push(Unpacking::Open(proof, witness, self.assume_parts(rest, &instance, &mut inner)?));
                unpackings.append(&mut inner);
                Some(())
            }
            ([_, _, ..], ..) if let Some(sides) = self.sides(&formula, Operator::And) => {
                let whole = self.nameless(&formula);
                unpackings.push(Unpacking::Name(proof, whole.clone()));
                let [left, right] = sides;
                let part = |formula, side| Proof::new(&formula, Rule::AndElimination(side, Proof::by(&whole)));
                self.unpack(&binders[..1], part(left, Side::Left), unpackings)?;
                self.unpack(&binders[1..], part(right, Side::Right), unpackings)
            }
            _ => self.wrong_use(span, "a tuple takes apart a proof of `∃` or `∧`", &formula),
        });
        self.checker.ascend(1);
        unpacked
    }

    pub(super) fn wrap(&self, unpackings: Vec<Unpacking>, body: Proof) -> Proof {
        unpackings.into_iter().rfold(body, |body, unpacking| match (body.formula.clone(), unpacking) {
            (formula, Unpacking::Name(proof, hypothesis)) => Proof::new(&formula, Rule::Lemma(proof, hypothesis, body)),
            (formula, Unpacking::Open(proof, witness, hypothesis)) => {
                Proof::new(&formula, Rule::ExistsElimination(proof, witness, hypothesis, body))
            }
        })
    }

    /// Brings the names of a rejected pattern into scope all the same.
    pub(super) fn doubt(&mut self, binder: &Binder) {
        let ty = self.checker.unknown();
        let pattern = self.checker.parameter((binder, None), &ty);
        self.locals.extend(pattern.variables().into_iter().map(|variable| (variable.id, Local::Dubious)));
    }
}
