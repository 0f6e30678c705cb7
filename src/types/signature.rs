//! The primitives' types, read from their signatures when first needed.

use super::export::{Exporter, Generalise};
use super::{Checker, Context, Scope};
use crate::core::{Primitive, Program, Scheme};
use crate::source::Span;
use crate::syntax::parse_type;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

pub fn primitive_scheme(primitive: Primitive) -> Rc<Scheme> {
    thread_local!(static SCHEMES: RefCell<FxHashMap<Primitive, Rc<Scheme>>> = RefCell::default());
    SCHEMES.with_borrow_mut(|schemes| schemes.entry(primitive).or_insert_with(|| Rc::new(read(primitive))).clone())
}

fn read(primitive: Primitive) -> Scheme {
    let info = primitive.info();
    let (program, scope) = (Program::default(), Scope::default());
    let mut checker =
        Checker::new(Context { text: info.signature, program: &program, scope: &scope, whereabouts: &|_| None });
    let ty = checker.annotation(&parse_type(info.signature));
    if let Some((variable, class)) = info.constraint {
        let variable = checker.annotation(&parse_type(variable));
        checker.oblige(variable, class, Span::default(), super::classes::Cause::Keys);
    }
    checker.settle_classes();
    let mut exporter = Exporter::new(&checker.store, &checker.rigid, Generalise::All);
    Scheme { ty: exporter.export(ty), variables: exporter.variables }
}
