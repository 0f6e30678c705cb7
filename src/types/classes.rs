//! The classes `Discrete` and `Compact`, and the choice between a sequence and a partial function.

use super::Checker;
use super::store::{Head, NAT, PARTIAL_FORM, SEQ_FORM, Store, Ty};
use crate::core::{Class, Primitive};
use crate::source::{Diagnostic, Name, Span};
use crate::stack::deep;

/// A type that must turn out to be in a class.
pub struct Obligation {
    pub ty: Ty,
    pub class: Class,
    pub span: Span,
    pub cause: Cause,
}

#[derive(Clone)]
pub enum Cause {
    Comparison,
    Keys,
    Choice,
    UseOf(Name),
    /// The outcome of a bar recursor that has no control.
    Outcome(&'static str),
}

impl Store {
    /// Puts `ty` in `class`, or gives the chain of parts that keeps it out, innermost first.
    fn require(&mut self, ty: Ty, class: Class) -> Result<(), Vec<(Ty, Class)>> {
        let resolved = self.resolve(ty);
        let is_new = self.classes[resolved.0].insert(class);
        let Some((head, [first, second, third])) = self.known(ty) else { return Ok(()) };
        let needs = match (head, class) {
            (Head::Nat | Head::Finite, Class::Compact) => return Err(vec![(ty, class)]),
            _ if !is_new => return Ok(()),
            (Head::Product | Head::Sum, _) => [(first, class), (second, class)],
            (Head::Arrow, Class::Discrete) => [(first, Class::Compact), (second, class)],
            (Head::Arrow, Class::Compact) => [(first, Class::Discrete), (second, class)],
            (Head::Finite, _) => [(second, class), (third, class)],
            _ => return Ok(()),
        };
        let outcome = needs.into_iter().try_for_each(|(part, class)| deep(|| self.require(part, class)));
        outcome.map_err(|mut chain| {
            chain.push((ty, class));
            chain
        })
    }

    pub fn could_be_nat(&self, key: Ty) -> bool {
        self.resolve(key) == NAT || self.is_unknown(key) && !self.classes[self.resolve(key).0].compact
    }

    /// Makes each undecided type a sequence, unless its keys rule that out.
    fn decide_forms(&mut self) {
        for ty in std::mem::take(&mut self.undecided) {
            if let Some((_, [form, key, _])) = self.known(ty).filter(|(_, parts)| self.is_unknown(parts[0])) {
                let is_sequence = self.could_be_nat(key) && self.unify(key, NAT).is_ok();
                self.unify(form, if is_sequence { SEQ_FORM } else { PARTIAL_FORM }).expect("the form was unknown");
            }
        }
    }
}

impl Checker<'_> {
    pub(super) fn oblige(&mut self, ty: Ty, class: Class, span: Span, cause: Cause) {
        self.obligations.push(Obligation { ty, class, span, cause });
    }

    /// Says why a primitive that has just been instantiated at `ty` needs a discrete result, if it does.
    pub(super) fn blame_outcome(&mut self, primitive: Primitive, ty: Ty) {
        let Primitive::Bar(recursor) = primitive else { return };
        let outcome = self.results(ty).last();
        if let Some(obligation) = self.obligations.last_mut().filter(|last| Some(last.ty) == outcome) {
            obligation.cause = Cause::Outcome(recursor.name());
        }
    }

    pub(super) fn settle_classes(&mut self) {
        // After a mismatch the types are guesses, and a complaint about their classes would only mislead.
        let is_sound = self.errors.is_empty();
        for obligation in std::mem::take(&mut self.obligations) {
            let Err(chain) = self.store.require(obligation.ty, obligation.class) else { continue };
            if is_sound && !self.gave_up {
                let error = self.class_error(&obligation, &chain);
                self.report(error);
            }
        }
        self.store.decide_forms();
    }

    fn class_error(&self, obligation: &Obligation, chain: &[(Ty, Class)]) -> Diagnostic {
        let mut types = self.describer();
        let class = if obligation.class == Class::Discrete { "discrete" } else { "compact" };
        let title = format!("`{}` is not a {class} type", types.show(obligation.ty));
        let label = match &obligation.cause {
            Cause::Comparison => "only values of a discrete type can be compared".to_owned(),
            Cause::Keys => "the keys of a partial function must be of a discrete type".to_owned(),
            Cause::Choice => {
                return Diagnostic::new(title, obligation.span, "the domain of a choice must be discrete")
                    .note("Every function is continuous, and a choice over all functions need not be.");
            }
            Cause::UseOf(name) => format!("`{name}` needs a {class} type here"),
            Cause::Outcome(name) => {
                return Diagnostic::new(
                    title,
                    obligation.span,
                    format!("the outcome of `{name}` must be of a discrete type"),
                )
                .note(format!(
                    "`{name}` has no control. It stops because a discrete outcome can read only finitely many points."
                ))
                .hint("Let the outcome be a finite piece of the function: `f n`, or `prefix f n`.");
            }
        };
        let infinite = types.show(chain[0].0);
        let is_comparison =
            |&&(ty, class): &&(Ty, Class)| class == Class::Discrete && self.store.head(ty) == Some(Head::Arrow);
        let reason = match chain.iter().find(is_comparison) {
            Some(&(function, _)) => format!(
                "To compare two functions of type `{}` is to search all their arguments.\n\
                 That ends only if the arguments are compact, and `{infinite}` is not.",
                types.show(function)
            ),
            None => format!("Only a compact type can be searched in finite time, and `{infinite}` is not one."),
        };
        let hint = match (obligation.class, &obligation.cause) {
            (Class::Discrete, Cause::Keys) => "Finitely many values can serve as a key: `prefix f 10`.",
            (Class::Discrete, _) => "Finitely many values can be compared: `prefix f 10 == prefix g 10`.",
            (Class::Compact, _) => "Numbers can be searched up to a bound: `mu n P`, or `any P [0..n]`.",
        };
        Diagnostic::new(title, obligation.span, label)
            .note(reason)
            .note("Compact types are `Bool`, `Unit`, their products and sums, and discrete -> compact, like `Nat -> Bool`.")
            .hint(hint)
    }
}
