//! The primitives' types, read from their signatures when first needed.

use super::export::{Exporter, Generalise};
use super::{Checker, Context, Scope};
use crate::core::{Primitive, Program, Scheme, Type, TypeKind, TypePrinter};
use crate::source::Span;
use crate::syntax::parse_type;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

pub fn primitive_scheme(primitive: Primitive) -> Rc<Scheme> {
    thread_local!(static SCHEMES: RefCell<FxHashMap<Primitive, Rc<Scheme>>> = RefCell::default());
    SCHEMES.with_borrow_mut(|schemes| schemes.entry(primitive).or_insert_with(|| Rc::new(read(primitive))).clone())
}

/// One line, or two for a primitive that takes both sequences and partial functions.
pub fn primitive_signature(primitive: Primitive, unicode: bool) -> String {
    let name = primitive.info().name;
    let scheme = primitive_scheme(primitive);
    let general = format!("{name} : {}", TypePrinter::declared(unicode).scheme(&scheme));
    if !primitive.is_overloaded() {
        return general;
    }
    let ty = scheme.ty.substitute(&|index| {
        Type::new(if scheme.variables[index].classes.discrete { TypeKind::Nat } else { TypeKind::Variable(index) })
    });
    let TypeKind::Partial(_, element) = ty.parameter(0).kind() else { unreachable!("it takes a partial function") };
    let ty = Type::new(TypeKind::Arrow(Type::new(TypeKind::Seq(element.clone())), ty.result_after(1).clone()));
    let on_sequences = TypePrinter::declared(unicode).ty(&ty, &scheme.variables);
    format!("{name} : {on_sequences}\n{general}")
}

fn read(primitive: Primitive) -> Scheme {
    let info = primitive.info();
    let program = Program::default();
    let scope = Scope::default();
    let mut checker = Checker::new(Context::new(info.signature, &program, &scope));
    let ty = checker.annotation(&parse_type(info.signature));
    if let Some((variable, class)) = info.constraint {
        let variable = checker.annotation(&parse_type(variable));
        checker.oblige(variable, class, Span::default(), super::classes::Cause::Keys);
    }
    checker.settle_classes();
    let mut exporter = Exporter::new(&checker.store, &checker.rigid, Generalise::All);
    Scheme { ty: exporter.export(ty), variables: exporter.variables }
}
