//! The rules and theorems that a proof relies on. A lemma that nothing uses adds none.

use super::proof::{Hypothesis, Proof, Rule};
use super::words::Form;
use crate::core::DefinitionId;
use crate::stack::deep;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Reliance {
    /// The words of proofs that stand for its rules.
    pub words: BTreeSet<&'static str>,
    pub theorems: BTreeSet<DefinitionId>,
}

#[derive(Default)]
struct Survey {
    reliance: Reliance,
    /// The ids of the hypotheses that have been named.
    named: FxHashSet<usize>,
    /// How many steps have been passed.
    steps: usize,
}

impl Reliance {
    /// The proof is not changed. It is borrowed so because [`Rule::parts_mut`] is the one list of its parts.
    pub fn of(proof: &mut Proof) -> Reliance {
        let mut survey = Survey::default();
        survey.visit(proof);
        survey.reliance
    }
}

impl Survey {
    fn visit(&mut self, proof: &mut Proof) {
        if let Some(form) = Form::of(&proof.rule) {
            self.reliance.words.insert(form.name());
        }
        match &mut *proof.rule {
            Rule::Lemma(lemma, hypothesis, body) | Rule::ExistsElimination(lemma, _, hypothesis, body) => {
                self.visit_lemma(lemma, hypothesis, body);
                return;
            }
            Rule::Hypothesis(hypothesis) => {
                self.named.insert(hypothesis.variable.id);
            }
            Rule::Theorem(id, ..) => {
                self.reliance.theorems.insert(*id);
            }
            Rule::Clearly(..) | Rule::Presumably(..) | Rule::Realiser(..) => self.steps += 1,
            _ => {}
        }
        for part in proof.rule.parts_mut().proofs {
            deep(|| self.visit(part));
        }
    }

    /// The lemma counts only if the body may use it. A step uses one with no quantifier without naming it.
    fn visit_lemma(&mut self, lemma: &mut Proof, hypothesis: &Hypothesis, body: &mut Proof) {
        let steps_before = self.steps;
        deep(|| self.visit(body));
        let may_be_a_premise = !hypothesis.formula.has_quantifier() && self.steps > steps_before;
        if may_be_a_premise || self.named.contains(&hypothesis.variable.id) {
            deep(|| self.visit(lemma));
        }
    }
}
