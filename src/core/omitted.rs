//! Recovers the types that a term leaves out, by unification. It checks nothing: whoever uses the types does that.

use super::{Operator, Pattern, Primitive, Program, Term, TermKind, Type, TypeKind};
use crate::stack::deep;
use rustc_hash::FxHashMap;
use std::mem::discriminant;

/// A type variable from here up is an unknown. Those below are the term's own.
const FIRST_UNKNOWN: usize = usize::MAX / 2;

/// From left to right: the type of each `λ`'s parameter, of each `fst`, `snd`, `inl` and `inr`, and, after a sequence's
/// elements, of those. `free` has the types of the free variables. Gives nothing once `spend` refuses.
pub fn omitted_types(
    term: &Term,
    ty: &Type,
    program: &Program,
    free: &dyn Fn(usize) -> Option<Type>,
    spend: &dyn Fn(usize) -> bool,
) -> Option<Vec<Type>> {
    let mut inference =
        Inference { program, free, spend, bound: FxHashMap::default(), unknowns: Vec::new(), omitted: Vec::new() };
    inference.check(term, ty)?;
    let mut resolved = FxHashMap::default();
    inference.omitted.iter().map(|ty| inference.resolve(ty, &mut resolved)).collect()
}

struct Inference<'a> {
    program: &'a Program,
    free: &'a dyn Fn(usize) -> Option<Type>,
    spend: &'a dyn Fn(usize) -> bool,
    bound: FxHashMap<usize, Type>,
    unknowns: Vec<Option<Type>>,
    omitted: Vec<Type>,
}

impl Inference<'_> {
    fn unknown(&mut self) -> Type {
        self.unknowns.push(None);
        Type::new(TypeKind::Variable(FIRST_UNKNOWN + self.unknowns.len() - 1))
    }

    fn infer(&mut self, term: &Term) -> Option<Type> {
        let ty = self.unknown();
        self.check(term, &ty)?;
        Some(ty)
    }

    fn check(&mut self, term: &Term, expected: &Type) -> Option<()> {
        let found = deep(|| self.type_of(term))?;
        self.unify(&found, expected)
    }

    fn type_of(&mut self, term: &Term) -> Option<Type> {
        Some(match term.kind() {
            TermKind::Local(variable) => {
                let known = self.bound.get(&variable.id).cloned().or_else(|| (self.free)(variable.id));
                known.unwrap_or_else(|| self.unknown())
            }
            TermKind::Global(id, types) => self.program[*id].scheme.ty.instantiate(types),
            TermKind::Primitive(primitive, ty) => self.primitive(*primitive).unwrap_or_else(|| ty.clone()),
            TermKind::Number(_) => Type::nat(),
            TermKind::Bool(_) => Type::bool(),
            TermKind::Unit => Type::new(TypeKind::Unit),
            TermKind::Lambda(pattern, body) => {
                let parameter = self.bind(pattern);
                self.omitted.push(parameter.clone());
                Type::arrow(parameter, self.infer(body)?)
            }
            TermKind::Apply(function, argument) => {
                let function = self.infer(function)?;
                let argument = self.infer(argument)?;
                let result = self.unknown();
                self.unify(&function, &Type::arrow(argument, result.clone()))?;
                result
            }
            TermKind::Let(pattern, value, body) => {
                let value = self.infer(value)?;
                let bound = self.bind(pattern);
                self.unify(&bound, &value)?;
                self.infer(body)?
            }
            TermKind::If(test, yes, no) => {
                self.check(test, &Type::bool())?;
                let ty = self.infer(yes)?;
                self.check(no, &ty)?;
                ty
            }
            TermKind::Case(subject, [(x, on_left), (y, on_right)]) => {
                let subject = self.infer(subject)?;
                let left = self.bind(x);
                let ty = self.infer(on_left)?;
                let right = self.bind(y);
                self.check(on_right, &ty)?;
                self.unify(&subject, &Type::new(TypeKind::Sum(left, right)))?;
                ty
            }
            TermKind::Pair(first, second) => Type::tuple([self.infer(first)?, self.infer(second)?]),
            TermKind::Sequence(elements) => {
                let element = self.unknown();
                elements.iter().try_for_each(|it| self.check(it, &element))?;
                self.omitted.push(element.clone());
                Type::seq(element)
            }
            TermKind::Range(from, _, to) => {
                self.check(from, &Type::nat())?;
                self.check(to, &Type::nat())?;
                Type::seq(Type::nat())
            }
            TermKind::Partial(ty, entries) => {
                for (key, value) in entries {
                    let entry = TypeKind::Partial(self.infer(key)?, self.infer(value)?);
                    self.unify(&Type::new(entry), ty)?;
                }
                ty.clone()
            }
            TermKind::Binary(operator, ty, left, right) => {
                self.check(left, ty)?;
                match (operator, ty.kind()) {
                    (Operator::Update, TypeKind::Partial(key, value)) => {
                        self.check(right, &Type::tuple([key.clone(), value.clone()]))?
                    }
                    _ => self.check(right, ty)?,
                }
                if operator.is_comparison() { Type::bool() } else { ty.clone() }
            }
        })
    }

    /// The type of a primitive whose own is not to be relied on.
    fn primitive(&mut self, primitive: Primitive) -> Option<Type> {
        let left = self.unknown();
        let right = self.unknown();
        let pair = Type::tuple([left.clone(), right.clone()]);
        let sum = Type::new(TypeKind::Sum(left.clone(), right.clone()));
        let ty = match primitive {
            Primitive::Fst => Type::arrow(pair, left),
            Primitive::Snd => Type::arrow(pair, right),
            Primitive::Inl => Type::arrow(left, sum),
            Primitive::Inr => Type::arrow(right, sum),
            _ => return None,
        };
        self.omitted.push(ty.clone());
        Some(ty)
    }

    fn bind(&mut self, pattern: &Pattern) -> Type {
        if let Pattern::Pair(first, second) = pattern {
            return deep(|| Type::tuple([self.bind(first), self.bind(second)]));
        }
        let ty = self.unknown();
        if let Pattern::Variable(variable) = pattern {
            self.bound.insert(variable.id, ty.clone());
        }
        ty
    }

    fn follow(&self, ty: &Type) -> Option<Type> {
        let mut ty = ty;
        while let Some(known) = as_unknown(ty).and_then(|index| self.unknowns.get(index)?.as_ref()) {
            (self.spend)(1).then_some(())?;
            ty = known;
        }
        Some(ty.clone())
    }

    /// Parts that clash are left as they are.
    fn unify(&mut self, left: &Type, right: &Type) -> Option<()> {
        (self.spend)(1).then_some(())?;
        let left = self.follow(left)?;
        let right = self.follow(right)?;
        match (as_unknown(&left), as_unknown(&right)) {
            _ if std::ptr::eq(left.kind(), right.kind()) => {}
            // The newer unknown points to the older, which keeps chains of links short.
            (ours, theirs @ Some(index)) if ours < theirs => *self.unknowns.get_mut(index)? = Some(left),
            (ours @ Some(index), theirs) if ours > theirs => *self.unknowns.get_mut(index)? = Some(right),
            _ if discriminant(left.kind()) == discriminant(right.kind()) => {
                for (ours, theirs) in left.kind().parts().zip(right.kind().parts()) {
                    deep(|| self.unify(ours, theirs))?;
                }
            }
            _ => {}
        }
        Some(())
    }

    /// What nothing decides is `Nat`, as in the type checker. So is a type that would hold itself.
    fn resolve(&self, ty: &Type, resolved: &mut FxHashMap<usize, Type>) -> Option<Type> {
        (self.spend)(ty.size()).then_some(())?;
        let resolved = std::cell::RefCell::new(resolved);
        let variable = |index: usize| {
            let Some(unknown) = index.checked_sub(FIRST_UNKNOWN) else { return Type::new(TypeKind::Variable(index)) };
            let mut resolved = resolved.borrow_mut();
            if let Some(done) = resolved.get(&unknown) {
                return done.clone();
            }
            resolved.insert(unknown, Type::nat());
            let known = self.unknowns.get(unknown).and_then(Option::as_ref);
            let ty = known.and_then(|known| deep(|| self.resolve(known, &mut resolved))).unwrap_or_else(Type::nat);
            resolved.insert(unknown, ty.clone());
            ty
        };
        let ty = ty.substitute(&variable);
        (self.spend)(0).then_some(ty)
    }
}

fn as_unknown(ty: &Type) -> Option<usize> {
    if let TypeKind::Variable(index) = ty.kind() { index.checked_sub(FIRST_UNKNOWN) } else { None }
}
