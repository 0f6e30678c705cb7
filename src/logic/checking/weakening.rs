//! `clearly M` for a goal with quantifiers, where M proves a formula of the same shape.
//!
//! The kernel gets a derivation that takes M apart and builds the goal, with a step for each part that has no quantifier.

use super::Prover;
use super::steps::Site;
use crate::core::{Operator, Quantifier, Term, Variable};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Hypothesis, Proof, Rule, Side};
use crate::source::Diagnostic;
use crate::stack::deep;

/// Formulas of one shape: what is given, and what is wanted.
#[derive(Clone, Copy)]
struct Pair<'a> {
    given: &'a Formula,
    wanted: &'a Formula,
}

impl Prover<'_> {
    pub(super) fn weakening(
        &mut self,
        mut site: Site,
        stronger: Proof,
        facts: Vec<Proof>,
        goal: &Formula,
    ) -> Option<Proof> {
        if !self.unify_shapes(&stronger.formula, goal) {
            let title = format!("`{}` keeps the quantifiers and connectives of its first proof", site.word.name());
            let error = Diagnostic::new(title, site.span, format!("the goal here is `{}`", self.show(goal)))
                .note(format!("The first proof is of `{}`.", self.show(&stronger.formula)));
            return self.fail(error.hint("Only the parts that have no quantifier may differ."));
        }
        site.facts.extend(facts.iter().filter_map(|fact| fact.formula.as_atom().cloned()));
        let given = self.nameless(&stronger.formula);
        let derivation = self.weaken(&site, Proof::by(&given), goal)?;

        let mut proof = Proof::new(goal, Rule::Weakening(stronger, given, derivation));
        for fact in facts.into_iter().rev() {
            let name = self.nameless(&fact.formula);
            proof = Proof::new(goal, Rule::Lemma(fact, name, proof));
        }
        Some(proof)
    }

    /// Whether they differ only in their atoms, once the types of their quantifiers are unified.
    fn unify_shapes(&mut self, ours: &Formula, theirs: &Formula) -> bool {
        deep(|| match (ours.shape(), theirs.shape()) {
            (Shape::Atom(_), Shape::Atom(_)) => true,
            (Shape::Quantified(own, _, our_type, a), Shape::Quantified(other, _, their_type, b)) => {
                own == other && self.checker.unify(our_type, their_type) && self.unify_shapes(a, b)
            }
            (Shape::Connected(own, a, b), Shape::Connected(other, c, d)) => {
                own == other && self.unify_shapes(a, c) && self.unify_shapes(b, d)
            }
            _ => false,
        })
    }

    fn weaken(&mut self, site: &Site, proof: Proof, goal: &Formula) -> Option<Proof> {
        let formula = proof.formula.clone();
        self.within(1, site.span, |prover| match (formula.shape(), goal.shape()) {
            (Shape::Quantified(_, x, _, given), Shape::Quantified(quantifier, y, ty, wanted)) => {
                let common = prover.checker.add_variable(y.name.clone(), site.span, ty);
                let given = &given.at(x, &Term::local(&common), &mut prover.workspace)?;
                let wanted = &wanted.at(y, &Term::local(&common), &mut prover.workspace)?;
                match quantifier {
                    Quantifier::Forall => prover.weaken_forall(site, proof, &common, Pair { given, wanted }, goal),
                    Quantifier::Exists => prover.weaken_exists(site, proof, &common, Pair { given, wanted }, goal),
                }
            }
            (Shape::Connected(_, given_left, given_right), Shape::Connected(connective, left, right)) => {
                let sides = [Pair { given: given_left, wanted: left }, Pair { given: given_right, wanted: right }];
                match connective {
                    Operator::Implies => prover.weaken_implication(site, proof, sides, goal),
                    Operator::And => prover.weaken_conjunction(site, proof, sides, goal),
                    _ => prover.weaken_disjunction(site, proof, sides, goal),
                }
            }
            _ => prover.atomic_step(site, vec![proof], goal),
        })
    }

    /// `λx. weaken (M x)`
    fn weaken_forall(&mut self, site: &Site, proof: Proof, x: &Variable, body: Pair, goal: &Formula) -> Option<Proof> {
        let instance = Proof::new(body.given, Rule::ForallElimination(proof, Term::local(x)));
        let weakened = self.weaken(site, instance, body.wanted)?;
        Some(Proof::new(goal, Rule::ForallIntroduction(x.into(), weakened)))
    }

    /// `let (x, h) = M in (x, weaken h)`
    fn weaken_exists(&mut self, site: &Site, proof: Proof, x: &Variable, body: Pair, goal: &Formula) -> Option<Proof> {
        let h = self.nameless(body.given);
        let weakened = self.weaken(site, Proof::by(&h), body.wanted)?;
        let packed = Proof::new(goal, Rule::ExistsIntroduction(Term::local(x), weakened));
        Some(Proof::new(goal, Rule::ExistsElimination(proof, x.into(), h, packed)))
    }

    /// `λh. weaken (M (weaken h))`
    fn weaken_implication(&mut self, site: &Site, proof: Proof, sides: [Pair; 2], goal: &Formula) -> Option<Proof> {
        let [premise, conclusion] = sides;
        let h = self.nameless(premise.wanted);
        let argument = self.weaken(site, Proof::by(&h), premise.given)?;
        let applied = Proof::new(conclusion.given, Rule::ImpliesElimination(proof, argument));

        let mut under_premise = site.clone();
        if let Some(fact) = premise.wanted.as_atom() {
            under_premise.facts.push(fact.clone());
        }
        let weakened = self.weaken(&under_premise, applied, conclusion.wanted)?;
        Some(Proof::new(goal, Rule::ImpliesIntroduction(h, weakened)))
    }

    /// `let (h, k) = M in (weaken h, weaken k)`
    fn weaken_conjunction(&mut self, site: &Site, proof: Proof, sides: [Pair; 2], goal: &Formula) -> Option<Proof> {
        let both = self.nameless(&proof.formula);
        let mut weaken_side = |side: Side| {
            let Pair { given, wanted } = side.of(sides);
            let conjunct = Proof::new(given, Rule::AndElimination(side, Proof::by(&both)));
            self.weaken(site, conjunct, wanted)
        };
        let paired = Proof::new(goal, Rule::AndIntroduction([weaken_side(Side::Left)?, weaken_side(Side::Right)?]));
        Some(Proof::new(goal, Rule::Lemma(proof, both, paired)))
    }

    /// `case M of inl h => inl (weaken h) | inr k => inr (weaken k)`
    fn weaken_disjunction(&mut self, site: &Site, proof: Proof, sides: [Pair; 2], goal: &Formula) -> Option<Proof> {
        let mut arm = |side: Side| -> Option<(Hypothesis, Proof)> {
            let Pair { given, wanted } = side.of(sides);
            let h = self.nameless(given);
            let disjunct = self.weaken(site, Proof::by(&h), wanted)?;
            Some((h, Proof::new(goal, Rule::OrIntroduction(side, disjunct))))
        };
        let arms = [arm(Side::Left)?, arm(Side::Right)?];
        Some(Proof::new(goal, Rule::OrElimination(proof, arms)))
    }
}
