//! Formulas, proofs, and the programs in them: surface tree in, core terms out.
//!
//! `game` says what a `formula` means. `checking` turns the text of a proof into a `proof` in natural deduction, and
//! `extraction` turns that into an ordinary term. What a proof only asserts becomes a `claim`, to be tested when it runs.

mod checking;
mod claim;
mod code;
mod extraction;
mod formula;
mod game;
mod proof;
mod substitution;

pub use checking::{WORDS, Word, is_formula};
pub use claim::{Claim, TestedStep};
#[cfg(test)]
pub use extraction::IS_CONTRACTION_BROKEN;
pub use formula::{Statement, Statements};

use crate::core::{Pattern, Scheme, Term, Type, TypeKind, Variable};
use crate::limits;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::tree::{Binder, Expr, Identifier};
use crate::types::{Checked, Checker, Context, Generalise, OrErrors, parameters};
use checking::Prover;
use code::{Code, Slot};
use substitution::DistinctNames;

/// What an item with a formula is checked against.
#[derive(Clone, Copy)]
pub struct Logic<'a> {
    pub context: Context<'a>,
    pub statements: &'a Statements,
    pub item: Span,
}

/// A `theorem` or a `formula`.
pub struct Stated {
    /// The extracted program. For an abbreviation with no quantifier, the function that decides it.
    pub definition: Checked,
    pub has_quantifier: bool,
    pub statement: Statement,
    pub steps: Vec<TestedStep>,
}

/// What `:dialectica` shows. The types use the variables of the matrix's scheme.
pub struct Interpretation {
    pub challenge: Vec<(Name, Type)>,
    pub answer: Vec<(Name, Type)>,
    pub matrix: Checked,
}

impl<'a> Logic<'a> {
    /// A theorem, or without a proof an abbreviation.
    pub fn statement(
        self,
        name: &Identifier,
        binders: &[Binder],
        formula: &Expr,
        proof: Option<&Expr>,
    ) -> OrErrors<Stated> {
        let mut prover = self.prover();
        prover.checker.defining = Some(name.name.clone());
        let mut bound: Vec<(Pattern, Type)> = Vec::new();
        for parameter in parameters(binders).into_iter().take(limits::NESTING + 1) {
            let ty = prover.checker.unknown();
            bound.push((prover.variables(parameter, &ty, "x").0, ty));
        }
        let stated = prover.formula(formula).and_then(|formula| {
            let Some(proof) = proof else {
                return Some((formula.as_atom().cloned().unwrap_or_else(|| Term::truth(false)), Type::bool(), formula));
            };
            let proof = prover
                .prove(proof, Some(&formula))
                .filter(|_| !prover.is_incomplete && !prover.checker.has_faults())?;
            let mut code = Code::new(&mut prover.supply);
            Some((code.program(&proof)?, code.game(&formula)?.program_type(), formula))
        });
        let (basis, steps) = (proof.map(|_| std::mem::take(&mut prover.basis)), std::mem::take(&mut prover.steps));
        let ((body, ty, formula), checker) = self.ended(prover, stated)?;
        // An abbreviation's type shows none of its quantifiers', yet must be general in them too.
        let mut types = vec![Type::curried(bound.iter().map(|(_, ty)| ty.clone()), ty)];
        formula.map(&mut Term::clone, &mut |ty| types.push_mut(ty.clone()).clone());
        let (mut schemes, (term, statement, steps)) =
            checker.conclude(name.span, (&types, Generalise::All), |mut close| {
                let term = Term::lambdas(bound.iter().map(|(pattern, _)| pattern.clone()), body).map_types(&mut close);
                let binders = bound.iter().map(|(pattern, ty)| (pattern.clone(), close(ty))).collect();
                let steps: Vec<TestedStep> =
                    steps.into_iter().map(|step| TestedStep { claim: step.claim.map_types(close), ..step }).collect();
                (term, Statement { binders, formula: formula.map_types(close), basis }, steps)
            })?;
        let scheme = schemes.swap_remove(0);
        let steps =
            steps.into_iter().map(|step| TestedStep { claim: at_defaults(&step.claim, &scheme), ..step }).collect();
        let has_quantifier = proof.is_none() && formula.as_atom().is_none();
        Ok(Stated { definition: Checked { term, scheme }, has_quantifier, statement, steps })
    }

    /// A formula to test. It must have no answer to give.
    pub fn claim(self, expr: &Expr) -> OrErrors<Claim> {
        let mut prover = self.prover();
        let claim = prover.formula(expr).and_then(|formula| {
            let mut code = Code::new(&mut prover.supply);
            let (game, mut names) = (code.game(&formula)?, DistinctNames::default());
            if let Some(slot) = game.answer.first() {
                prover.checker.report(untestable(expr.span, &slot.name));
                return None;
            }
            let variable = |slot: &Slot| (code.variable(&names.of(&slot.name)), slot.ty.clone());
            let variables: Vec<(Variable, Type)> = game.challenge.iter().map(variable).collect();
            let challenge: Vec<Term> = variables.iter().map(|(variable, _)| Term::local(variable)).collect();
            Some(Claim { variables, verdict: claim::verdict(&code.matrix(&formula, &challenge, &[])?) })
        });
        let (claim, checker) = self.ended(prover, claim)?;
        Ok(checker.conclude(expr.span, (&[], Generalise::NoMore), |close| claim.map_types(close))?.1)
    }

    pub fn interpretation(self, expr: &Expr) -> OrErrors<Interpretation> {
        let mut prover = self.prover();
        let read = prover.formula(expr).and_then(|formula| {
            let mut code = Code::for_reading(&mut prover.supply);
            let game = code.game(&formula)?;
            let variables: Vec<(Variable, Type)> = game
                .challenge
                .iter()
                .chain(&game.answer)
                .map(|slot| (code.variable(&slot.name), slot.ty.clone()))
                .collect();
            let terms: Vec<Term> = variables.iter().map(|(variable, _)| Term::local(variable)).collect();
            let (challenge, answer) = terms.split_at(game.challenge.len());
            Some((code.matrix(&formula, challenge, answer)?, variables, challenge.len()))
        });
        let ((matrix, variables, challenges), checker) = self.ended(prover, read)?;
        let types: Vec<Type> = variables.iter().map(|(_, ty)| ty.clone()).chain([Type::bool()]).collect();
        let (mut schemes, term) =
            checker.conclude(expr.span, (&types, Generalise::All), |mut close| matrix.map_types(&mut close))?;
        let matrix = Checked { term, scheme: schemes.pop().expect("the matrix has a type") };
        let mut challenge: Vec<(Name, Type)> =
            variables.into_iter().zip(schemes).map(|((it, _), scheme)| (it.name, scheme.ty)).collect();
        Ok(Interpretation { answer: challenge.split_off(challenges), challenge, matrix })
    }

    fn prover(self) -> Prover<'a> {
        Prover::new(Checker::new(self.context), self.statements, !self.context.text[self.item.range()].is_ascii())
    }

    /// The result and the checker to conclude it with, or else the item's errors.
    fn ended<T>(self, mut prover: Prover<'a>, result: Option<T>) -> OrErrors<(T, Checker<'a>)> {
        prover.report_holes();
        if prover.supply.is_spent() {
            let label =
                format!("the limits are {} parts in all, and {} in a type", limits::PROOF_STEPS, limits::TYPE_SIZE);
            let error = Diagnostic::new("the formulas here, or their programs, grow too large", self.item, label);
            prover.checker.give_up(error.hint("Prove its parts as theorems of their own."));
        }
        match result.filter(|_| !prover.supply.is_spent()) {
            Some(result) => Ok((result, prover.checker)),
            None => {
                Err(prover.checker.conclude(self.item, (&[], Generalise::NoMore), |_| ()).err().unwrap_or_default())
            }
        }
    }
}

/// A type variable is tested at `Nat`, or at `Bool` if it is compact.
fn at_defaults(claim: &Claim, scheme: &Scheme) -> Claim {
    let default =
        |index: usize| Type::new(if scheme.variables[index].classes.compact { TypeKind::Bool } else { TypeKind::Nat });
    claim.map_types(&mut |ty| ty.substitute(&default))
}

fn untestable(span: Span, answer: &str) -> Diagnostic {
    let wanted = if answer == "side" { "a side of an `∨`".to_owned() } else { format!("a value for `{answer}`") };
    Diagnostic::new("this claim has an `∃` to answer, so it cannot be tested", span, format!("it asks for {wanted}"))
        .note("A test can try the values of a `∀`, but cannot search without end. A `∀` in a premise, or under `¬`, is an `∃`.")
        .hint("Prove it as a `theorem`, which finds the answer; or put a term in its place, or a bound: `any P [0..n]`.")
}
