//! Terms and formulas as one graph, in which equal nodes are the same node.
//!
//! Bound variables are de Bruijn indices. Only closed nodes are ever substituted, so no index needs shifting.

mod building;
mod op;
mod polynomial;
mod reading;
mod typing;

pub use op::Op;
pub use polynomial::{Monomial, Polynomial, without};
pub use reading::Scope;
pub use typing::is_exact;

use super::{OrRefusal, Refusal, require};
use crate::core::{Program, Type, TypeVariable};
use crate::limits::TYPE_SIZE;
use crate::stack::deep;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A node is younger than its parts, and so greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Form {
    pub op: Op,
    pub parts: Vec<Node>,
}

impl Form {
    /// Its parts, or the atoms of its polynomial.
    pub fn inside(&self) -> impl Iterator<Item = Node> {
        self.parts.iter().copied().chain(self.op.polynomial().into_iter().flat_map(Polynomial::atoms))
    }
}

struct Traits {
    ty: Type,
    /// How many binders must enclose it. It is closed if none.
    binders_needed: usize,
    has_unknown: bool,
    has_quantifier: bool,
}

pub struct Graph<'a> {
    pub(super) program: &'a Program,
    /// Those of the theorem.
    pub type_variables: &'a [TypeVariable],
    nodes: RefCell<IndexMap<Rc<Form>, Traits, FxBuildHasher>>,
    steps: Cell<usize>,
    budget: Cell<usize>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(program: &'a Program, type_variables: &'a [TypeVariable], budget: usize) -> Graph<'a> {
        Graph { program, type_variables, nodes: RefCell::default(), steps: Cell::new(0), budget: Cell::new(budget) }
    }

    pub fn form(&self, node: Node) -> Rc<Form> {
        self.nodes.borrow().keys()[node.0 as usize].clone()
    }

    pub fn ty(&self, node: Node) -> Type {
        self.nodes.borrow()[node.0 as usize].ty.clone()
    }

    /// Whether its value depends on a variable of the proof.
    pub fn has_unknown(&self, node: Node) -> bool {
        self.nodes.borrow()[node.0 as usize].has_unknown
    }

    pub(super) fn has_quantifier(&self, node: Node) -> bool {
        self.nodes.borrow()[node.0 as usize].has_quantifier
    }

    fn binders_needed(&self, node: Node) -> usize {
        self.nodes.borrow()[node.0 as usize].binders_needed
    }

    /// The check on every node that comes from outside the kernel.
    pub(super) fn require_closed(&self, nodes: impl IntoIterator<Item = Node>) -> OrRefusal<()> {
        let is_closed = |node: Node| (node.0 as usize) < self.nodes.borrow().len() && self.binders_needed(node) == 0;
        require(nodes.into_iter().all(is_closed), "a term must be closed")
    }

    /// The only way to a new form of node, and so the type checker.
    pub(super) fn try_make(&self, op: Op, parts: &[Node]) -> OrRefusal<Node> {
        let form = Form { op, parts: parts.to_vec() };
        if let Some(known) = self.find(&form) {
            return Ok(known);
        }
        let ty = self.type_of(&form).ok_or(Refusal::Invalid("a term must be well typed"))?;
        Ok(self.add(form, ty))
    }

    /// For the kernel's own equations, which are well typed.
    pub(super) fn make(&self, op: Op, parts: &[Node]) -> Node {
        self.try_make(op, parts).expect("an equation keeps types")
    }

    fn find(&self, form: &Form) -> Option<Node> {
        self.count(1 + form.parts.len() / 8 + form.op.polynomial().map_or(0, Polynomial::weight) / 4);
        self.nodes.borrow().get_index_of(form).map(|index| Node(index as u32))
    }

    fn add(&self, form: Form, ty: Type) -> Node {
        self.count(1 + ty.size() / 16);
        let inner = form.parts.iter().map(|&part| self.binders_needed(part)).max().unwrap_or(0);
        let binders_needed = match &form.op {
            Op::Bound(index, _) => index + 1,
            binder if binder.is_binder() => inner.saturating_sub(1),
            _ => inner,
        };
        let has_unknown =
            matches!(form.op, Op::Unknown(..) | Op::Witness(_)) || form.inside().any(|it| self.has_unknown(it));
        let has_quantifier =
            matches!(form.op, Op::Forall(_) | Op::Exists(_)) || form.parts.iter().any(|&it| self.has_quantifier(it));
        let traits = Traits { ty, binders_needed, has_unknown, has_quantifier };
        Node(self.nodes.borrow_mut().insert_full(Rc::new(form), traits).0 as u32)
    }

    /// A variable that no node mentions yet.
    pub(super) fn unknown(&self, ty: &Type) -> Node {
        let number = self.nodes.borrow().len();
        self.add(Form { op: Op::Unknown(number), parts: Vec::new() }, ty.clone())
    }

    /// Binds an unknown in `body`, by `λ`, `∀` or `∃`.
    pub(super) fn bind(&self, binder: fn(Type) -> Op, unknown: Node, body: Node) -> Node {
        let ty = self.ty(unknown);
        let body = self.rewrite(body, 0, &mut FxHashMap::default(), &|node, depth| match node {
            _ if node == unknown => Some(self.make(Op::Bound(depth, ty.clone()), &[])),
            _ if node < unknown || !self.has_unknown(node) => Some(node),
            _ => None,
        });
        self.make(binder(ty), &[body])
    }

    /// The body of a closed `λ`, `∀` or `∃`, at a closed value of the right type.
    pub(super) fn instance(&self, binder: Node, value: Node) -> Node {
        self.rewrite(self.form(binder).parts[0], 0, &mut FxHashMap::default(), &|node, depth| match node {
            _ if self.binders_needed(node) <= depth => Some(node),
            _ if matches!(self.form(node).op, Op::Bound(..)) => Some(value),
            _ => None,
        })
    }

    /// Copies `node`, down to the parts for which `replace` has an answer. It is told how many binders enclose them.
    fn rewrite(
        &self,
        node: Node,
        depth: usize,
        done: &mut FxHashMap<(Node, usize), Node>,
        replace: &dyn Fn(Node, usize) -> Option<Node>,
    ) -> Node {
        if let Some(known) = replace(node, depth).or_else(|| done.get(&(node, depth)).copied()) {
            return known;
        }
        let old = self.form(node);
        let inner = depth + usize::from(old.op.is_binder());
        let parts = old.parts.iter().map(|&part| deep(|| self.rewrite(part, inner, done, replace))).collect();
        let form = Form { op: old.op.clone(), parts };
        let copy = self.find(&form).unwrap_or_else(|| self.add(form, self.ty(node)));
        done.insert((node, depth), copy);
        copy
    }

    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    fn count(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps));
    }

    /// Counts work. Budgets are in steps, so that every machine proves the same.
    pub fn spend(&self, steps: usize) -> OrRefusal<()> {
        self.count(steps);
        if self.steps.get() <= self.budget.get() { Ok(()) } else { Err(Refusal::TooLarge) }
    }

    /// Types are compared as trees, and may be far larger as trees than in memory.
    pub(super) fn afford(&self, ty: &Type) -> OrRefusal<()> {
        if ty.size() <= TYPE_SIZE { self.spend(ty.size() / 16) } else { Err(Refusal::TooLarge) }
    }

    /// Runs `work` on a budget of its own.
    pub(super) fn with_budget<T>(&self, budget: usize, work: impl FnOnce() -> T) -> T {
        let outer_budget = self.budget.replace(budget);
        let outer_steps = self.steps.replace(0);
        let result = work();
        self.budget.set(outer_budget);
        self.steps.set(outer_steps);
        result
    }

    /// Runs `work`, and then forgets the nodes that it made.
    pub(super) fn briefly(&self, work: impl FnOnce() -> bool) -> bool {
        let count = self.nodes.borrow().len();
        let result = work();
        self.nodes.borrow_mut().truncate(count);
        result
    }
}
