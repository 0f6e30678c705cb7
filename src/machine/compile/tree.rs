//! The tree that the compiler's passes work on. It is untyped, and every binder in it is distinct.

use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Operation};
use crate::stack::deep;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u64);

/// The place of a compiled definition among the machine's globals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub usize);

/// All forms keep their parts in one list, so that a pass spells out only the forms that it cares about.
#[derive(Debug, Default)]
pub struct Expr {
    pub form: Form,
    pub parts: Vec<Expr>,
    /// It stands where evaluation may be put off, but is certain to be needed.
    pub is_needed: bool,
}

#[derive(Clone, Debug)]
pub enum Form {
    Var(Var),
    /// A small number.
    Constant(Value),
    Global(Slot),
    /// `[body]`
    Lambda(Box<Function>),
    /// `[function, arguments...]`
    Apply,
    /// `[value, body]`
    Let(Var),
    /// `[condition, yes, no]`
    If,
    /// `[first, result]`: evaluates the first for its calls.
    After,
    /// `[base, step, count]`: `rec base (\index previous. step) count`. If it ascends, it runs as a loop from 0.
    Rec {
        index: Var,
        previous: Var,
        ascends: bool,
    },
    /// `[operands...]`
    Operation(Operation),
}

/// A [`Form::Rec`], with its parts by name.
#[derive(Clone, Copy)]
pub struct Rec<'e> {
    pub index: Var,
    pub previous: Var,
    pub base: &'e Expr,
    pub step: &'e Expr,
    pub count: &'e Expr,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub parameters: Vec<Var>,
    /// The name by which it calls itself.
    pub itself: Option<Var>,
    /// Which parameters it is certain to evaluate; empty until that is known.
    pub strict: Vec<bool>,
}

impl Default for Form {
    fn default() -> Form {
        Form::Constant(Value::ZERO)
    }
}

/// Makes variables that no tree has used.
#[derive(Default)]
pub struct Supply(u64);

impl Supply {
    pub fn fresh(&mut self) -> Var {
        self.0 += 1;
        Var(self.0)
    }
}

impl From<Form> for Expr {
    fn from(form: Form) -> Expr {
        Expr::new(form, [])
    }
}

impl From<Var> for Expr {
    fn from(var: Var) -> Expr {
        Form::Var(var).into()
    }
}

impl From<Value> for Expr {
    fn from(value: Value) -> Expr {
        Form::Constant(value).into()
    }
}

impl Expr {
    pub fn new(form: Form, parts: impl Into<Vec<Expr>>) -> Expr {
        Expr { form, parts: parts.into(), is_needed: false }
    }

    pub fn operation(operation: Operation, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr::new(Form::Operation(operation), operands)
    }

    pub fn arithmetic(arithmetic: Arithmetic, left: impl Into<Expr>, right: impl Into<Expr>) -> Expr {
        Expr::operation(Operation::Arithmetic(arithmetic), [left.into(), right.into()])
    }

    pub fn compare(comparison: Comparison, left: impl Into<Expr>, right: impl Into<Expr>) -> Expr {
        Expr::operation(Operation::Compare(comparison), [left.into(), right.into()])
    }

    pub fn lambda(parameters: Vec<Var>, itself: Option<Var>, body: Expr) -> Expr {
        Expr::new(Form::Lambda(Box::new(Function { parameters, itself, strict: Vec::new() })), [body])
    }

    pub fn let_in(var: Var, value: Expr, body: Expr) -> Expr {
        Expr::new(Form::Let(var), [value, body])
    }

    /// `body` under these bindings, of which the first is the outermost.
    pub fn under_lets(bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
        bindings.into_iter().rfold(body, |body, (var, value)| Expr::let_in(var, value, body))
    }

    pub fn choose(condition: Expr, yes: impl Into<Expr>, no: impl Into<Expr>) -> Expr {
        Expr::new(Form::If, [condition, yes.into(), no.into()])
    }

    /// Booleans are numbers, and 0 is false.
    pub fn and(self, other: Expr) -> Expr {
        Expr::choose(self, other, Value::ZERO)
    }

    pub fn or(self, other: Expr) -> Expr {
        Expr::choose(self, Value::TRUE, other)
    }

    /// An application gains the arguments after those that it has.
    pub fn apply(mut self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let mut arguments = arguments.into_iter().peekable();
        if arguments.peek().is_some() && !matches!(self.form, Form::Apply) {
            self = Expr::new(Form::Apply, [self]);
        }
        self.parts.extend(arguments);
        self
    }

    /// Moves the parts out. There must be `N`.
    pub fn take_parts<const N: usize>(&mut self) -> [Expr; N] {
        std::mem::take(&mut self.parts).try_into().expect("the form has this many parts")
    }

    pub fn take(&mut self) -> Expr {
        std::mem::take(self)
    }

    /// The body of a lambda or a `let`, or the result of an `after`.
    pub fn body(&self) -> &Expr {
        self.parts.last().expect("the form has a body")
    }

    pub fn body_mut(&mut self) -> &mut Expr {
        self.parts.last_mut().expect("the form has a body")
    }

    /// What is left without the `let`s that it begins with.
    pub fn inside_lets(&self) -> &Expr {
        let mut inner = self;
        while let Form::Let(_) = inner.form {
            inner = inner.body();
        }
        inner
    }

    /// Removes those `let`s, and gives their bindings.
    pub fn take_lets(&mut self) -> Vec<(Var, Expr)> {
        let mut bindings = Vec::new();
        while let Form::Let(var) = self.form {
            let [value, body] = self.take_parts();
            bindings.push((var, value));
            *self = body;
        }
        bindings
    }

    pub fn is_atom(&self) -> bool {
        matches!(self.form, Form::Var(_) | Form::Constant(_) | Form::Global(_))
    }

    /// Whether making it takes no evaluation, so that it never needs a thunk.
    pub fn is_value(&self) -> bool {
        match self.form {
            Form::Operation(operation) => operation.is_constructor(),
            Form::Lambda(_) => true,
            _ => self.is_atom(),
        }
    }

    pub fn function(&self) -> Option<&Function> {
        if let Form::Lambda(function) = &self.form { Some(function) } else { None }
    }

    pub fn as_rec(&self) -> Option<Rec<'_>> {
        match (&self.form, &self.parts[..]) {
            (&Form::Rec { index, previous, .. }, [base, step, count]) => {
                Some(Rec { index, previous, base, step, count })
            }
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<Value> {
        if let Form::Constant(value) = self.form { Some(value) } else { None }
    }

    pub fn as_var(&self) -> Option<Var> {
        if let Form::Var(var) = self.form { Some(var) } else { None }
    }

    /// Its operands, if it is this operation.
    pub fn operands_of(&self, operation: Operation) -> Option<&[Expr]> {
        self.is_operation(operation).then_some(&self.parts)
    }

    /// Its arguments, if it is a call of this variable.
    pub fn arguments_of(&self, function: Var) -> Option<&[Expr]> {
        match (&self.form, &self.parts[..]) {
            (Form::Apply, [head, arguments @ ..]) if head.is_var(function) => Some(arguments),
            _ => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_constant() == Some(Value::ZERO)
    }

    pub fn is_var(&self, var: Var) -> bool {
        self.as_var() == Some(var)
    }

    pub fn is_operation(&self, operation: Operation) -> bool {
        matches!(self.form, Form::Operation(own) if own == operation)
    }

    /// Whether it is this operation, with `var` for its first operand.
    pub fn is_operation_on(&self, operation: Operation, var: Var) -> bool {
        matches!(self.operands_of(operation), Some([first, ..]) if first.is_var(var))
    }

    /// Every node, each before its parts.
    pub fn nodes(&self) -> impl Iterator<Item = &Expr> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.parts.iter().rev());
            Some(node)
        })
    }

    /// The number of nodes, counted no further than just past `limit`.
    pub fn size_up_to(&self, limit: usize) -> usize {
        self.nodes().take(limit + 1).count()
    }

    /// Whether it has more nodes than this.
    pub fn is_larger_than(&self, limit: usize) -> bool {
        self.size_up_to(limit) > limit
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.nodes().any(|node| node.is_var(var))
    }

    /// A copy with new binders.
    pub fn copy(&self, supply: &mut Supply) -> Expr {
        self.renamed(supply, &mut FxHashMap::default())
    }

    /// `new_names` has the binders that have been copied so far.
    fn renamed(&self, supply: &mut Supply, new_names: &mut FxHashMap<Var, Var>) -> Expr {
        let mut form = self.form.clone();
        let mut rebind = |binder: &mut Var| {
            let fresh = supply.fresh();
            new_names.insert(*binder, fresh);
            *binder = fresh;
        };
        match &mut form {
            Form::Var(var) => *var = new_names.get(var).copied().unwrap_or(*var),
            Form::Let(var) => rebind(var),
            Form::Lambda(function) => {
                for binder in function.parameters.iter_mut().chain(&mut function.itself) {
                    rebind(binder);
                }
            }
            Form::Rec { index, previous, .. } => {
                rebind(index);
                rebind(previous);
            }
            Form::Constant(_) | Form::Global(_) | Form::Apply | Form::If | Form::After | Form::Operation(_) => {}
        }
        let parts: Vec<Expr> = self.parts.iter().map(|part| deep(|| part.renamed(supply, new_names))).collect();
        Expr::new(form, parts)
    }

    /// Calls `visit` on every node, each after its parts.
    pub fn rewrite(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        for part in &mut self.parts {
            deep(|| part.rewrite(visit));
        }
        visit(self);
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        if !self.parts.is_empty() {
            deep(|| self.parts.clear());
        }
    }
}
