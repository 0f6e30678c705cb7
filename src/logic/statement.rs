//! The items `theorem` and `formula`.
//!
//! A theorem's proof goes to the kernel. If that leaves steps open, the proof is read once more, to put just those into words
//! and into claims that can be tested.

use super::Logic;
use super::basis::{Basis, OpenStep, StepKind};
use super::builder::Builder;
use super::checking::{FilledHole, Prover, Reading};
use super::formula::Formula;
use super::judging::{Judge, Judgement};
use super::narrowing::OwnTypes;
use super::proof::Proof;
use super::reliance::Reliance;
use crate::core::{DefinitionId, Pattern, Term, Type, TypePrinter, Variable};
use crate::kernel::{self, Gap};
use crate::limits;
use crate::search::Failure;
use crate::source::Diagnostic;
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

impl Statement {
    /// Whether its proof takes this variable of its binders for a solver.
    pub fn uses_as_solver(&self, variable: &Variable) -> bool {
        self.basis.as_ref().is_some_and(|basis| basis.theorem().solvers().contains(&variable.id))
    }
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

/// An item that has been checked and judged.
pub struct Stated {
    /// The extracted program. For an abbreviation with no quantifier, the function that decides it.
    pub definition: Checked,
    /// It is an abbreviation with a quantifier, and so is no term.
    pub has_quantifier: bool,
    pub statement: Statement,
}

/// An item with all its types, before the kernel has seen it.
pub struct ElaboratedStatement {
    pub definition: Checked,
    pub statement: kernel::Statement,
    pub proof: Option<Proof>,
    pub steps: Vec<OpenStep>,
    pub holes: Vec<FilledHole>,
    pub narrowed: Option<String>,
}

impl Logic<'_> {
    pub fn statement(self, written: Written, judge: &mut Judge) -> OrErrors<Stated> {
        let ElaboratedStatement { definition, statement, proof, narrowed, .. } =
            match self.elaborate(written, Reading::Plain) {
                Ok(elaborated) => elaborated,
                Err(errors) => return Err(self.with_advice(errors, written, judge)),
            };
        let mut basis = None;
        if let Some(mut proof) = proof {
            let judgement = judge.judge(self, &statement, &proof);
            basis = Some(Rc::new(Basis {
                name: written.name.name.clone(),
                name_span: written.name.span,
                steps: self.open_steps(written, &judgement)?,
                reliance: Reliance::of(&mut proof),
                judgement,
                narrowed,
            }));
        }
        let has_quantifier = basis.is_none() && statement.formula.has_quantifier();
        let statement = Statement { binders: statement.binders, formula: statement.formula, basis };
        Ok(Stated { definition, has_quantifier, statement })
    }

    /// The steps that the kernel left open. If it refused the proof, so are all that are not about a solver.
    fn open_steps(self, written: Written, judgement: &Judgement) -> OrErrors<Vec<OpenStep>> {
        let mut open = FxHashSet::default();
        for gap in judgement.theorem.gaps() {
            if let Gap::Step(name) | Gap::Solver(name) = gap {
                open.insert(*name);
            }
        }
        let is_refused = judgement.is_refused();
        if open.is_empty() && !is_refused {
            return Ok(Vec::new());
        }

        let is_open = |name| is_refused || open.contains(&name);
        let mut steps = self.elaborate(written, Reading::Open(&is_open))?.steps;
        steps.retain(|step| open.contains(&step.name) || !matches!(step.kind, StepKind::Solver(_)));
        for step in &mut steps {
            step.failure = judgement.failures.get(&step.name).cloned();
        }
        Ok(steps)
    }

    /// If holes are all that is wrong, says of each that has no quantifier whether `clearly` would fill it.
    fn with_advice(self, mut errors: Vec<Diagnostic>, written: Written, judge: &mut Judge) -> Vec<Diagnostic> {
        let Ok(ElaboratedStatement { statement, proof: Some(proof), holes, .. }) =
            self.elaborate(written, Reading::Filled)
        else {
            return errors;
        };
        let judgement = judge.judge(self, &statement, &proof);
        if judgement.is_refused() {
            return errors;
        }
        // A hole whose goal has a quantifier has its hint already.
        for error in errors.iter_mut().filter(|error| error.hints.is_empty()) {
            if let Some(hole) = holes.iter().find(|hole| hole.span == error.span()) {
                error.hints.push(advice(judgement.failures.get(&hole.step)).to_owned());
            }
        }
        errors
    }

    pub fn elaborate(self, written: Written, reading: Reading) -> OrErrors<ElaboratedStatement> {
        let mut prover = self.prover();
        prover.reading = reading;
        prover.checker.defining = Some(written.name.name.clone());
        let draft = Draft::read(&mut prover, written);
        let holes = std::mem::take(&mut prover.filled_holes);
        let (mut draft, checker) = self.finish(prover, draft)?;

        // An abbreviation's type shows none of its quantifiers', yet must be general in them too.
        let mut general = vec![draft.ty.clone()];
        general.extend(draft.formula.quantified_types().cloned());
        let (mut schemes, ()) =
            checker.conclude(written.name.span, (&general, Generalise::All), |close| draft.close(close))?;
        let scheme = schemes.swap_remove(0);

        let Draft { binders, formula, proof, term, steps, own_types, .. } = draft;
        let generalise =
            |step: OpenStep| OpenStep { claim: step.claim.general_in(&scheme.variables, &step.text), ..step };
        let steps = steps.into_iter().map(generalise).collect();
        let printer = TypePrinter { unicode: false, aliases: true, width: 200 };
        let narrowed = own_types.and_then(|own| own.narrowed_in(&formula)).map(|ty| printer.ty(&ty, &scheme.variables));
        let statement = kernel::Statement { type_variables: scheme.variables.clone(), binders, formula };
        Ok(ElaboratedStatement { definition: Checked { term, scheme }, statement, proof, steps, holes, narrowed })
    }
}

/// For a hole at which `clearly` was tried, with this result.
fn advice(failure: Option<&Failure>) -> &'static str {
    match failure {
        None => "`clearly` proves this.",
        Some(failure) if failure.is_model_lawful => {
            "This does not follow from the facts in scope that have no quantifier.\n\
             It needs another, such as an instance of a hypothesis, perhaps under `contradiction`;\n\
             or else an earlier choice was wrong."
        }
        Some(_) => "`clearly` alone does not prove this. It may need a lemma, or an instance of a hypothesis.",
    }
}

/// An item whose types are still open.
struct Draft {
    binders: Vec<(Pattern, Type)>,
    formula: Formula,
    proof: Option<Proof>,
    /// What the item's name will stand for, and its type.
    term: Term,
    ty: Type,
    steps: Vec<OpenStep>,
    own_types: Option<OwnTypes>,
}

impl Draft {
    fn read(prover: &mut Prover, written: Written) -> Option<Draft> {
        let mut binders = Vec::new();
        for parameter in parameters(written.binders).into_iter().take(limits::NESTING + 1) {
            let ty = prover.checker.unknown();
            let (pattern, _) = prover.bind_variables(parameter, &ty, "x");
            binders.push((pattern, ty));
        }
        let formula = prover.formula(written.formula)?;

        let mut proof = None;
        let mut own_types = None;
        let (body, result) = match written.proof {
            // With a quantifier it is never run, so any term will do.
            None => (formula.as_atom().cloned().unwrap_or_else(|| Term::truth(false)), Type::bool()),
            Some(text) => {
                own_types = Some(OwnTypes::of(&formula, &mut prover.checker));
                let checked = prover.prove(text, Some(&formula))?;
                let program = extracted(prover, &checked)?;
                proof = Some(checked);
                program
            }
        };
        let term = Term::lambdas(binders.iter().map(|(pattern, _)| pattern.clone()), body);
        let ty = Type::curried(binders.iter().map(|(_, ty)| ty.clone()), result);
        let steps = std::mem::take(&mut prover.steps);
        Some(Draft { binders, formula, proof, term, ty, steps, own_types })
    }

    fn close(&mut self, mut close: &mut dyn FnMut(&Type) -> Type) {
        for (_, ty) in &mut self.binders {
            *ty = close(ty);
        }
        for step in &mut self.steps {
            step.claim = step.claim.map_types(close);
        }
        if let Some(proof) = &mut self.proof {
            proof.close(close);
        }
        self.term = self.term.map_types(&mut close);
        self.formula = self.formula.map_types(close);
    }
}

/// The program of a proof that has no fault, and its type.
fn extracted(prover: &mut Prover, proof: &Proof) -> Option<(Term, Type)> {
    if prover.is_incomplete || prover.checker.has_faults() {
        return None;
    }
    let mut builder = Builder::new(&mut prover.workspace);
    let program = builder.program(proof)?;
    Some((program, builder.game(&proof.formula)?.program_type()))
}
