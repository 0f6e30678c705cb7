//! A formula as variables and a matrix: shown by `:dialectica`, and tested by `:check` and `assert`.

use super::Logic;
use super::builder::{Builder, Component};
use super::checking::Prover;
use super::claim::{Claim, verdict};
use super::formula::{Formula, Shape};
use super::game::{Game, SIDE};
use super::names::DistinctNames;
use crate::core::{Term, TermKind, Type, Variable};
use crate::limits;
use crate::print::names_in;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Expr, ExprKind, Identifier, Quantifier};
use crate::types::{Checked, Checker, Generalise, OrErrors, is_variable_name};

/// A variable for each component of a challenge and an answer, and the matrix in terms of them.
///
/// Once the item is concluded the matrix has a scheme, whose variables the other types use too.
pub struct Interpretation<Matrix = Checked> {
    pub challenge: Vec<(Variable, Type)>,
    pub answer: Vec<(Variable, Type)>,
    pub matrix: Matrix,
}

impl Interpretation<Term> {
    fn types(&self) -> Vec<Type> {
        self.challenge.iter().chain(&self.answer).map(|(_, ty)| ty.clone()).collect()
    }

    fn map_types(&self, mut change: &mut dyn FnMut(&Type) -> Type) -> Interpretation<Term> {
        let mut changed = |(variable, ty): &(Variable, Type)| (variable.clone(), change(ty));
        Interpretation {
            challenge: self.challenge.iter().map(&mut changed).collect(),
            answer: self.answer.iter().map(&mut changed).collect(),
            matrix: self.matrix.map_types(&mut change),
        }
    }
}

impl Builder<'_> {
    fn interpret(&mut self, formula: &Formula, game: &Game) -> Option<Interpretation<Term>> {
        let mut variable = |component: &Component| (self.variable(&component.name), component.ty.clone());
        let challenge: Vec<_> = game.challenge.iter().map(&mut variable).collect();
        let answer: Vec<_> = game.answer.iter().map(&mut variable).collect();
        let matrix = self.matrix(formula, &as_terms(&challenge), &as_terms(&answer))?;
        Some(Interpretation { challenge, answer, matrix })
    }
}

pub fn as_terms(variables: &[(Variable, Type)]) -> Vec<Term> {
    variables.iter().map(|(variable, _)| Term::local(variable)).collect()
}

impl Logic<'_> {
    /// What `:dialectica` shows.
    pub fn interpretation(self, expr: &Expr) -> OrErrors<Interpretation> {
        let mut prover = self.prover();
        let read = self.read_to_show(&mut prover, expr);
        self.concluded(prover, read, expr, expr)
    }

    /// A formula to test. It must have no answer to give.
    pub fn claim(self, expr: &Expr) -> OrErrors<Claim> {
        let mut prover = self.prover();
        let read = self.read_to_test(&mut prover, expr);
        let body = under_quantifiers(expr);
        let Interpretation { challenge, matrix, .. } = self.concluded(prover, read, expr, body)?;
        let claim = Claim::new(challenge, verdict(&matrix.term));
        Ok(claim.general_in(&matrix.scheme.variables, self.text(body.span)))
    }

    fn read_to_show(self, prover: &mut Prover, expr: &Expr) -> Option<Interpretation<Term>> {
        let formula = prover.formula(expr)?;
        let mut names = DistinctNames::within(self.context.scope);
        self.take_global_names(&formula, &mut names);
        let mut builder = Builder::for_reading(&mut prover.workspace, names);
        let game = builder.game(&formula)?;
        builder.interpret(&formula, &game)
    }

    fn read_to_test(self, prover: &mut Prover, expr: &Expr) -> Option<Interpretation<Term>> {
        let formula = prover.formula(expr)?;
        let mut builder = Builder::new(&mut prover.workspace);
        let mut game = builder.game(&formula)?;
        if let Some(asked) = game.answer.first() {
            prover.checker.report(untestable(expr.span, &asked.name));
            return None;
        }
        self.rename_for_pasting(&formula, &mut game.challenge);
        builder.interpret(&formula, &game)
    }

    /// Closes the types. The type variables that `naming` names stay general, even if no variable has them in its type.
    fn concluded(
        self,
        prover: Prover,
        read: Option<Interpretation<Term>>,
        expr: &Expr,
        naming: &Expr,
    ) -> OrErrors<Interpretation> {
        let (open, mut checker) = self.finish(prover, read)?;
        let mut general = open.types();
        general.push(self.type_variables_in(naming, &mut checker));
        general.push(Type::bool());
        let (mut schemes, closed) =
            checker.conclude(expr.span, (&general, Generalise::All), |close| open.map_types(close))?;
        let matrix = Checked { term: closed.matrix, scheme: schemes.pop().expect("`Bool` was given last") };
        Ok(Interpretation { challenge: closed.challenge, answer: closed.answer, matrix })
    }

    /// Gives the challenge names under which a counterexample can be pasted before the body of the claim. Of the
    /// quantifiers in front, the innermost of a name keeps it. No other variable may hide what the formula mentions.
    fn rename_for_pasting(self, formula: &Formula, challenge: &mut [Component]) {
        let mut names = DistinctNames::within(self.context.scope);
        let mut keeps_name = vec![false; challenge.len()];
        for index in (0..leading_foralls(formula)).rev() {
            keeps_name[index] = names.take(&challenge[index].name);
        }
        self.take_global_names(formula, &mut names);
        for (component, keeps_name) in challenge.iter_mut().zip(keeps_name) {
            if !keeps_name {
                component.name = names.take_variant(&component.name);
            }
        }
    }

    /// Takes the name of each definition and primitive in the formula.
    fn take_global_names(self, formula: &Formula, names: &mut DistinctNames) {
        for term in formula.subterms() {
            let name = match term.kind() {
                TermKind::Global(id, _) => self.context.program[*id].name.clone(),
                TermKind::Primitive(primitive, _) => primitive.info().name.into(),
                _ => continue,
            };
            names.take(&name);
        }
    }

    /// The tuple of the type variables that `expr` may name.
    fn type_variables_in(self, expr: &Expr, checker: &mut Checker) -> Type {
        let span = expr.span;
        let mut names = names_in(self.text(span));
        names.retain(|name| is_variable_name(name) && self.context.scope.aliases.get(name).is_none());
        let mut types = Vec::new();
        for name in names.into_iter().take(limits::NESTING / 2) {
            types.push(checker.type_named(&Identifier { name, span }));
        }
        Type::tuple(types)
    }
}

fn under_quantifiers(mut expr: &Expr) -> &Expr {
    while let ExprKind::Quantified(.., body) = &*expr.kind {
        expr = body;
    }
    expr
}

fn leading_foralls(mut formula: &Formula) -> usize {
    let mut count = 0;
    while let Shape::Quantified(Quantifier::Forall, _, _, body) = formula.written() {
        count += 1;
        formula = body;
    }
    count
}

fn untestable(span: Span, asked: &str) -> Diagnostic {
    let wanted = if asked == SIDE { "a side of an `∨`".to_owned() } else { format!("a value for `{asked}`") };
    Diagnostic::new("this claim has an `∃` to answer, so it cannot be tested", span, format!("it asks for {wanted}"))
        .note("A test can try the values of a `∀`, but cannot search without end. A `∀` in a premise, or under `¬`, is an `∃`.")
        .hint("Prove it as a `theorem`, which finds the answer; or put a term in its place, or a bound: `any P [0..n]`.")
}
