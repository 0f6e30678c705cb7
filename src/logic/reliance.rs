//! The rules and theorems that a proof relies on. A lemma that nothing uses adds none.

use super::proof::{Hypothesis, Proof, Rule, Side};
use crate::core::{Choice, DefinitionId};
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
    steps: usize,
}

impl Reliance {
    pub fn of(proof: &mut Proof) -> Reliance {
        let mut survey = Survey::default();
        survey.visit(proof);
        survey.reliance
    }
}

impl Survey {
    fn visit(&mut self, proof: &mut Proof) {
        self.reliance.words.extend(word_for(&proof.rule));
        match &mut *proof.rule {
            Rule::Lemma(lemma, hypothesis, body) | Rule::ExistsElimination(lemma, _, hypothesis, body) => {
                if self.visit_under(hypothesis, body) {
                    deep(|| self.visit(lemma));
                }
                return;
            }
            Rule::Hypothesis(hypothesis) => _ = self.named.insert(hypothesis.variable.id),
            Rule::Theorem(id, ..) => _ = self.reliance.theorems.insert(*id),
            Rule::Clearly(..) | Rule::Presumably(..) | Rule::Realiser(..) => self.steps += 1,
            _ => {}
        }
        for part in proof.rule.parts().proofs {
            deep(|| self.visit(part));
        }
    }

    /// Tells whether the body may use the hypothesis. A step uses those with no quantifier without naming them.
    fn visit_under(&mut self, hypothesis: &Hypothesis, body: &mut Proof) -> bool {
        let steps_before = self.steps;
        deep(|| self.visit(body));
        let may_be_a_premise = hypothesis.formula.as_atom().is_some() && self.steps > steps_before;
        may_be_a_premise || self.named.contains(&hypothesis.variable.id)
    }
}

fn word_for(rule: &Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::OrIntroduction(Side::Left, _) => "inl",
        Rule::OrIntroduction(Side::Right, _) => "inr",
        Rule::Absurd(_) => "absurd",
        Rule::Contradiction(_) => "contradiction",
        Rule::ExcludedMiddle(_) => "excludedMiddle",
        Rule::Induction(..) => "induction",
        Rule::Descent(..) => "descent",
        Rule::Choice(Choice::Independent, ..) => "choice",
        Rule::Choice(Choice::Dependent, ..) => "dependentChoice",
        Rule::Realiser(..) => "realiser",
        Rule::Clearly(..) => "clearly",
        Rule::Presumably(..) => "presumably",
        _ => return None,
    })
}
