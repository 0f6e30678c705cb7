//! Finds the errors that come from using a local function at two types.
//!
//! A `let` is not generalised. So a rejected item is checked again as if it were: an error that then goes away was one.

use super::store::{Node, Ty};
use super::{Checker, Context};
use crate::source::{Diagnostic, Name, Span};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// The uses of the local functions that the second check has generalised.
pub type Uses = RefCell<Vec<(Name, Span)>>;

impl Context<'_> {
    /// Runs `check`, and adds a hint to the errors that a general `let` would mend.
    pub(super) fn minding_lets<T>(
        self,
        check: impl Fn(Context) -> Result<T, Vec<Diagnostic>>,
    ) -> Result<T, Vec<Diagnostic>> {
        check(self).map_err(|errors| {
            let uses = Uses::default();
            let remaining = check(Context { general_uses: Some(&uses), probe: None, ..self }).err().unwrap_or_default();
            let uses = uses.into_inner();
            let is_repeated =
                |(name, _): &&(Name, Span)| uses.iter().filter(|(other, _)| other == name).nth(1).is_some();
            let explain = |error: Diagnostic| {
                let is_mended =
                    remaining.iter().all(|other| other.span() != error.span()) && remaining.len() < errors.len();
                if !is_mended {
                    return error;
                }
                let nearest =
                    uses.iter().filter(|(_, place)| place.start < error.span().end).rev().take(100).find(is_repeated);
                let Some((name, _)) = nearest else { return error };
                let notes = error.notes.iter().filter_map(|note| note.lines().next()).map(str::to_owned).collect();
                Diagnostic { notes, ..error.without_hints() }
                    .hint(format!("`{name}` is local, so it has just one type. Only a `def` can be used at several."))
            };
            errors.iter().cloned().map(explain).collect()
        })
    }
}

impl Checker<'_> {
    /// In the second check, generalises the local function that has just been bound.
    pub(super) fn generalise_last_local(&mut self) {
        if self.context.general_uses.is_none() {
            return;
        }
        let Some((last, outer)) = self.locals.split_last() else { return };
        let own = last.ty;
        let outer: Vec<Ty> = outer.iter().map(|local| local.ty).collect();
        let fixed = self.store.unknowns(outer);
        let general = self.store.unknowns(vec![own]).difference(&fixed).copied().collect();
        self.locals.last_mut().expect("it has just been bound").general = general;
    }

    pub(super) fn type_of_use(&mut self, index: usize, span: Span) -> Ty {
        let local = self.locals[index].clone();
        let Some(uses) = self.context.general_uses else { return local.ty };
        if local.general.is_empty() {
            return local.ty;
        }
        uses.borrow_mut().push((local.variable.name, span));
        let mut copies = local.general.iter().map(|&unknown| (unknown, self.store.fresh())).collect();
        self.copy(local.ty, &mut copies)
    }

    fn copy(&mut self, ty: Ty, copies: &mut FxHashMap<Ty, Ty>) -> Ty {
        let ty = self.store.resolve(ty);
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        if ty.is_constant() {
            return ty;
        }
        let Some((head, parts)) = self.store.known(ty) else { return ty };
        let parts = parts.map(|part| crate::stack::deep(|| self.copy(part, copies)));
        *copies.entry(ty).or_insert(self.store.add(Node::Known(head, parts)))
    }
}
