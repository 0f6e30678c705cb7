//! From the surface tree to formulas.

use super::{Local, Prover};
use crate::core::{DefinitionId, Operator, Pattern, Term, TermKind, Type};
use crate::limits;
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::Argument;
use crate::logic::substitution::Substitution;
use crate::source::{Diagnostic, Span, plural};
use crate::stack::deep;
use crate::syntax::tree::{Binder, Expr, ExprKind, Quantifier};
use crate::types::{Binding, Context, Parameter, Resolved, chain_too_long, parameters};

/// A theorem or an abbreviation, at types for its variables and terms for its binders.
pub struct Instance {
    pub types: Vec<Type>,
    pub arguments: Vec<Argument>,
    pub formula: Formula,
}

/// Whether `expr` has a quantifier where a formula may have one.
pub fn is_formula(expr: &Expr, context: Context) -> bool {
    let mut waiting = vec![expr];
    while let Some(expr) = waiting.pop() {
        match &*expr.kind {
            ExprKind::Quantified(..) => return true,
            ExprKind::Name(name) if names_formula(name, context) => return true,
            ExprKind::Binary(Operator::Implies | Operator::Or | Operator::And, _, left, right) => {
                waiting.extend([left, right])
            }
            ExprKind::Apply(head, arguments) => waiting.extend([head, &arguments[0]]),
            ExprKind::Let(_, _, body) => waiting.push(body),
            _ => {}
        }
    }
    false
}

/// Whether it is the name of an abbreviation with a quantifier.
fn names_formula(name: &str, context: Context) -> bool {
    matches!(context.scope.values.get(name), Some(&Binding::Definition(id)) if context.program[id].has_quantifier)
}

impl Prover<'_> {
    pub fn formula(&mut self, expr: &Expr) -> Option<Formula> {
        self.formula_in_chain(expr, 0)
    }

    /// `connectives` enclose it. A chain of them is long rather than deep, and has a limit of its own.
    fn formula_in_chain(&mut self, expr: &Expr, connectives: usize) -> Option<Formula> {
        match &*expr.kind {
            ExprKind::Binary(connective @ (Operator::Implies | Operator::Or | Operator::And), _, left, right) => {
                if connectives == limits::OPERATORS {
                    self.checker.give_up(chain_too_long(expr.span));
                    return None;
                }
                let left = deep(|| self.formula_in_chain(left, connectives + 1));
                let right = deep(|| self.formula_in_chain(right, connectives + 1));
                Some(Formula::connected(*connective, left?, right?))
            }
            ExprKind::Quantified(quantifier, _, binders, body) => {
                self.within(1, expr.span, |prover| prover.quantified(*quantifier, binders, body))
            }
            ExprKind::Let(binder, function, body) => self.within(1, expr.span, |prover| {
                let (pattern, _, value) = prover.checker.local_value(binder, function);
                let body = prover.formula(body)?;
                match body.as_atom() {
                    Some(atom) => Some(Formula::atom(Term::let_in(pattern, value, atom.clone()))),
                    None => body.under_let(&pattern, &value, &mut prover.workspace),
                }
            }),
            ExprKind::Apply(head, arguments) => {
                self.within(1, expr.span, |prover| prover.applied(expr, head, arguments))
            }
            _ => self.applied(expr, expr, &[]),
        }
    }

    fn quantified(&mut self, quantifier: Quantifier, binders: &[Binder], body: &Expr) -> Option<Formula> {
        let outer = self.checker.local_count();
        for parameter in parameters(binders) {
            let ty = self.checker.unknown();
            self.bind_variables(parameter, &ty, "x");
        }
        let bound: Vec<_> = self.checker.locals().skip(outer).map(|(variable, ty)| (variable.clone(), ty)).collect();
        let mut formula = self.formula(body)?;
        for (variable, ty) in bound.iter().rev() {
            formula = Formula::quantified(quantifier, variable, ty, formula);
        }
        Some(formula)
    }

    /// `not A`, an abbreviation with a quantifier, or else an atom.
    fn applied(&mut self, whole: &Expr, head: &Expr, arguments: &[Expr]) -> Option<Formula> {
        if let ExprKind::Name(name) = &*head.kind
            && let Resolved::Global(Binding::Definition(id)) = self.checker.resolve(name)
        {
            if self.checker.context.program[id].has_quantifier {
                return self.abbreviation(id, head.span, arguments);
            }
            if let [negated] = arguments
                && self.is_not(id)
            {
                // An editor learns of the name by this.
                self.checker.instance(id, head.span);
                return self.formula(negated).map(Formula::negated);
            }
        }
        let atom = self.checker.term_of_type(whole, &Type::bool(), "a formula is wanted, or a term of type `Bool`");
        Some(Formula::atom(atom))
    }

    fn abbreviation(&mut self, id: DefinitionId, name: Span, written: &[Expr]) -> Option<Formula> {
        let Instance { types, arguments, formula } = self.instance(id, name, written)?;
        if let Some(extra) = written.get(arguments.len()) {
            return self.wrong_count(id, written.len(), extra.span);
        }
        let arguments = arguments.into_iter().map(|argument| argument.term);
        let as_written = Term::new(TermKind::Global(id, types)).apply(arguments);
        Some(Formula::new(Shape::Named(as_written, formula)))
    }

    pub(super) fn is_not(&self, id: DefinitionId) -> bool {
        let definition = &self.checker.context.program[id];
        definition.in_prelude && &*definition.name == "not"
    }

    /// Any arguments past one for each binder are left alone.
    pub(super) fn instance(&mut self, id: DefinitionId, name: Span, written: &[Expr]) -> Option<Instance> {
        let statement = &self.statements[&id];
        let types = self.checker.instance(id, name);
        if written.len() < statement.binders.len() {
            return self.wrong_count(id, written.len(), name);
        }
        let mut substitution = Substitution::default();
        let mut arguments = Vec::new();
        for ((pattern, ty), argument) in statement.binders.iter().zip(written) {
            let reason = "its type is that of the binder that it is given for";
            let ty = ty.instantiate(&types);
            let term = match pattern {
                Pattern::Variable(variable) if statement.uses_as_solver(variable) => self.solver(argument, &ty),
                _ => self.term(argument, &ty, reason),
            };
            // The other arguments are still checked.
            let Some(term) = term else { continue };
            substitution.bind(pattern, &term);
            arguments.push(Argument { term, name: self.name_step() });
        }
        if arguments.len() < statement.binders.len() {
            return None;
        }
        let general = statement.formula.map_types(&mut |ty| ty.instantiate(&types));
        Some(Instance { formula: general.substituted(&mut substitution, &mut self.workspace)?, types, arguments })
    }

    fn wrong_count<T>(&mut self, id: DefinitionId, given: usize, span: Span) -> Option<T> {
        let name = &self.checker.context.program[id].name;
        let wanted = plural(self.statements[&id].binders.len(), "argument");
        let title = format!("`{name}` takes {wanted}, one for each of its binders");
        self.fail(Diagnostic::new(title, span, format!("here it has {given}")))
    }

    /// Brings a binder for a term into scope, and gives it as a pattern and as a term. Each `_` becomes `_stem`.
    pub fn bind_variables(&mut self, parameter: Parameter, ty: &Type, stem: &str) -> (Pattern, Term) {
        let (binder, _) = parameter;
        let pattern = self.checker.parameter(parameter, ty);
        self.name_wildcards(&pattern, ty, stem, binder.span)
    }

    fn name_wildcards(&mut self, pattern: &Pattern, ty: &Type, stem: &str, span: Span) -> (Pattern, Term) {
        match pattern {
            Pattern::Variable(variable) => (pattern.clone(), Term::local(variable)),
            Pattern::Wildcard => {
                let variable = self.checker.add_variable(format!("_{stem}").into(), span, ty);
                ((&variable).into(), Term::local(&variable))
            }
            Pattern::Pair(first, second) => {
                let first_type = self.checker.unknown();
                let second_type = self.checker.unknown();
                self.checker.unify(ty, &Type::tuple([first_type.clone(), second_type.clone()]));
                let (first, first_value) = deep(|| self.name_wildcards(first, &first_type, stem, span));
                let (second, second_value) = deep(|| self.name_wildcards(second, &second_type, stem, span));
                (Pattern::tuple([first, second]), Term::tuple([first_value, second_value]))
            }
        }
    }

    /// Notes that the variables of a `let` stand for its value.
    pub(super) fn define(&mut self, pattern: &Pattern, value: &Term) {
        for (id, part) in Substitution::of(pattern, value).into_values() {
            self.locals.insert(id, Local::Defined(part));
        }
    }
}
