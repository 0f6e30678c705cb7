//! Types and binders as the user wrote them.

use super::classes::Cause;
use super::mismatch::Origin;
use super::store::{BOOL, Head, NAT, Node, Ty, UNIT};
use super::{Checker, Local, Referent};
use crate::core::{Class, Pattern, Scheme, Type, TypeKind as CoreKind, Variable};
use crate::source::{Diagnostic, Name, Span, plural};
use crate::stack::deep;
use crate::syntax::tree::{Binder, BinderKind, Identifier, TypeExpr, TypeKind};

/// The built-in types and how many arguments each takes.
pub const BUILT_IN: [(&str, usize); 9] =
    [("Nat", 0), ("ℕ", 0), ("Bool", 0), ("𝔹", 0), ("Unit", 0), ("𝟙", 0), ("Seq", 1), ("Dagger", 1), ("Partial", 2)];

/// One parameter of a function, and the annotation of the group that it stands in.
pub type Parameter<'t> = (&'t Binder, Option<&'t TypeExpr>);

/// Spreads `(x y : T)` into a parameter each.
pub fn parameters(binders: &[Binder]) -> Vec<Parameter<'_>> {
    let mut parameters = Vec::new();
    for binder in binders {
        match &*binder.kind {
            BinderKind::Annotated(group, ty) => parameters.extend(group.iter().map(|member| (member, Some(ty)))),
            _ => parameters.push((binder, None)),
        }
    }
    parameters
}

pub fn is_variable_name(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_uppercase) && characters.all(|rest| rest.is_numeric() || rest == '\'')
}

fn mentions(ty: &Type, variable: usize) -> bool {
    match ty.kind() {
        CoreKind::Variable(index) => *index == variable,
        kind => deep(|| kind.parts().any(|part| mentions(part, variable))),
    }
}

impl Checker<'_> {
    pub(super) fn annotation(&mut self, written: &TypeExpr) -> Ty {
        self.nested(1, written.span, |checker| checker.annotation_unguarded(written)).unwrap_or(NAT)
    }

    fn annotation_unguarded(&mut self, written: &TypeExpr) -> Ty {
        let (head, left, right) = match &*written.kind {
            TypeKind::Named(name, arguments) => {
                let ty = self.named_type(name, arguments, written.span);
                self.notice(name.span, ty, || Referent::Alias(name.name.clone()));
                return ty;
            }
            TypeKind::Star(element) => {
                let element = self.annotation(element);
                return self.store.seq(element);
            }
            TypeKind::Dagger(value) => {
                let value = self.annotation(value);
                return self.store.partial(NAT, value);
            }
            TypeKind::Gone => return UNIT,
            TypeKind::Product(left, right) => (Head::Product, left, right),
            TypeKind::Sum(left, right) => (Head::Sum, left, right),
            TypeKind::Arrow(left, right) => (Head::Arrow, left, right),
        };
        let left = self.annotation(left);
        let right = self.annotation(right);
        self.store.binary(head, left, right)
    }

    pub(super) fn named_type(&mut self, name: &Identifier, written: &[TypeExpr], span: Span) -> Ty {
        let arguments: Vec<Ty> = written.iter().map(|argument| self.annotation(argument)).collect();
        let rigid = self.rigid.iter().find(|(known, _)| *known == name.name).map(|&(_, ty)| ty);
        let alias = if rigid.is_some() { None } else { self.context.scope.aliases.get(&name.name) };
        let built_in = BUILT_IN.iter().find(|(known, _)| **known == *name.name).map(|&(_, arity)| arity);
        let arity = match (alias, built_in) {
            (Some(None), _) => return self.store.fresh(),
            (Some(Some(alias)), _) => alias.variables.len(),
            (None, Some(arity)) if rigid.is_none() => arity,
            _ if rigid.is_some() || is_variable_name(&name.name) => 0,
            _ => return self.unknown_type(name),
        };
        if arity != arguments.len() {
            let title = format!("`{}` takes {}", name.name, plural(arity, "type argument"));
            let nests = arguments.len() > arity && arity > 0;
            let error = Diagnostic::new(title, span, format!("here it has {}", arguments.len()));
            self.report(
                error.maybe_hint(nests.then_some("An argument of several words needs brackets: `Seq (Seq Nat)`.")),
            );
            return self.store.fresh();
        }
        match (rigid, alias, &*name.name) {
            (Some(rigid), ..) => rigid,
            (_, Some(Some(alias)), _) => self.expand(name, alias, &arguments),
            (.., "Nat" | "ℕ") => NAT,
            (.., "Bool" | "𝔹") => BOOL,
            (.., "Unit" | "𝟙") => UNIT,
            (.., "Seq") => self.store.seq(arguments[0]),
            (.., "Dagger") => self.store.partial(NAT, arguments[0]),
            (.., "Partial") => {
                self.oblige(arguments[0], Class::Discrete, written[0].span, Cause::Keys);
                self.store.partial(arguments[0], arguments[1])
            }
            _ => self.declare_rigid(name),
        }
    }

    pub(super) fn declare_rigid(&mut self, name: &Identifier) -> Ty {
        if self.rigid.len() >= crate::limits::NESTING {
            self.give_up(crate::syntax::errors::too_deep(name.span));
        }
        let ty = self.store.add(Node::Rigid(name.name.clone()));
        self.rigid.push((name.name.clone(), ty));
        ty
    }

    fn expand(&mut self, name: &Identifier, alias: &Scheme, arguments: &[Ty]) -> Ty {
        for (variable, &argument) in alias.variables.iter().zip(arguments) {
            for class in variable.classes.iter() {
                self.oblige(argument, class, name.span, Cause::UseOf(name.name.clone()));
            }
        }
        let meaning = self.store.import(&alias.ty, &|index| arguments[index], false);
        // Unification sees only the meaning, so an argument that it ignores could close a cycle unseen.
        if (0..arguments.len()).all(|index| mentions(&alias.ty, index)) {
            return self.store.add(Node::Alias(name.name.clone(), arguments.into(), meaning));
        }
        meaning
    }

    /// Brings the names of a parameter into scope, for a value of type `ty`.
    pub(super) fn bind(&mut self, (binder, annotation): Parameter, ty: Ty, origin: &Origin) -> Pattern {
        let ty = annotation.map_or(ty, |written| {
            let declared = self.annotation(written);
            self.expect(binder.span.to(written.span), declared, ty, origin);
            declared
        });
        match &*binder.kind {
            BinderKind::Wildcard => Pattern::Wildcard,
            BinderKind::Name(name) => Pattern::Variable(self.add_local(name.clone(), binder.span, ty, None)),
            BinderKind::Annotated(group, written) => {
                if let Some(second) = group.get(1) {
                    let error = Diagnostic::new("only one name can be bound here", second.span, "a second name");
                    self.report(error.hint("The parts of a tuple are separated by commas: `(x, y)`."));
                }
                let patterns: Vec<Pattern> =
                    group.iter().map(|member| self.bind((member, Some(written)), ty, origin)).collect();
                patterns[0].clone()
            }
            BinderKind::Tuple(parts) => {
                let bound =
                    self.nested(parts.len(), binder.span, |checker| checker.bind_tuple(binder.span, parts, ty, origin));
                bound.unwrap_or(Pattern::Wildcard)
            }
        }
    }

    /// One that is in no scope.
    pub fn new_variable(&mut self, name: Name) -> Variable {
        self.variables_made += 1;
        Variable { id: self.variables_made, name }
    }

    pub(super) fn add_local(&mut self, name: Name, span: Span, ty: Ty, statement: Option<String>) -> Variable {
        let variable = self.new_variable(name);
        let local = Local { variable: variable.clone(), span, ty, statement, is_blamed: false, general: Vec::new() };
        self.notice_local(span, &local);
        self.locals.push(local);
        if self.locals.len() > crate::limits::NESTING {
            self.give_up(crate::syntax::errors::too_deep(span));
        }
        variable
    }

    fn bind_tuple(&mut self, span: Span, parts: &[Binder], ty: Ty, origin: &Origin) -> Pattern {
        let (tuple, types) = self.fresh_tuple(parts.len());
        self.expect(span, tuple, ty, origin);
        let patterns: Vec<Pattern> =
            parts.iter().zip(types).map(|(part, ty)| self.bind((part, None), ty, origin)).collect();
        Pattern::tuple(patterns)
    }

    /// A product of unknown types, and those types.
    pub(super) fn fresh_tuple(&mut self, width: usize) -> (Ty, Vec<Ty>) {
        let types: Vec<Ty> = (0..width).map(|_| self.store.fresh()).collect();
        let tuple = types.iter().copied().rev().reduce(|rest, first| self.store.binary(Head::Product, first, rest));
        (tuple.unwrap_or(UNIT), types)
    }
}
