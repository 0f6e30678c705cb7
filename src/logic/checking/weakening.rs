//! `clearly M` for a goal with quantifiers, where M proves a formula of the same shape.
//!
//! The kernel gets a derivation that takes M apart and builds the goal, with a step for each part that has no quantifier.

use super::Prover;
use crate::core::{Operator, Quantifier, Term, Variable};
use crate::logic::basis::StepKind;
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Hypothesis, Proof, Rule, Side};
use crate::source::{Diagnostic, Span};

/// What all the steps of one weakening share.
#[derive(Clone)]
struct Site {
    span: Span,
    kind: StepKind,
    /// The facts that were given, and the goal's premises so far that have no quantifier.
    facts: Vec<Term>,
}

impl Prover<'_> {
    pub(super) fn weakening(
        &mut self,
        span: Span,
        kind: StepKind,
        stronger: Proof,
        facts: Vec<Proof>,
        goal: &Formula,
    ) -> Option<Proof> {
        if !self.have_one_shape(&stronger.formula, goal) {
            let title = format!("`{}` keeps the quantifiers and connectives of its first proof", kind.word());
            let error = Diagnostic::new(title, span, format!("the goal here is `{}`", self.show(goal)))
                .note(format!("The first proof is of `{}`.", self.show(&stronger.formula)));
            return self.fail(error.hint("Only the parts that have no quantifier may differ."));
        }
        let site = Site { span, kind, facts: facts.iter().filter_map(|it| it.formula.as_atom().cloned()).collect() };
        let given = self.nameless(&stronger.formula);
        let derivation = self.weaken(&site, Proof::by(&given), goal)?;
        let mut proof = Proof::new(goal, Rule::Weakening(stronger, given, derivation));
        for fact in facts.into_iter().rev() {
            let name = self.nameless(&fact.formula);
            proof = Proof::new(goal, Rule::Lemma(fact, name, proof));
        }
        Some(proof)
    }

    fn have_one_shape(&mut self, ours: &Formula, theirs: &Formula) -> bool {
        crate::stack::deep(|| match (ours.shape(), theirs.shape()) {
            (Shape::Atom(_), Shape::Atom(_)) => true,
            (Shape::Quantified(own, _, our_type, a), Shape::Quantified(other, _, their_type, b)) => {
                own == other && self.checker.unify(our_type, their_type) && self.have_one_shape(a, b)
            }
            (Shape::Connected(own, a, b), Shape::Connected(other, c, d)) => {
                own == other && self.have_one_shape(a, c) && self.have_one_shape(b, d)
            }
            _ => false,
        })
    }

    fn weaken(&mut self, site: &Site, given: Proof, goal: &Formula) -> Option<Proof> {
        let formula = given.formula.clone();
        let rule = self.within(1, site.span, |prover| match (formula.shape(), goal.shape()) {
            (Shape::Quantified(_, x, _, a), Shape::Quantified(quantifier, y, ty, b)) => {
                let common = prover.checker.add_variable(y.name.clone(), site.span, ty);
                let a = a.at(x, &Term::local(&common), &mut prover.workspace)?;
                let b = b.at(y, &Term::local(&common), &mut prover.workspace)?;
                match quantifier {
                    Quantifier::Forall => prover.weaken_forall(site, given, &common, [&a, &b]),
                    Quantifier::Exists => prover.weaken_exists(site, given, &common, [&a, &b], goal),
                }
            }
            (Shape::Connected(_, a, b), Shape::Connected(connective, c, d)) => match connective {
                Operator::Implies => prover.weaken_implication(site, given, [a, b], [c, d]),
                Operator::And => prover.weaken_conjunction(site, given, [a, b], [c, d], goal),
                _ => prover.weaken_disjunction(site, given, [a, b], [c, d], goal),
            },
            _ => prover.atomic_step(site.span, site.kind, &site.facts, vec![given], goal),
        })?;
        Some(Proof::new(goal, rule))
    }

    /// `λx. weaken (M x)`
    fn weaken_forall(&mut self, site: &Site, given: Proof, x: &Variable, [a, b]: [&Formula; 2]) -> Option<Rule> {
        let instance = Proof::new(a, Rule::ForallElimination(given, Term::local(x)));
        Some(Rule::ForallIntroduction(x.into(), self.weaken(site, instance, b)?))
    }

    /// `let (x, h) = M in (x, weaken h)`
    fn weaken_exists(
        &mut self,
        site: &Site,
        given: Proof,
        x: &Variable,
        [a, b]: [&Formula; 2],
        goal: &Formula,
    ) -> Option<Rule> {
        let h = self.nameless(a);
        let body = Rule::ExistsIntroduction(Term::local(x), self.weaken(site, Proof::by(&h), b)?);
        Some(Rule::ExistsElimination(given, x.into(), h, Proof::new(goal, body)))
    }

    /// `λh. weaken (M (weaken h))`
    fn weaken_implication(
        &mut self,
        site: &Site,
        given: Proof,
        [a, b]: [&Formula; 2],
        [c, d]: [&Formula; 2],
    ) -> Option<Rule> {
        let h = self.nameless(c);
        let premise = self.weaken(site, Proof::by(&h), a)?;
        let mut site = site.clone();
        site.facts.extend(c.as_atom().cloned());
        let conclusion = self.weaken(&site, Proof::new(b, Rule::ImpliesElimination(given, premise)), d)?;
        Some(Rule::ImpliesIntroduction(h, conclusion))
    }

    /// `let (h, k) = M in (weaken h, weaken k)`
    fn weaken_conjunction(
        &mut self,
        site: &Site,
        given: Proof,
        from: [&Formula; 2],
        to: [&Formula; 2],
        goal: &Formula,
    ) -> Option<Rule> {
        let both = self.nameless(&given.formula);
        let mut part = |side: Side| {
            let conjunct = Proof::new(side.of(from), Rule::AndElimination(side, Proof::by(&both)));
            self.weaken(site, conjunct, side.of(to))
        };
        let body = Rule::AndIntroduction([part(Side::Left)?, part(Side::Right)?]);
        Some(Rule::Lemma(given, both, Proof::new(goal, body)))
    }

    /// `case M of inl h => inl (weaken h) | inr k => inr (weaken k)`
    fn weaken_disjunction(
        &mut self,
        site: &Site,
        given: Proof,
        from: [&Formula; 2],
        to: [&Formula; 2],
        goal: &Formula,
    ) -> Option<Rule> {
        let mut arm = |side: Side| -> Option<(Hypothesis, Proof)> {
            let h = self.nameless(side.of(from));
            let disjunct = self.weaken(site, Proof::by(&h), side.of(to))?;
            Some((h, Proof::new(goal, Rule::OrIntroduction(side, disjunct))))
        };
        Some(Rule::OrElimination(given, [arm(Side::Left)?, arm(Side::Right)?]))
    }
}
