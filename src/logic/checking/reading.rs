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
            ExprKind::Name(name) => {
                if matches!(context.scope.values.get(name), Some(&Binding::Definition(id)) if context.program[id].has_quantifier)
                {
                    return true;
                }
            }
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
                let [left, right] = [left, right].map(|side| deep(|| self.formula_in_chain(side, connectives + 1)));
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
            self.variables(parameter, &ty, "x");
        }
        let bound: Vec<_> = self.checker.locals().skip(outer).map(|(variable, ty)| (variable.clone(), ty)).collect();
        Some(
            bound
                .iter()
                .rfold(self.formula(body)?, |body, (variable, ty)| Formula::quantified(quantifier, variable, ty, body)),
        )
    }

    /// `not A`, an abbreviation with a quantifier, or else an atom.
    fn applied(&mut self, whole: &Expr, head: &Expr, arguments: &[Expr]) -> Option<Formula> {
        if let ExprKind::Name(name) = &*head.kind
            && let Resolved::Global(Binding::Definition(id)) = self.checker.resolve(name)
        {
            if self.checker.context.program[id].has_quantifier {
                let Instance { types, arguments: given, formula } = self.instance(id, head.span, arguments)?;
                if let Some(extra) = arguments.get(given.len()) {
                    return self.wrong_count(id, arguments.len(), extra.span);
                }
                let name = Term::new(TermKind::Global(id, types)).apply(given.into_iter().map(|it| it.term));
                return Some(Formula::new(Shape::Named(name, formula)));
            }
            if let ([negated], true) = (arguments, self.is_not(id)) {
                self.checker.instance(id, head.span);
                return self.formula(negated).map(Formula::negated);
            }
        }
        Some(Formula::atom(self.checker.term_of_type(
            whole,
            &Type::bool(),
            "a formula is wanted, or a term of type `Bool`",
        )))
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
            let is_solver = |id| statement.basis.as_ref().is_some_and(|it| it.theorem().solvers().contains(id));
            let term = match pattern {
                Pattern::Variable(variable) if is_solver(&variable.id) => self.solver(argument, &ty),
                _ => self.term(argument, &ty, reason),
            };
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
        self.fail(Diagnostic::new(
            format!("`{name}` takes {wanted}, one for each of its binders"),
            span,
            format!("here it has {given}"),
        ))
    }

    /// Brings a binder for a term into scope, with a variable for each `_`. Gives it as a pattern, and as a term.
    pub fn variables(&mut self, parameter: Parameter, ty: &Type, hint: &str) -> (Pattern, Term) {
        let pattern = self.checker.parameter(parameter, ty);
        self.named(&pattern, ty, hint, parameter.0.span)
    }

    fn named(&mut self, pattern: &Pattern, ty: &Type, hint: &str, span: Span) -> (Pattern, Term) {
        match pattern {
            Pattern::Variable(variable) => (pattern.clone(), Term::local(variable)),
            Pattern::Wildcard => {
                let variable = self.checker.add_variable(format!("_{hint}").into(), span, ty);
                ((&variable).into(), Term::local(&variable))
            }
            Pattern::Pair(first, second) => {
                let types = [self.checker.unknown(), self.checker.unknown()];
                self.checker.unify(ty, &Type::tuple(types.clone()));
                let [first, second] = [(first, &types[0]), (second, &types[1])]
                    .map(|(part, ty)| deep(|| self.named(part, ty, hint, span)));
                (Pattern::tuple([first.0, second.0]), Term::tuple([first.1, second.1]))
            }
        }
    }

    /// Notes that the variables of a `let` stand for its value.
    pub(super) fn define(&mut self, pattern: &Pattern, value: &Term) {
        self.locals
            .extend(Substitution::of(pattern, value).0.into_iter().map(|(id, value)| (id, Local::Defined(value))));
    }
}
