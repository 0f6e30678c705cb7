//! Checks whole items, and settles what was left open in them.

use super::export::{Exporter, Generalise};
use super::expression::placeholder;
use super::mismatch::{Origin, Reason};
use super::store::{BOOL, Head, Ty};
use super::{Checker, Context, Hole, Referent};
use crate::core::{Scheme, Term, Type};
use crate::limits;
use crate::source::{Diagnostic, Severity, Span};
use crate::syntax::tree::{Binder, Expr, Function, Identifier, ItemKind, TypeExpr};

/// A term and its type. The types inside the term use the scheme's variables.
#[derive(Clone, Debug)]
pub struct Checked {
    pub term: Term,
    pub scheme: Scheme,
}

/// The sequence of rows, and for each column a function of the row, with the type of its result.
pub struct CheckedTable {
    pub rows: Checked,
    pub columns: Vec<Checked>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Constrained variables take their defaults.
    Run,
    ShowType,
}

pub type OrErrors<T> = Result<T, Vec<Diagnostic>>;

impl Context<'_> {
    pub fn definition(self, name: &Identifier, function: &Function) -> OrErrors<Checked> {
        self.minding_lets(|context| {
            let mut checker = Checker::new(context);
            checker.defining = Some(name.name.clone());
            let (term, ty) = checker.infer_function(name.span, function);
            checker.notice(name.span, ty, || Referent::Value(name.name.clone()));
            Ok(checker.finish(name.span, vec![(term, ty)], Generalise::All)?.remove(0))
        })
    }

    pub fn term(self, expr: &Expr, purpose: Purpose) -> OrErrors<Checked> {
        self.minding_lets(|context| {
            let mut checker = Checker::new(context);
            let inferred = checker.infer(expr);
            let generalise = if purpose == Purpose::Run { Generalise::Unconstrained } else { Generalise::All };
            Ok(checker.finish(expr.span, vec![inferred], generalise)?.remove(0))
        })
    }

    /// Reads the text, which should be one term.
    pub fn whole_text(self, purpose: Purpose) -> Option<Checked> {
        let ItemKind::Term(term) = crate::syntax::parse(self.text).next()?.kind else { return None };
        self.term(&term, purpose).ok()
    }

    pub fn assertion(self, expr: &Expr) -> OrErrors<Checked> {
        self.minding_lets(|context| {
            let mut checker = Checker::new(context);
            let term = checker.check(expr, BOOL, &Origin::At(expr.span, Reason::Assertion));
            // The sides of a comparison may be shown, so every variable gets a type.
            Ok(checker.finish(expr.span, vec![(term, BOOL)], Generalise::NoMore)?.remove(0))
        })
    }

    pub fn table(self, binder: &Binder, rows: &Expr, columns: &[Expr]) -> OrErrors<CheckedTable> {
        self.minding_lets(|context| {
            let mut checker = Checker::new(context);
            let row = checker.store.fresh();
            let sequence = checker.store.seq(row);
            let mut terms = vec![(checker.check(rows, sequence, &Origin::At(rows.span, Reason::Rows)), sequence)];
            for column in columns {
                let cell = checker.store.fresh();
                let function = checker.store.binary(Head::Arrow, row, cell);
                terms.push((
                    checker.check_lambda(column.span, &[(binder, None)], None, column, function, &Origin::Nowhere),
                    cell,
                ));
            }
            let mut columns = checker.finish(rows.span, terms, Generalise::Unconstrained)?;
            Ok(CheckedTable { rows: columns.remove(0), columns })
        })
    }

    pub fn alias(self, name: &Identifier, parameters: &[Identifier], body: &TypeExpr) -> OrErrors<Scheme> {
        let mut checker = Checker::new(self);
        for parameter in parameters.iter().take(limits::NESTING + 1) {
            if checker.rigid.iter().any(|(earlier, _)| *earlier == parameter.name) {
                checker.report(Diagnostic::new(
                    format!("`{}` is a parameter twice", parameter.name),
                    parameter.span,
                    "again",
                ));
            }
            checker.declare_rigid(parameter);
        }
        let ty = checker.annotation(body);
        if let Some((stray, _)) = checker.rigid.get(parameters.len()) {
            let error = Diagnostic::new(
                format!("`{stray}` is not a parameter of this alias"),
                body.span,
                format!("this mentions `{stray}`"),
            );
            let hint = if *stray == name.name {
                "An alias cannot mention itself: types are finite.".to_owned()
            } else {
                format!("Write `type {} {stray} = ...`.", name.name)
            };
            checker.report(error.hint(hint));
        }
        checker.settle_classes();
        checker.answer_probe();
        let mut exporter = Exporter::new(&checker.store, &checker.rigid, Generalise::All);
        // Variables are numbered as they are exported, so this keeps the parameters in their order.
        for &(_, parameter) in &checker.rigid {
            exporter.export(parameter);
        }
        let scheme = Scheme { ty: exporter.export(ty), variables: exporter.variables };
        if checker.store.is_exhausted() || scheme.ty.size() > limits::TYPE_SIZE {
            checker.report(too_large(name.span));
        }
        // A rejected alias in the body leaves a variable that is no parameter. That error has been reported.
        if checker.errors.is_empty() && scheme.variables.len() == parameters.len() {
            Ok(scheme)
        } else {
            Err(checker.errors)
        }
    }
}

impl Checker<'_> {
    fn finish(self, span: Span, terms: Vec<(Term, Ty)>, generalise: Generalise) -> OrErrors<Vec<Checked>> {
        let types: Vec<Type> = terms.iter().map(|&(_, ty)| placeholder(ty)).collect();
        let (schemes, terms) = self.conclude(span, (&types, generalise), |mut close| {
            terms.iter().map(|(term, _)| term.map_types(&mut close)).collect::<Vec<Term>>()
        })?;
        Ok(terms.into_iter().zip(schemes).map(|(term, scheme)| Checked { term, scheme }).collect())
    }

    /// Settles classes and holes, and gives the item's errors if it has any.
    pub(super) fn settle(&mut self, span: Span) -> OrErrors<()> {
        if self.store.is_exhausted() {
            self.give_up(too_large(span));
        }
        self.settle_classes();
        self.answer_probe();
        for hole in std::mem::take(&mut self.holes) {
            self.report(self.describe_hole(&hole));
        }
        self.errors.sort_by_key(|error| error.span().start);
        if self.errors.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.errors)) }
    }

    fn describe_hole(&self, hole: &Hole) -> Diagnostic {
        let mut types = self.describer();
        let ty = types.show(hole.ty);
        let title = format!("the hole `{}` has type `{ty}`", hole.name);
        let error = Diagnostic::new(title, hole.span, "this part is yet to be written").severity(Severity::Hole);
        let lines: String = hole
            .locals
            .iter()
            .rev()
            .map(|local| format!("\n  {} : {}", local.variable.name, types.show(local.ty)))
            .collect();
        if lines.is_empty() { error } else { error.note(format!("These local names can be used here:{lines}")) }
    }
}

pub(super) fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new("a type here is too large", span, format!("the limit is {} parts", limits::TYPE_SIZE))
        .note("A type can double in size with each definition or `let` that uses the one before it twice.")
}
