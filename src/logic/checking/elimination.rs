//! The rules that use a formula: application and lemmas.

use super::Prover;
use super::formulas::Instance;
use super::introduction::VARIABLE;
use super::patterns::{Unpacking, wrap};
use crate::core::{DefinitionId, Operator};
use crate::logic::formula::{Formula, Shape};
use crate::logic::proof::{Argument, Proof, Rule};
use crate::logic::substitution::Substitution;
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{Binder, Expr, Function, Quantifier};

impl Prover<'_> {
    /// An earlier theorem, with an argument for each binder, and perhaps more.
    pub(super) fn theorem(
        &mut self,
        span: Span,
        id: DefinitionId,
        name: Span,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        let instance = self.instance(id, name, arguments)?;
        self.solver_steps(id, &instance, arguments)?;
        let further = &arguments[instance.arguments.len()..];
        let proof = Proof::new(&instance.formula, Rule::Theorem(id, instance.types, instance.arguments));
        self.apply(span, proof, further, goal)
    }

    /// Each term that is given for a variable which the theorem uses as a solver must be one.
    fn solver_steps(&mut self, theorem: DefinitionId, instance: &Instance, written: &[Expr]) -> Option<()> {
        let statement = &self.statements[&theorem];
        for (index, (pattern, ty)) in statement.binders.iter().enumerate() {
            let argument = &instance.arguments[index];
            let values = Substitution::of(pattern, &argument.term);
            for (variable, ty) in pattern.typed_variables(ty) {
                if statement.uses_as_solver(variable) {
                    let solver = Argument { term: values.get(variable)?.clone(), name: argument.name };
                    self.solver_step(&solver, written[index].span, &ty.instantiate(&instance.types))?;
                }
            }
        }
        Some(())
    }

    /// Instances of `∀` and conclusions of `→`.
    pub(super) fn apply(
        &mut self,
        span: Span,
        mut proof: Proof,
        arguments: &[Expr],
        goal: Option<&Formula>,
    ) -> Option<Proof> {
        for argument in arguments {
            proof = self.apply_once(span, proof, argument)?;
        }
        self.meeting(span, proof, goal)
    }

    fn apply_once(&mut self, span: Span, proof: Proof, argument: &Expr) -> Option<Proof> {
        if let Shape::Quantified(Quantifier::Forall, variable, ty, body) = proof.formula.shape() {
            let value = self.term(argument, ty, VARIABLE)?;
            let instance = body.at(variable, &value, &mut self.workspace)?;
            return Some(Proof::new(&instance, Rule::ForallElimination(proof, value)));
        }
        let Some([premise, conclusion]) = self.sides(&proof.formula, Operator::Implies) else {
            return self.surplus_argument(span, &proof.formula, argument.span);
        };
        let premise = self.prove_or_pretend(argument, &premise);
        Some(Proof::new(&conclusion, Rule::ImpliesElimination(proof, premise)))
    }

    fn surplus_argument(&mut self, whole: Span, proved: &Formula, argument: Span) -> Option<Proof> {
        let before = self.checker.context.text[whole.start..argument.start].trim_end();
        let error = Diagnostic::new("only a proof of `∀` or `→` takes an argument", argument, "one too many")
            .label(Span::new(whole.start, whole.start + before.len()), format!("this proves `{}`", self.show(proved)));
        self.fail(error)
    }

    /// The proof, if it matches the goal or there is none.
    pub(super) fn meeting(&mut self, span: Span, proof: Proof, goal: Option<&Formula>) -> Option<Proof> {
        match goal {
            Some(goal) if !self.matches(&proof.formula, goal) => self.mismatch(span, &proof.formula, goal),
            _ => Some(proof),
        }
    }

    /// If the proof is rejected, something stands in for it, so that what follows is still checked.
    fn prove_or_pretend(&mut self, expr: &Expr, goal: &Formula) -> Proof {
        self.prove(expr, Some(goal)).unwrap_or_else(|| {
            self.is_incomplete = true;
            Proof::new(goal, Rule::Presumably(self.name_step(), Vec::new()))
        })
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
            Some(statement) => self.formula(statement).map(|stated| self.prove_or_pretend(lemma, &stated)),
            None => self.prove(lemma, None),
        };
        let mut unpackings = Vec::new();
        let unpacked = lemma.and_then(|lemma| self.unpack(std::slice::from_ref(binder), lemma, &mut unpackings));
        if unpacked.is_none() {
            self.doubt(binder);
        }
        // A witness must not be mentioned by what is proved, and a goal from outside cannot mention it.
        if unpackings.iter().any(|unpacking| matches!(unpacking, Unpacking::Open(..))) {
            self.require_goal(goal, binder.span)?;
        }
        let body = self.prove(body, goal)?;
        unpacked?;
        Some(wrap(unpackings, body))
    }

    /// `let` names a proof or a term.
    pub(super) fn let_in(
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
}
