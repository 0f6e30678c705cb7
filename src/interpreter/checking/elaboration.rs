//! Gives each kind of item to the part of `types` or `logic` that checks it.
//!
//! This changes nothing and reads no file. So an editor's analysis does the same to one item, with a probe in the context.

use crate::core::Scheme;
use crate::interpreter::plan::{Action, Assertion};
use crate::logic::{Logic, Written, is_formula};
use crate::source::Span;
use crate::syntax::commands::{FormulaCommand, PromptCommand, TextCommand};
use crate::syntax::tree::{Binder, Expr, ExprKind, Identifier, Import, ItemKind};
use crate::types::{Binding, Checked, Context, OrErrors, Purpose, primitive_scheme};

/// An item with its types checked, by what is left to do with it.
pub enum Elaborated<'a> {
    /// Nothing but to run it.
    Action(OrErrors<Action>),
    Definition(&'a Identifier, OrErrors<Checked>),
    Alias(OrErrors<Scheme>),
    /// A theorem or formula, not yet checked: a check asks the kernel about it, and a probe does not.
    Statement(Written<'a>),
    Imports(&'a [Import]),
    /// With the place of its argument, which may name a module that has to be read.
    TextCommand(TextCommand, Span),
    PromptCommand(PromptCommand),
    Broken,
}

pub fn elaborate<'a>(item: &'a ItemKind, logic: Logic) -> Elaborated<'a> {
    let context = logic.context;
    let action = match item {
        ItemKind::Def { name, function, .. } => {
            return Elaborated::Definition(name, context.definition(name, function));
        }
        ItemKind::Alias { name, parameters, body, .. } => {
            return Elaborated::Alias(context.alias(name, parameters, body));
        }
        ItemKind::Statement { name, binders, formula, proof, .. } => {
            return Elaborated::Statement(Written { name, binders, formula, proof: proof.as_ref() });
        }
        ItemKind::Import(imports) => return Elaborated::Imports(imports),
        ItemKind::OnText(command, argument) => return Elaborated::TextCommand(*command, *argument),
        ItemKind::AtPrompt(command, _) => return Elaborated::PromptCommand(*command),
        ItemKind::Broken(_) => return Elaborated::Broken,

        ItemKind::Term(expr) => context.term(expr, Purpose::Run).map(Action::Evaluate),
        ItemKind::OnTerm(command, expr) => context.term(expr, Purpose::Run).map(|checked| Action::OnTerm {
            command: *command,
            checked,
            span: expr.span,
            scope: context.scope.clone(),
        }),
        ItemKind::TypeOf(expr) => type_to_show(expr, context).map(Action::Type),
        ItemKind::Table { binder, rows, columns } => table(binder, rows, columns, context),
        ItemKind::Assert(expr) => assertion(expr, logic),
        ItemKind::OnFormula(command, expr) => formula_command(*command, expr, logic),
    };
    Elaborated::Action(action)
}

/// A bare name keeps the letters that its author chose for its type variables.
fn type_to_show(expr: &Expr, context: Context) -> OrErrors<Scheme> {
    let inferred = context.term(expr, Purpose::ShowType)?.scheme;
    let ExprKind::Name(name) = &*expr.kind else { return Ok(inferred) };
    Ok(match context.scope.values.get(name) {
        Some(&Binding::Definition(id)) => context.program[id].scheme.clone(),
        Some(&Binding::Primitive(primitive)) if !primitive.is_overloaded() => (*primitive_scheme(primitive)).clone(),
        Some(Binding::Primitive(_) | Binding::Broken) | None => inferred,
    })
}

fn table(binder: &Binder, rows: &Expr, columns: &[Expr], context: Context) -> OrErrors<Action> {
    Ok(Action::Table {
        checked: context.table(binder, rows, columns)?,
        variable: binder.span,
        headings: columns.iter().map(|column| column.span).collect(),
    })
}

fn assertion(expr: &Expr, logic: Logic) -> OrErrors<Action> {
    let context = logic.context;
    if is_formula(expr, context) {
        Ok(Action::AssertClaim(logic.claim(expr)?, expr.span, context.scope.clone()))
    } else {
        Ok(Action::Assert(Assertion::new(expr, context.assertion(expr)?.term)))
    }
}

fn formula_command(command: FormulaCommand, expr: &Expr, logic: Logic) -> OrErrors<Action> {
    let scope = logic.context.scope.clone();
    Ok(match command {
        FormulaCommand::Check => Action::Check(logic.claim(expr)?, scope),
        FormulaCommand::Dialectica => Action::Dialectica(logic.interpretation(expr)?, scope),
    })
}
