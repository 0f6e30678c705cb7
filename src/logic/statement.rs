//! The items `theorem` and `formula`.
//!
//! A theorem's proof goes to the kernel. If that leaves steps open, the proof is read once more, to put just those into words
//! and into claims that can be tested.

use super::Logic;
use super::basis::{Basis, OpenStep, StepKind};
use super::builder::Builder;
use super::checking::Prover;
use super::formula::Formula;
use super::judging::{Judge, Judgement};
use super::narrowing::OwnTypes;
use super::proof::Proof;
use super::reliance::Reliance;
use crate::core::{DefinitionId, Pattern, Term, Type, TypePrinter};
use crate::kernel::{self, Gap, StepName};
use crate::limits;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Binder, Expr, Identifier};
use crate::types::{Checked, Generalise, OrErrors, parameters};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A theorem or an abbreviation. Its types use the variables of its definition's scheme.
pub struct Statement {
    pub binders: Vec<(Pattern, Type)>,
    pub formula: Formula,
    /// Nothing for an abbreviation.
    pub basis: Option<Rc<Basis>>,
}

pub type Statements = rpds::HashTrieMap<DefinitionId, Statement>;

/// A theorem as it is written, or without a proof an abbreviation.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub name: &'a Identifier,
    pub binders: &'a [Binder],
    pub formula: &'a Expr,
    pub proof: Option<&'a Expr>,
}

#[derive(Clone, Copy)]
pub enum Reading<'a> {
    Plain,
    /// These steps are put into words.
    Open(&'a dyn Fn(StepName) -> bool),
    /// Each hole is taken for a step.
    Filled,
}

pub struct Stated {
    /// The extracted program. For an abbreviation with no quantifier, the function that decides it.
    pub definition: Checked,
    pub has_quantifier: bool,
    pub statement: Statement,
}

/// An item with all its types, before the kernel has seen it.
pub struct Elaborated {
    pub definition: Checked,
    pub statement: kernel::Statement,
    pub proof: Option<Proof>,
    pub steps: Vec<OpenStep>,
    pub holes: Vec<(Span, StepName)>,
    pub narrowed: Option<String>,
}

impl Logic<'_> {
    pub fn statement(self, written: Written, judge: &mut Judge) -> OrErrors<Stated> {
        let elaborated =
            self.elaborate(written, Reading::Plain).map_err(|errors| self.with_advice(errors, written, judge));
        let Elaborated { definition, statement, mut proof, narrowed, .. } = elaborated?;
        let mut basis = None;
        if let Some(proof) = &mut proof {
            let judgement = judge.judge(self, &statement, proof);
            let steps = self.open_steps(written, &judgement)?;
            basis = Some(Rc::new(Basis::new(written.name, judgement, Reliance::of(proof), steps, narrowed)));
        }
        let has_quantifier = proof.is_none() && statement.formula.has_quantifier();
        let statement = Statement { binders: statement.binders, formula: statement.formula, basis };
        Ok(Stated { definition, has_quantifier, statement })
    }

    /// If the kernel refused the proof, every step is open.
    fn open_steps(self, written: Written, judgement: &Judgement) -> OrErrors<Vec<OpenStep>> {
        let gaps = judgement.theorem.gaps();
        let is_refused = gaps.iter().any(|gap| matches!(gap, Gap::Refused(_)));
        let name = |gap: &Gap| if let Gap::Step(name) | Gap::Solver(name) = gap { Some(*name) } else { None };
        let open: FxHashSet<StepName> = gaps.iter().filter_map(name).collect();
        if open.is_empty() && !is_refused {
            return Ok(Vec::new());
        }
        let mut steps = self.elaborate(written, Reading::Open(&|name| is_refused || open.contains(&name)))?.steps;
        steps.retain(|step| open.contains(&step.name) || !matches!(step.kind, StepKind::Solver(_)));
        for step in &mut steps {
            step.failure = judgement.failures.get(&step.name).cloned();
        }
        Ok(steps)
    }

    /// If holes are all that is wrong, says of each that has no quantifier whether `clearly` would fill it.
    fn with_advice(self, mut errors: Vec<Diagnostic>, written: Written, judge: &mut Judge) -> Vec<Diagnostic> {
        let Ok(Elaborated { statement, proof: Some(proof), holes, .. }) = self.elaborate(written, Reading::Filled)
        else {
            return errors;
        };
        let judgement = judge.judge(self, &statement, &proof);
        let is_checked = !judgement.theorem.gaps().iter().any(|gap| matches!(gap, Gap::Refused(_)));
        for error in errors.iter_mut().filter(|error| is_checked && error.hints.is_empty()) {
            let Some((_, step)) = holes.iter().find(|(span, _)| *span == error.span()) else { continue };
            let advice = match judgement.failures.get(step) {
                None => "`clearly` proves this.",
                Some(failure) if failure.is_model_lawful => {
                    "This does not follow from the facts in scope that have no quantifier.\n\
                     It needs another, such as an instance of a hypothesis, perhaps under `contradiction`;\n\
                     or else an earlier choice was wrong."
                }
                Some(_) => "`clearly` alone does not prove this. It may need a lemma, or an instance of a hypothesis.",
            };
            error.hints.push(advice.to_owned());
        }
        errors
    }

    pub fn elaborate(self, written: Written, reading: Reading) -> OrErrors<Elaborated> {
        let mut prover = self.prover();
        match reading {
            Reading::Plain => {}
            Reading::Open(is_open) => prover.is_open = is_open,
            Reading::Filled => prover.filled_holes = Some(Vec::new()),
        }
        prover.checker.defining = Some(written.name.name.clone());
        let mut binders: Vec<(Pattern, Type)> = Vec::new();
        for parameter in parameters(written.binders).into_iter().take(limits::NESTING + 1) {
            let ty = prover.checker.unknown();
            binders.push((prover.variables(parameter, &ty, "x").0, ty));
        }
        let body = Body::read(&mut prover, written);
        let holes = prover.filled_holes.take().unwrap_or_default();
        let mut steps = std::mem::take(&mut prover.steps);
        let (Body { formula, mut proof, program, ty, own_types }, checker) = self.finish(prover, body)?;

        // An abbreviation's type shows none of its quantifiers', yet must be general in them too.
        let mut types = vec![Type::curried(binders.iter().map(|(_, ty)| ty.clone()), ty)];
        types.extend(formula.quantified_types().cloned());
        let term = Term::lambdas(binders.iter().map(|(pattern, _)| pattern.clone()), program);
        let (mut schemes, (term, formula)) =
            checker.conclude(written.name.span, (&types, Generalise::All), |mut close| {
                for (_, ty) in &mut binders {
                    *ty = close(ty);
                }
                for step in &mut steps {
                    step.claim = step.claim.map_types(close);
                }
                if let Some(proof) = &mut proof {
                    proof.close(close);
                }
                (term.map_types(&mut close), formula.map_types(close))
            })?;
        let scheme = schemes.swap_remove(0);
        let general = |step: OpenStep| OpenStep { claim: step.claim.general_in(&scheme.variables, &step.text), ..step };
        let steps = steps.into_iter().map(general).collect();
        let narrowed = own_types.and_then(|own| own.narrowed_in(&formula));
        let narrowed =
            narrowed.map(|ty| TypePrinter { unicode: false, aliases: true, width: 200 }.ty(&ty, &scheme.variables));
        let statement = kernel::Statement { type_variables: scheme.variables.clone(), binders, formula };
        Ok(Elaborated { definition: Checked { term, scheme }, statement, proof, steps, holes, narrowed })
    }
}

/// What follows an item's binders, with open types.
struct Body {
    formula: Formula,
    proof: Option<Proof>,
    program: Term,
    ty: Type,
    own_types: Option<OwnTypes>,
}

impl Body {
    fn read(prover: &mut Prover, written: Written) -> Option<Body> {
        let formula = prover.formula(written.formula)?;
        let Some(proof) = written.proof else {
            let program = formula.as_atom().cloned().unwrap_or_else(|| Term::truth(false));
            return Some(Body { formula, proof: None, program, ty: Type::bool(), own_types: None });
        };
        let own_types = Some(OwnTypes::of(&formula, &mut prover.checker));
        let proof = prover.prove(proof, Some(&formula))?;
        if prover.is_incomplete || prover.checker.has_faults() {
            return None;
        }
        let mut builder = Builder::new(&mut prover.workspace);
        let program = builder.program(&proof)?;
        let ty = builder.game(&formula)?.program_type();
        Some(Body { formula, proof: Some(proof), program, ty, own_types })
    }
}
