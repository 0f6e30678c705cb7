//! The rules that use a formula: application and lemmas.

use super::introduction::VARIABLE;
use super::patterns::Unpacking;
use super::{Local, Prover, WORDS};
use crate::core::{DefinitionId, Operator};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Argument, Proof, Rule};
use crate::logic::substitution::Substitution;
use crate::source::{Diagnostic, Span};
use crate::stack::deep;
use crate::syntax::tree::{Binder, BinderKind, Expr, ExprKind, Function, Quantifier};
use crate::types::{Binding, Resolved};

impl Prover<'_> {
    pub(super) fn theorem(
        &mut self,
        span: Span,
        id: DefinitionId,
        name: Span,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let instance = self.instance(id, name, arguments)?;
        let statement = &self.statements[&id];
        let solvers = statement.basis.as_ref()?.theorem().solvers();
        for (((pattern, ty), argument), written) in statement.binders.iter().zip(&instance.arguments).zip(arguments) {
            let parts = Substitution::of(pattern, &argument.term);
            for (variable, ty) in pattern.typed_variables(ty).into_iter().filter(|(it, _)| solvers.contains(&it.id)) {
                let solver = Argument { term: parts.0[&variable.id].clone(), name: argument.name };
                self.solver_step(&solver, written.span, &ty.instantiate(&instance.types))?;
            }
        }
        let rest = &arguments[instance.arguments.len()..];
        self.apply(
            span,
            Proof::new(&instance.formula, Rule::Theorem(id, instance.types, instance.arguments)),
            rest,
            goal,
        )
    }

    /// Instances of `∀` and conclusions of `→`. The result must match the goal, if there is one.
    pub(super) fn apply(
        &mut self,
        span: Span,
        mut proof: Proof,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        for argument in arguments {
            let formula = proof.formula.clone();
            proof = if let Shape::Quantified(Quantifier::Forall, variable, ty, matrix) = formula.shape() {
                let value = self.term(argument, ty, VARIABLE)?;
                Proof::new(&matrix.at(variable, &value, &mut self.workspace)?, Rule::ForallElimination(proof, value))
            } else if let Some([premise, conclusion]) = self.sides(&formula, Operator::Implies) {
                // After an error in the premise, the conclusion is still known. Nothing is extracted then.
                let premise = self.prove(argument, Some(&premise)).unwrap_or_else(|| self.missing(&premise));
                Proof::new(&conclusion, Rule::ImpliesElimination(proof, premise))
            } else {
                let before = Span::new(
                    span.start,
                    span.start + self.checker.context.text[span.start..argument.span.start].trim_end().len(),
                );
                let error =
                    Diagnostic::new("only a proof of `∀` or `→` takes an argument", argument.span, "one too many");
                let error = error.label(before, format!("this proves `{}`", self.show(&formula)));
                return self.fail(error);
            };
        }
        match goal {
            Some(goal) if !self.matches(&proof.formula, goal) => self.mismatch(span, &proof.formula, goal),
            _ => Some(proof),
        }
    }

    /// Stands for a proof that was rejected.
    fn missing(&mut self, formula: &Formula) -> Proof {
        self.is_incomplete = true;
        Proof::new(formula, Rule::Presumably(self.name_step(), Vec::new()))
    }

    pub(super) fn have(
        &mut self,
        binder: &Binder,
        statement: Option<&Expr>,
        lemma: &Expr,
        body: &Expr,
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let lemma = match statement {
            Some(statement) => {
                self.formula(statement).map(|it| self.prove(lemma, Some(&it)).unwrap_or_else(|| self.missing(&it)))
            }
            None => self.prove(lemma, None),
        };
        let mut unpackings = Vec::new();
        let unpacked = lemma.and_then(|lemma| self.unpack(std::slice::from_ref(binder), lemma, &mut unpackings));
        if unpacked.is_none() {
            self.doubt(binder);
        }
        // A witness must not be mentioned by what is proved, and a goal from outside cannot mention it.
        if unpackings.iter().any(|unpacking| matches!(unpacking, Unpacking::Open(..))) {
            self.needing(goal, binder.span)?;
        }
        let body = self.prove(body, goal)?;
        unpacked.map(|()| self.wrap(unpackings, body))
    }

    /// `let` names a proof or a term.
    pub(super) fn local(
        &mut self,
        binder: &Binder,
        function: &Function,
        body: &Expr,
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        if function.binders.is_empty() && function.result.is_none() && self.is_proof(&function.body) {
            return self.have(binder, None, &function.body, body, goal);
        }
        let (pattern, ty, value) = self.checker.local_value(binder, function);
        self.define(&pattern, &value);
        let body = self.prove(body, goal)?;
        let formula = match goal {
            Some(goal) => goal.clone(),
            None => body.formula.under_let(&pattern, &value, &mut self.workspace)?,
        };
        Some(Proof::new(&formula, Rule::Define(pattern, ty, value, body)))
    }

    /// Tells a proof from a term by its head. A theorem is both, and is a proof wherever it can be.
    pub(super) fn is_proof(&self, expr: &Expr) -> bool {
        let (name, arguments) = match &*expr.kind {
            ExprKind::Name(name) => (name, 0),
            ExprKind::Apply(head, arguments) => match &*head.kind {
                ExprKind::Name(name) if !matches!(&**name, "inl" | "inr") => (name, arguments.len()),
                ExprKind::Name(_) => return deep(|| self.is_proof(&arguments[0])),
                _ => return deep(|| self.is_proof(head)),
            },
            ExprKind::Have(..) => return true,
            ExprKind::Tuple(parts) => return parts.iter().any(|part| deep(|| self.is_proof(part))),
            ExprKind::Lambda(binders, body) => {
                return !binders.iter().any(|binder| hides_head(binder, body)) && deep(|| self.is_proof(body));
            }
            _ => return false,
        };
        match self.checker.resolve(name) {
            Resolved::Local(variable) => {
                matches!(self.locals.get(&variable.id), Some(Local::Hypothesis(_) | Local::Dubious))
            }
            Resolved::Global(Binding::Definition(id)) if self.is_theorem(id) => {
                let statement = &self.statements[&id];
                let takes_more = !matches!(
                    statement.formula.shape(),
                    Shape::Quantified(Quantifier::Exists, ..) | Shape::Connected(Operator::And | Operator::Or, ..)
                );
                arguments == statement.binders.len() || arguments > statement.binders.len() && takes_more
            }
            Resolved::Global(Binding::Broken) => true,
            Resolved::Global(_) => matches!((&**name, arguments), ("excludedMiddle", 1) | ("choice", 2)),
            Resolved::Unknown => WORDS.iter().any(|word| *word.name == **name),
        }
    }
}

/// Whether `binder` binds the name that `body` begins with.
fn hides_head(binder: &Binder, body: &Expr) -> bool {
    match (&*binder.kind, &*body.kind) {
        (BinderKind::Name(bound), ExprKind::Name(head)) => bound == head,
        (BinderKind::Name(_), ExprKind::Apply(head, _)) => deep(|| hides_head(binder, head)),
        (BinderKind::Tuple(parts) | BinderKind::Annotated(parts, _), _) => {
            parts.iter().any(|part| deep(|| hides_head(part, body)))
        }
        _ => false,
    }
}
