//! Formulas, proofs, and the programs in them: surface tree in, core terms out.
//!
//! `game` says what a `formula` means. `checking` turns the text of a proof into a `proof` in natural deduction, and
//! `extraction` turns that into an ordinary term. The kernel judges the proof. A step that it leaves open joins the
//! theorem's `basis`, with a `claim` to test when it runs.

mod basis;
mod builder;
mod checking;
mod claim;
mod extraction;
mod formula;
mod game;
mod judging;
mod names;
mod narrowing;
mod proof;
mod reliance;
mod statement;
mod substitution;
mod tidy;

pub use basis::{Basis, OpenStep, StepKind};
pub use checking::{WORDS, Word, is_formula};
pub use claim::Claim;
pub use judging::{Judge, Memory};
#[cfg(test)]
pub use statement::Elaborated;
pub use statement::{Reading, Stated, Statements, Written};
pub use tidy::tidied;

use crate::core::{Term, TermKind, Type, Variable};
use crate::limits;
use crate::source::{Diagnostic, Name, Span};
use crate::syntax::tree::{Binder, BinderKind, Expr, ExprKind, Identifier, Quantifier, TypeExpr, TypeKind};
use crate::types::{Checked, Checker, Context, Generalise, OrErrors, is_variable_name};
use builder::{Builder, Component};
use checking::Prover;
use formula::{Formula, Shape};
use names::DistinctNames;

/// What an item with a formula is checked against.
#[derive(Clone, Copy)]
pub struct Logic<'a> {
    pub context: Context<'a>,
    pub statements: &'a Statements,
    pub item: Span,
}

/// What `:dialectica` shows. The types use the variables of the matrix's scheme.
pub struct Interpretation {
    pub challenge: Vec<(Variable, Type)>,
    pub answer: Vec<(Variable, Type)>,
    pub matrix: Checked,
}

impl<'a> Logic<'a> {
    /// A formula to test. It must have no answer to give.
    pub fn claim(self, expr: &Expr) -> OrErrors<Claim> {
        let mut prover = self.prover();
        let claim = prover.formula(expr).and_then(|formula| {
            let mut builder = Builder::new(&mut prover.workspace);
            let game = builder.game(&formula)?;
            if let Some(component) = game.answer.first() {
                prover.checker.report(untestable(expr.span, &component.name));
                return None;
            }
            let variable = |(component, name): (&Component, Name)| (builder.variable(&name), component.ty.clone());
            let names = self.names_of_variables(&formula, &game.challenge);
            let variables: Vec<(Variable, Type)> = game.challenge.iter().zip(names).map(variable).collect();
            let challenge: Vec<Term> = variables.iter().map(|(variable, _)| Term::local(variable)).collect();
            let verdict = claim::verdict(&builder.matrix(&formula, &challenge, &[])?);
            Some(Claim { variables, verdict, type_variables: Vec::new() })
        });
        let (claim, mut checker) = self.ended(prover, claim)?;
        let mut body = expr;
        while let ExprKind::Quantified(.., inner) = &*body.kind {
            body = inner;
        }
        let mut types: Vec<Type> = claim.variables.iter().map(|(_, ty)| ty.clone()).collect();
        types.push(self.type_variables_in(body, &mut checker));
        let (schemes, claim) =
            checker.conclude(expr.span, (&types, Generalise::All), |close| claim.map_types(close))?;
        Ok(claim.general_in(&schemes[0].variables, &self.context.text[body.span.range()]))
    }

    /// Names under which a counterexample can be pasted before the body of the claim. Of the quantifiers in front, the
    /// innermost of a name keeps it. No other variable may hide what the formula mentions.
    fn names_of_variables(self, formula: &Formula, challenge: &[Component]) -> Vec<Name> {
        let mut in_front = 0;
        let mut body = formula;
        while let Shape::Quantified(Quantifier::Forall, _, _, inner) = body.written() {
            in_front += 1;
            body = inner;
        }
        let mut names = DistinctNames::within(self.context.scope);
        let keeps_name: Vec<bool> =
            challenge[..in_front].iter().rev().map(|component| names.take(&component.name)).collect();
        self.take_globals(formula, &mut names);
        let keeps_name = keeps_name.into_iter().rev().chain(std::iter::repeat(false));
        let name = |(component, keeps): (&Component, bool)| {
            if keeps { component.name.clone() } else { names.take_variant(&component.name) }
        };
        challenge.iter().zip(keeps_name).map(name).collect()
    }

    /// Takes the name of each definition and primitive in the formula.
    fn take_globals(self, formula: &Formula, names: &mut DistinctNames) {
        let mut take = |term: &Term| {
            for part in term.subterms() {
                match part.kind() {
                    TermKind::Global(id, _) => _ = names.take(&self.context.program[*id].name),
                    TermKind::Primitive(primitive, _) => _ = names.take(&primitive.info().name.into()),
                    _ => {}
                }
            }
            term.clone()
        };
        formula.map(&mut take, &mut Type::clone);
    }

    /// The tuple of the type variables that `expr` may name. They are general, even if no variable has them in its type.
    fn type_variables_in(self, expr: &Expr, checker: &mut Checker) -> Type {
        let mut names = crate::print::names_in(&self.context.text[expr.span.range()]);
        names.retain(|name| is_variable_name(name) && self.context.scope.aliases.get(name).is_none());
        let mut types = Vec::new();
        for name in names.into_iter().take(limits::NESTING / 2) {
            let written = TypeExpr::new(expr.span, TypeKind::Named(Identifier { name, span: expr.span }, Vec::new()));
            let ty = checker.unknown();
            checker.parameter((&Binder::new(expr.span, BinderKind::Wildcard), Some(&written)), &ty);
            types.push(ty);
        }
        Type::tuple(types)
    }

    pub fn interpretation(self, expr: &Expr) -> OrErrors<Interpretation> {
        let mut prover = self.prover();
        let read = prover.formula(expr).and_then(|formula| {
            let mut names = DistinctNames::within(self.context.scope);
            self.take_globals(&formula, &mut names);
            let mut builder = Builder::for_reading(&mut prover.workspace, names);
            let game = builder.game(&formula)?;
            let variables: Vec<(Variable, Type)> = game
                .challenge
                .iter()
                .chain(&game.answer)
                .map(|component| (builder.variable(&component.name), component.ty.clone()))
                .collect();
            let terms: Vec<Term> = variables.iter().map(|(variable, _)| Term::local(variable)).collect();
            let (challenge, answer) = terms.split_at(game.challenge.len());
            Some((builder.matrix(&formula, challenge, answer)?, variables, challenge.len()))
        });
        let ((matrix, variables, challenges), mut checker) = self.ended(prover, read)?;
        let mut types: Vec<Type> = variables.iter().map(|(_, ty)| ty.clone()).collect();
        types.extend([self.type_variables_in(expr, &mut checker), Type::bool()]);
        let (mut schemes, term) =
            checker.conclude(expr.span, (&types, Generalise::All), |mut close| matrix.map_types(&mut close))?;
        let matrix = Checked { term, scheme: schemes.pop().expect("the matrix has a type") };
        let mut challenge: Vec<(Variable, Type)> =
            variables.into_iter().zip(schemes).map(|((it, _), scheme)| (it, scheme.ty)).collect();
        Ok(Interpretation { answer: challenge.split_off(challenges), challenge, matrix })
    }

    fn prover(self) -> Prover<'a> {
        Prover::new(Checker::new(self.context), self.statements, &self.context.text[self.item.range()])
    }

    /// The result and the checker to conclude it with, or else the item's errors.
    fn ended<'p, T>(self, mut prover: Prover<'p>, result: Option<T>) -> OrErrors<(T, Checker<'p>)> {
        prover.report_holes();
        if prover.workspace.is_spent() {
            let label =
                format!("the limits are {} parts in all, and {} in a type", limits::PROOF_STEPS, limits::TYPE_SIZE);
            let error = Diagnostic::new("the formulas here, or their programs, grow too large", self.item, label);
            prover.checker.give_up(error.hint("Prove its parts as theorems of their own."));
        }
        match result.filter(|_| !prover.workspace.is_spent()) {
            Some(result) => Ok((result, prover.checker)),
            None => {
                Err(prover.checker.conclude(self.item, (&[], Generalise::NoMore), |_| ()).err().unwrap_or_default())
            }
        }
    }
}

fn untestable(span: Span, answer: &str) -> Diagnostic {
    let wanted = if answer == "side" { "a side of an `∨`".to_owned() } else { format!("a value for `{answer}`") };
    Diagnostic::new("this claim has an `∃` to answer, so it cannot be tested", span, format!("it asks for {wanted}"))
        .note("A test can try the values of a `∀`, but cannot search without end. A `∀` in a premise, or under `¬`, is an `∃`.")
        .hint("Prove it as a `theorem`, which finds the answer; or put a term in its place, or a bound: `any P [0..n]`.")
}
