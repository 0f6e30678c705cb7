//! The checker as `logic` uses it, for the terms inside formulas and proofs.
//!
//! Until an item is concluded, its types are *open*: each variable in a [`Type`] stands for a type being inferred.

use super::annotation::Parameter;
use super::classes::Cause;
use super::export::{Exporter, Generalise};
use super::expression::placeholder;
use super::item::{OrErrors, too_large};
use super::mismatch::{Origin, Reason};
use super::store::Ty;
use super::{Binding, Checker, Referent};
use crate::core::{Class, DefinitionId, Pattern, Scheme, Term, Type, TypeVariable, Variable};
use crate::limits;
use crate::source::{Name, Span};
use crate::syntax::tree::{Binder, Expr, Function, Identifier};

/// What a name stands for.
pub enum Resolved {
    Local(Variable),
    Global(Binding),
    Unknown,
}

impl Checker<'_> {
    pub fn unknown(&mut self) -> Type {
        placeholder(self.store.fresh())
    }

    fn inferred(&mut self, open: &Type) -> Ty {
        self.store.import(open, &Ty, false)
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> bool {
        let left = self.inferred(left);
        let right = self.inferred(right);
        self.store.unify(left, right).is_ok()
    }

    pub fn require_domain_of_choice(&mut self, domain: &Type, span: Span) {
        let domain = self.inferred(domain);
        self.oblige(domain, Class::Discrete, span, Cause::Choice);
    }

    /// `reason` goes after "Here" in an error.
    pub fn term_of_type(&mut self, expr: &Expr, ty: &Type, reason: &'static str) -> Term {
        let expected = self.inferred(ty);
        self.check(expr, expected, &Origin::At(expr.span, Reason::Stated(reason)))
    }

    /// Brings the names of a binder into scope.
    pub fn parameter(&mut self, parameter: Parameter, ty: &Type) -> Pattern {
        let ty = self.inferred(ty);
        self.bind(parameter, ty, &Origin::Nowhere)
    }

    /// What a name would mean in an annotation. It is not written at its span, so an editor is not told of it.
    pub fn type_named(&mut self, name: &Identifier) -> Type {
        placeholder(self.named_type(name, &[], name.span))
    }

    /// Brings the names of a `let` into scope, and gives its type and its value.
    pub fn local_value(&mut self, binder: &Binder, function: &Function) -> (Pattern, Type, Term) {
        self.bind_let(binder, function)
    }

    /// Adds a local name that has no binder in the text.
    pub fn add_variable(&mut self, name: Name, span: Span, ty: &Type) -> Variable {
        let ty = self.inferred(ty);
        self.add_local(name, span, ty, None)
    }

    /// Adds the name of a proof. What it states is asked for only if an editor wants to know.
    pub fn add_hypothesis(&mut self, name: Name, span: Span, statement: Option<String>) -> Variable {
        self.add_local(name, span, super::store::UNIT, Some(statement.unwrap_or_default()))
    }

    /// All local names, hidden ones too, the outermost first.
    pub fn locals(&self) -> impl DoubleEndedIterator<Item = (&Variable, Type)> + ExactSizeIterator {
        self.locals.iter().map(|local| (&local.variable, placeholder(local.ty)))
    }

    pub fn local_count(&self) -> usize {
        self.locals.len()
    }

    /// Takes all but the first `count` local names out of scope.
    pub fn leave(&mut self, count: usize) {
        self.locals.truncate(count);
    }

    pub fn resolve(&self, name: &str) -> Resolved {
        match (self.locals.iter().rfind(|local| *local.variable.name == *name), self.context.scope.values.get(name)) {
            (Some(local), _) => Resolved::Local(local.variable.clone()),
            (None, Some(binding)) if self.defining.as_deref() != Some(name) => Resolved::Global(*binding),
            _ => Resolved::Unknown,
        }
    }

    /// Types for the variables of a definition's scheme, at a use of its name.
    pub fn instance(&mut self, id: DefinitionId, span: Span) -> Vec<Type> {
        let definition = &self.context.program[id];
        let (ty, arguments) = self.instantiate(&definition.scheme, false, &definition.name, span);
        self.notice(span, ty, || Referent::Value(definition.name.clone()));
        arguments.into_iter().map(placeholder).collect()
    }

    /// Tells an editor which hypothesis a name at `span` is.
    pub fn notice_hypothesis(&mut self, variable: &Variable, span: Span) {
        if self.context.probe.is_some()
            && let Some(local) = self.locals.iter().rfind(|local| local.variable == *variable).cloned()
        {
            self.notice_local(span, &local);
        }
    }

    /// For one message, in which each unknown keeps one name.
    pub fn show_types<'t>(&mut self, types: impl IntoIterator<Item = &'t Type>) -> Vec<String> {
        let types: Vec<Ty> = types.into_iter().map(|ty| self.inferred(ty)).collect();
        let mut describer = self.describer();
        types.into_iter().map(|ty| describer.show(ty)).collect()
    }

    /// What is known of these types so far. Each unknown is a variable, named as in messages.
    pub fn types_so_far(&mut self, types: &[Type]) -> (Vec<Type>, Vec<TypeVariable>) {
        let types: Vec<Ty> = types.iter().map(|ty| self.inferred(ty)).collect();
        let mut describer = self.describer();
        (types.into_iter().map(|ty| describer.export(ty)).collect(), describer.variables)
    }

    /// Settles the item. `types` are generalised, and `close` is given the function that closes any open type.
    pub fn conclude<T>(
        mut self,
        span: Span,
        (types, generalise): (&[Type], Generalise),
        close: impl FnOnce(&mut dyn FnMut(&Type) -> Type) -> T,
    ) -> OrErrors<(Vec<Scheme>, T)> {
        self.settle(span)?;
        let mut exporter = Exporter::new(&self.store, &self.rigid, generalise);
        let mut largest = 0;
        let mut closed = |exporter: &mut Exporter, open: &Type| {
            let exporter = std::cell::RefCell::new(exporter);
            let ty = open.substitute(&|index| exporter.borrow_mut().export(Ty(index)));
            largest = largest.max(ty.size());
            ty
        };
        let types: Vec<Type> = types.iter().map(|ty| closed(&mut exporter, ty)).collect();
        exporter.generalise = Generalise::NoMore;
        let result = close(&mut |open| closed(&mut exporter, open));
        if largest > limits::TYPE_SIZE {
            return Err(vec![too_large(span)]);
        }
        Ok((types.into_iter().map(|ty| Scheme { variables: exporter.variables.clone(), ty }).collect(), result))
    }
}
