//! The type of each form of node, and the classes of types.

use super::{Form, Graph, Op};
use crate::core::{Class, Operator, Recursor, Type, TypeKind, TypeVariable};
use crate::stack::deep;

impl Graph<'_> {
    /// Nothing if the form is not well typed.
    pub(super) fn type_of(&self, form: &Form) -> Option<Type> {
        use TypeKind::*;
        let types: Vec<Type> = form.parts.iter().map(|&part| self.ty(part)).collect();
        let kinds: Vec<&TypeKind> = types.iter().map(Type::kind).collect();
        let are_numbers = |it: &super::Polynomial| it.atoms().all(|atom| matches!(self.ty(atom).kind(), Nat));
        Some(match (&form.op, &kinds[..]) {
            (Op::Bound(_, ty) | Op::Zero(ty), []) => ty.clone(),
            (Op::Definition(id, arguments), []) => {
                let scheme = &self.program[*id].scheme;
                return self.fit(&scheme.variables, arguments).then(|| scheme.ty.instantiate(arguments));
            }
            (Op::Lambda(parameter), [_]) => Type::arrow(parameter.clone(), types[0].clone()),
            (Op::Apply, [Arrow(parameter, result), _]) if *parameter == types[1] => result.clone(),

            (Op::Forall(_) | Op::Exists(_), [Bool]) => Type::bool(),
            (Op::Witness(formula), []) if let Op::Forall(ty) = &self.form(*formula).op => ty.clone(),
            (Op::Same, [_, _]) if types[0] == types[1] => Type::bool(),

            (Op::Truth(_), []) => Type::bool(),
            (Op::If, [Bool, _, _]) if types[1] == types[2] => types[1].clone(),
            (Op::Binary(operator), [_, _]) => self.type_of_operation(*operator, &types[0], &types[1])?,
            (Op::Polynomial(it), []) if are_numbers(it) && it.is_never_negative() => Type::nat(),
            (Op::NonNegative(it), []) if are_numbers(it) => Type::bool(),

            (Op::Unit, []) => Type::new(Unit),
            (Op::Pair, [_, _]) => Type::tuple(types.clone()),
            (Op::Fst, [Product(first, _)]) | (Op::Left, [Sum(first, _)]) => first.clone(),
            (Op::Snd, [Product(_, second)]) | (Op::Right, [Sum(_, second)]) => second.clone(),
            (Op::Inl(right), [_]) => Type::new(Sum(types[0].clone(), right.clone())),
            (Op::Inr(left), [_]) => Type::new(Sum(left.clone(), types[0].clone())),
            (Op::IsLeft, [Sum(..)]) => Type::bool(),

            (Op::Sequence(element), _) if types.iter().all(|ty| ty == element) => Type::seq(element.clone()),
            (Op::Range, [Nat, Nat]) => Type::seq(Type::nat()),
            (Op::Prefix, [Arrow(index, element), Nat]) if *index == Type::nat() => Type::seq(element.clone()),
            (Op::Empty(ty), []) if matches!(ty.kind(), Partial(..)) => ty.clone(),
            (Op::Entry, [_, _]) => Type::new(Partial(types[0].clone(), types[1].clone())),
            (Op::Size, [Seq(_) | Partial(..)]) => Type::nat(),
            (Op::Hat, [Seq(element), Nat]) => element.clone(),
            (Op::Hat, [Partial(key, value), _]) if self.is_key(key, &types[1]) => value.clone(),
            (Op::Member, [Partial(key, _), _]) if self.is_key(key, &types[1]) => Type::bool(),
            (Op::Dom, [Partial(key, _)]) if self.is_in(key, Class::Discrete) => Type::seq(key.clone()),

            (Op::Rec, [_, _, Nat]) if types[1] == Type::curried([Type::nat(), types[0].clone()], types[0].clone()) => {
                types[0].clone()
            }
            (Op::Bar(recursor), _) => self.type_of_recursion(*recursor, &types)?,
            (Op::Search, [Arrow(point, truth)]) if *truth == Type::bool() && self.is_in(point, Class::Compact) => {
                Type::bool()
            }
            (Op::All, [Arrow(point, truth), Seq(element)]) if point == element && *truth == Type::bool() => {
                Type::bool()
            }
            (Op::Mu, [Nat, _]) if types[1] == Type::arrow(Type::nat(), Type::bool()) => Type::nat(),
            _ => return None,
        })
    }

    fn type_of_operation(&self, operator: Operator, left: &Type, right: &Type) -> Option<Type> {
        use Operator::*;
        if let (Update, TypeKind::Partial(key, value)) = (operator, left.kind()) {
            let entry = Type::tuple([key.clone(), value.clone()]);
            return (*right == entry && self.is_in(key, Class::Discrete)).then(|| left.clone());
        }
        let result = match (operator, left.kind()) {
            (Implies | Or | And, TypeKind::Bool) => Type::bool(),
            (Equal | NotEqual, _) if self.is_in(left, Class::Discrete) => Type::bool(),
            (Less | LessOrEqual | Greater | GreaterOrEqual, TypeKind::Nat) => Type::bool(),
            (Add | Subtract | Multiply | Divide | Remainder | Power, TypeKind::Nat) => Type::nat(),
            (Merge | Concat, TypeKind::Seq(_)) => left.clone(),
            (Merge, TypeKind::Partial(key, _)) if self.is_in(key, Class::Discrete) => left.clone(),
            _ => return None,
        };
        (left == right).then_some(result)
    }

    /// The signatures are those of `core/recursor.rs`.
    fn type_of_recursion(&self, recursor: Recursor, types: &[Type]) -> Option<Type> {
        let [_, second, .., state] = types else { return None };
        let TypeKind::Arrow(_, result) = second.kind() else { return None };
        let (key, value) = match (state.kind(), recursor.info().is_sequential) {
            (TypeKind::Seq(_), true) | (TypeKind::Partial(..), false) => state.keys_and_values(),
            _ => return None,
        };
        let total = Type::arrow(key.clone(), value.clone());
        let continuation = Type::arrow(value.clone(), result.clone());
        let outcome = Type::arrow(total.clone(), result.clone());
        let parameters = match recursor {
            Recursor::Spector | Recursor::Symmetric => vec![
                Type::curried([state.clone(), continuation], result.clone()),
                Type::arrow(state.clone(), result.clone()),
                Type::arrow(total, key.clone()),
            ],
            Recursor::Modified => vec![Type::curried([state.clone(), continuation], total), outcome],
            Recursor::Bbc => vec![Type::curried([key.clone(), continuation], value), outcome],
        };
        let terminates = recursor.info().has_control || self.is_in(result, Class::Discrete);
        let fits = parameters == types[..types.len() - 1] && self.is_in(&key, Class::Discrete);
        (terminates && fits).then(|| result.clone())
    }

    fn is_key(&self, wanted: &Type, given: &Type) -> bool {
        wanted == given && self.is_in(wanted, Class::Discrete)
    }

    /// Whether there is a type for each variable, within its classes.
    pub(in crate::kernel) fn fit(&self, variables: &[TypeVariable], types: &[Type]) -> bool {
        let fits = |(variable, ty): (&TypeVariable, &Type)| variable.classes.iter().all(|class| self.is_in(ty, class));
        variables.len() == types.len() && variables.iter().zip(types).all(fits)
    }

    pub(in crate::kernel) fn is_in(&self, ty: &Type, class: Class) -> bool {
        use TypeKind::*;
        deep(|| match (ty.kind(), class) {
            (Variable(index), _) => {
                self.type_variables.get(*index).is_some_and(|it| it.classes.iter().any(|own| own == class))
            }
            (Nat | Seq(_) | Partial(..), Class::Compact) => false,
            (Arrow(from, to), Class::Discrete) => self.is_in(from, Class::Compact) && self.is_in(to, class),
            (Arrow(from, to), Class::Compact) => self.is_in(from, Class::Discrete) && self.is_in(to, class),
            (kind, _) => kind.parts().all(|part| self.is_in(part, class)),
        })
    }
}

/// Whether `==` tells all its values apart. It does not where keys may hold functions: `dom` shows their order of
/// insertion, and `==` ignores it.
pub fn is_exact(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Partial(key, _) if !key.is_first_order() => false,
        kind => deep(|| kind.parts().all(is_exact)),
    }
}
