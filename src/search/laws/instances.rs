//! Terms at which to instantiate a true `∀`.
//!
//! The best are where a function that its body applies is applied elsewhere: `f (i + 1)` meets `f n` at `n - 1`. Then come the
//! ends of its range and the witnesses of other quantifiers, and last the variables and the small numbers.

use super::{End, Round};
use crate::core::{Operator, TypeKind};
use crate::kernel::{Law, Node, Op, Polynomial, Step};
use crate::limits::WRITTEN_OUT;
use crate::search::relevance::is_application;
use crate::stack::deep;
use dashu_int::IBig;
use rustc_hash::FxHashSet;
use std::collections::hash_map::Entry;
use std::rc::Rc;

const MATCH_WEIGHT: usize = 1;
const END_WEIGHT: usize = 2;
const GUESS_WEIGHT: usize = 3;
/// So many quantifiers inside a body are opened, to see how its own variable is used there.
const MOST_OPENED: usize = 8;

/// How the body of a `∀` uses its variable, for which its witness stands.
pub type Patterns = Rc<Uses>;

pub struct Uses {
    variable: Node,
    /// The variable, and those of the quantifiers inside.
    bound: Vec<Node>,
    arguments: Vec<Argument>,
    /// Values at which one of the body's atoms changes.
    ends: Vec<Node>,
}

/// An argument that depends on the variable in a way that can be solved.
struct Argument {
    application: Node,
    place: usize,
    /// What is taken of the argument, in order.
    observers: Vec<Op>,
    /// That, as a polynomial. Nothing if it is the variable itself.
    form: Option<Polynomial>,
}

impl Round<'_> {
    pub(super) fn instances(&mut self) -> Result<(), End> {
        let step = self.step;
        for &formula in self.relevant.nodes.keys() {
            if !matches!(step.form(formula).op, Op::Forall(_)) || !self.model.truth(formula) {
                continue;
            }
            let uses = match self.proposer.patterns.entry(formula) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(unknown) => unknown.insert(Rc::new(Uses::of(step, formula)?)).clone(),
            };
            let mut candidates = self.matches(&uses)?;
            candidates.extend(uses.ends.iter().map(|&end| (end, formula, END_WEIGHT)));
            candidates.extend(self.guesses(&uses, formula)?);
            self.instantiate(formula, candidates)?;
        }
        Ok(())
    }

    /// Each candidate is a term, the node that suggests it, and a weight. One instance at each value is enough.
    fn instantiate(&mut self, formula: Node, candidates: Vec<(Node, Node, usize)>) -> Result<(), End> {
        let mut covered = FxHashSet::default();
        let is_relevant =
            |term: Node| self.step.polynomial(term).atoms().all(|it| self.relevant.nodes.contains_key(&it));
        let mut fresh = Vec::new();
        for (term, source, weight) in candidates {
            let value = if is_relevant(term) { Some(self.relevant.values(self.model, &[term])?) } else { None };
            if self.is_active(&Law::Instance(formula, term)) {
                covered.extend(value);
            } else {
                fresh.push((term, source, weight, value));
            }
        }
        for (term, source, weight, value) in fresh {
            if value.is_none_or(|value| !covered.contains(&value)) {
                self.propose(Law::Instance(formula, term), &[formula, source], weight)?;
            }
        }
        Ok(())
    }

    fn matches(&self, uses: &Uses) -> Result<Vec<(Node, Node, usize)>, End> {
        let mut found = Vec::new();
        for argument in &uses.arguments {
            self.step.spend(self.applications.len() / 2)?;
            for &ground in self.applications.iter().filter(|&&it| self.is_alike(argument.application, it, uses)) {
                let mut given = self.step.form(ground).parts[argument.place];
                for observer in &argument.observers {
                    given = self.step.value_of(observer.clone(), &[given])?;
                }
                let term = match &argument.form {
                    None => Some(given),
                    Some(form) => uses.root_of(self.step, &form.minus(&self.step.polynomial(given)))?,
                };
                found.extend(term.map(|term| (term, ground, MATCH_WEIGHT)));
            }
        }
        Ok(found)
    }

    /// Whether they apply one function, as far as can be told before the variable has a value.
    fn is_alike(&self, pattern: Node, ground: Node, uses: &Uses) -> bool {
        let step = self.step;
        let ours = step.form(pattern);
        let theirs = step.form(ground);
        if ours.op != theirs.op || !ours.parts.iter().zip(&theirs.parts).all(|(&a, &b)| step.ty(a) == step.ty(b)) {
            return false;
        }
        if !ours.op.is_observer() {
            return true;
        }
        let head = ours.parts[0];
        let other = theirs.parts[0];
        self.relevant.root(head) == self.relevant.root(other)
            || head >= uses.variable && deep(|| self.is_alike(head, other, uses))
    }

    fn guesses(&self, uses: &Uses, formula: Node) -> Result<Vec<(Node, Node, usize)>, End> {
        let ty = self.step.ty(uses.variable);
        let mut found = Vec::new();
        self.step.spend(self.relevant.nodes.len() / 8)?;
        for &node in self.relevant.nodes.keys().filter(|&&node| self.step.ty(node) == ty) {
            match self.step.form(node).op {
                Op::Witness(_) | Op::Mu => found.push((node, node, END_WEIGHT)),
                Op::Unknown(_) => found.push((node, node, GUESS_WEIGHT)),
                _ => {}
            }
        }
        found.push((self.step.value_of(Op::Zero(ty.clone()), &[])?, formula, END_WEIGHT));
        if matches!(ty.kind(), TypeKind::Nat) {
            let highest = uses.ends.iter().map(|&end| self.model.number(end)).max().unwrap_or_default();
            for number in (1..WRITTEN_OUT).take_while(|&number| highest > number.into()) {
                found.push((
                    self.step.value_of(Op::Polynomial(Polynomial::constant(number)), &[])?,
                    formula,
                    GUESS_WEIGHT,
                ));
            }
        }
        Ok(found)
    }
}

impl Uses {
    fn of(step: &Step, formula: Node) -> Result<Uses, End> {
        let variable = step.value_of(Op::Witness(formula), &[])?;
        let mut uses = Uses { variable, bound: vec![variable], arguments: Vec::new(), ends: Vec::new() };
        let mut seen = FxHashSet::from_iter([formula]);
        let mut waiting = vec![step.law(&Law::Instance(formula, variable))?];
        while let Some(node) = waiting.pop() {
            if node < variable || !seen.insert(node) {
                continue;
            }
            step.spend(2)?;
            let form = step.form(node);
            match &form.op {
                Op::Lambda(_) => {}
                Op::Forall(_) if uses.bound.len() > MOST_OPENED => {}
                Op::Forall(_) => {
                    let inner = step.value_of(Op::Witness(node), &[])?;
                    uses.bound.push(inner);
                    waiting.push(step.law(&Law::Instance(node, inner))?);
                }
                _ => {
                    waiting.extend(form.inside());
                    uses.note(step, node)?;
                }
            }
        }
        Ok(uses)
    }

    fn note(&mut self, step: &Step, node: Node) -> Result<(), End> {
        let form = step.form(node);
        match (&form.op, &form.parts[..]) {
            (Op::NonNegative(polynomial), _) => {
                for form in self.linear_forms(step, polynomial, 2) {
                    for side in [form.clone(), form.complement()] {
                        self.ends.extend(self.root_of(step, &side)?);
                    }
                }
            }
            (Op::Same, &[a, b]) if a == self.variable || b == self.variable => {
                self.ends.push(if a == self.variable { b } else { a })
            }
            (Op::Binary(Operator::Subtract), _) => {}
            (_, parts) if is_application(step, node) => {
                for (place, &part) in parts.iter().enumerate() {
                    self.note_argument(
                        step,
                        part,
                        Argument { application: node, place, observers: Vec::new(), form: None },
                    )?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// `argument` says where `value` is found.
    fn note_argument(&mut self, step: &Step, value: Node, argument: Argument) -> Result<(), End> {
        let Argument { application, place, observers, .. } = &argument;
        let inside = match step.ty(value).kind() {
            _ if value < self.variable => return Ok(()),
            _ if value == self.variable => {
                self.arguments.push(argument);
                return Ok(());
            }
            TypeKind::Nat => {
                for form in self.linear_forms(step, &step.polynomial(value), 2) {
                    let form = Some(form);
                    self.arguments.push(Argument {
                        application: *application,
                        place: *place,
                        observers: observers.clone(),
                        form,
                    });
                }
                return Ok(());
            }
            TypeKind::Product(..) => vec![Op::Fst, Op::Snd],
            TypeKind::Seq(_) => vec![Op::Size],
            _ => Vec::new(),
        };
        for observer in inside {
            let part = step.value_of(observer.clone(), &[value])?;
            let observers = [&observers[..], &[observer]].concat();
            deep(|| {
                self.note_argument(
                    step,
                    part,
                    Argument { application: *application, place: *place, observers, form: None },
                )
            })?;
        }
        Ok(())
    }

    /// The forms `c * variable + rest` that the polynomial may be equal to, by opening so many `-` and `if` in it.
    fn linear_forms(&self, step: &Step, polynomial: &Polynomial, depth: usize) -> Vec<Polynomial> {
        let own = vec![self.variable];
        let is_hiding = |(monomial, _): &&(Vec<Node>, IBig)| {
            *monomial != own && monomial.iter().any(|&atom| self.is_bound_in(step, atom))
        };
        let Some((monomial, coefficient)) = polynomial.terms().iter().find(is_hiding) else {
            let has_variable = polynomial.terms().iter().any(|(monomial, _)| *monomial == own);
            return if has_variable { vec![polynomial.clone()] } else { Vec::new() };
        };
        let &[atom] = &monomial[..] else { return Vec::new() };
        if depth == 0 {
            return Vec::new();
        }
        let form = step.form(atom);
        let meanings = match (&form.op, &form.parts[..]) {
            (Op::Binary(Operator::Subtract), &[a, b]) => vec![step.polynomial(a).minus(&step.polynomial(b))],
            (Op::If, &[_, yes, no]) => vec![step.polynomial(yes), step.polynomial(no)],
            _ => Vec::new(),
        };
        let opened =
            meanings.into_iter().map(|it| polynomial.plus(&it.minus(&Polynomial::atom(atom)).scaled(coefficient)));
        opened.flat_map(|opened| self.linear_forms(step, &opened, depth - 1)).collect()
    }

    fn is_bound_in(&self, step: &Step, node: Node) -> bool {
        let mut seen = FxHashSet::default();
        let mut waiting = vec![node];
        while let Some(node) = waiting.pop() {
            if self.bound.contains(&node) || step.spend(1).is_err() {
                return true;
            }
            if node > self.variable && seen.insert(node) {
                let form = step.form(node);
                waiting.extend(form.inside());
            }
        }
        false
    }

    /// The value of the variable at which `c * variable + rest` is 0, if there is such a number.
    fn root_of(&self, step: &Step, form: &Polynomial) -> Result<Option<Node>, End> {
        let Some((_, factor)) = form.terms().iter().find(|(monomial, _)| *monomial == [self.variable]) else {
            return Ok(None);
        };
        let rest = form.minus(&Polynomial::atom(self.variable).scaled(factor));
        let multiple = rest.scaled(&-factor.signum());
        let number = |polynomial: Polynomial| step.value_of(Op::Polynomial(polynomial), &[]);
        let sides = [number(multiple.positive_part())?, number(multiple.negative_part())?];
        let multiple = step.value_of(Op::Binary(Operator::Subtract), &sides)?;
        let divisor = number(Polynomial::constant(factor * factor.signum()))?;
        Ok(Some(step.value_of(Op::Binary(Operator::Divide), &[multiple, divisor])?))
    }
}
