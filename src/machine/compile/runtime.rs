//! From the definitions of `runtime.t` to the compiler's tree. They have no types, so they do not pass through the core.

use super::tree::{Expr, Form, Var};
use super::{Compiler, Symbol};
use crate::core::{Operator, Recursor};
use crate::evaluation::Stop;
use crate::machine::Run;
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Native, Operation, Table};
use crate::source::Name;
use crate::syntax::tree::{self as surface, Binder, BinderKind, ExprKind, ItemKind};

const SOURCE: &str = include_str!("../runtime.t");

struct RuntimeDefinition {
    name: &'static str,
    /// What follows `def`.
    text: &'static str,
}

/// Only the definitions that a run uses are parsed, which shortens the start.
fn definition(wanted: &str) -> RuntimeDefinition {
    for text in SOURCE.split("\ndef ").skip(1) {
        if let Some((name, _)) = text.split_once(' ')
            && name == wanted
        {
            return RuntimeDefinition { name, text };
        }
    }
    unreachable!("`runtime.t` does not define {wanted}")
}

/// The forms that `runtime.t` has names for, and how many parts each takes.
fn built_in(name: &str) -> Option<(Form, usize)> {
    let (operation, arity) = match name {
        "zero" => return Some((Form::Constant(Value::ZERO), 0)),
        "after" => return Some((Form::After, 2)),
        "fst" => (Operation::Field(0), 1),
        "snd" => (Operation::Field(1), 1),
        "inl" => (Operation::Left, 1),
        "inr" => (Operation::Right, 1),
        "ascend" => (Operation::Rec { ascends: true }, 3),
        "size" => (Operation::Size, 1),
        "hat" => (Operation::Hat(Table::Sequence), 1),
        "hatMap" => (Operation::Hat(Table::Map), 1),
        "at" => (Operation::Lookup(Table::Sequence), 2),
        _ if let Some(counted) = name.strip_prefix("count_") => {
            let recursor = Recursor::ALL.into_iter().find(|recursor| recursor.name() == counted)?;
            (Operation::Count(recursor), 1)
        }
        _ => {
            let (native, arity) = native(name)?;
            (Operation::Native(native), arity)
        }
    };
    Some((Form::Operation(operation), arity))
}

fn native(name: &str) -> Option<(Native, usize)> {
    Some(match name {
        "snoc" => (Native::Snoc, 2),
        "snocEvaluated" => (Native::SnocEvaluated, 2),
        "insert" => (Native::Insert, 3),
        "member" => (Native::Member, 2),
        "dom" => (Native::Dom, 1),
        "reserve" => (Native::Reserve, 1),
        "isRight" => (Native::IsRight, 1),
        "isPair" => (Native::IsPair, 1),
        "isAtom" => (Native::IsAtom, 1),
        "parts" => (Native::Parts, 1),
        "newCell" => (Native::NewCell, 1),
        "readCell" => (Native::ReadCell, 1),
        "writeCell" => (Native::WriteCell, 2),
        "beginSearch" => (Native::BeginSearch, 1),
        "decide" => (Native::Decide, 1),
        "nextPath" => (Native::NextPath, 1),
        "endSearch" => (Native::EndSearch, 1),
        "traceEnter" => (Native::TraceEnter, 3),
        "traceRead" => (Native::TraceRead, 2),
        "traceControl" => (Native::TraceControl, 3),
        "traceLeave" => (Native::TraceLeave, 2),
        _ => return None,
    })
}

pub fn lower(compiler: &mut Compiler, run: &mut Run, name: &str) -> Result<Expr, Stop> {
    let text = format!("def {}", definition(name).text);
    let item = crate::syntax::parse(&text).next().expect("the text has an item");
    let ItemKind::Def { function, .. } = item.kind else { unreachable!("`{name}` does not parse") };
    RuntimeLowering { compiler, run, locals: Vec::new() }.function(name, &function)
}

struct RuntimeLowering<'a, 'run> {
    compiler: &'a mut Compiler,
    run: &'a mut Run<'run>,
    /// The innermost is the last.
    locals: Vec<(Name, Var)>,
}

fn name_of(binder: &Binder) -> &str {
    if let BinderKind::Name(name) = &*binder.kind { name } else { "_" }
}

impl RuntimeLowering<'_, '_> {
    fn bind(&mut self, name: &str) -> Var {
        let var = self.compiler.supply.fresh();
        self.locals.push((name.into(), var));
        var
    }

    fn function(&mut self, name: &str, function: &surface::Function) -> Result<Expr, Stop> {
        if function.binders.is_empty() {
            self.expr(&function.body)
        } else {
            self.lambda(name, &function.binders, &function.body)
        }
    }

    /// A function may call itself by `name`.
    fn lambda(&mut self, name: &str, binders: &[Binder], body: &surface::Expr) -> Result<Expr, Stop> {
        let outer = self.locals.len();
        let itself = self.bind(name);
        let parameters = binders.iter().map(|binder| self.bind(name_of(binder))).collect();
        let body = self.expr(body)?;
        self.locals.truncate(outer);
        Ok(Expr::lambda(parameters, body.mentions(itself).then_some(itself), body))
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e surface::Expr>) -> Result<Vec<Expr>, Stop> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &surface::Expr) -> Result<Expr, Stop> {
        Ok(match &*expr.kind {
            ExprKind::Unit => Value::ZERO.into(),
            ExprKind::Bool(truth) => Value::truth(*truth).into(),
            ExprKind::Number(number) => Value::small(number.try_into().expect("its numbers are small")).into(),
            ExprKind::Name(name) => self.call(name, Vec::new())?,
            ExprKind::Apply(function, arguments) => {
                let arguments = self.exprs(arguments)?;
                match &*function.kind {
                    ExprKind::Name(name) => self.call(name, arguments)?,
                    _ => self.expr(function)?.apply(arguments),
                }
            }
            ExprKind::Lambda(binders, body) => self.lambda("_", binders, body)?,
            ExprKind::If(_, condition, yes, no) => Expr::new(Form::If, self.exprs([condition, yes, no])?),
            ExprKind::Let(binder, function, body) => {
                let value = self.function(name_of(binder), function)?;
                let var = self.bind(name_of(binder));
                let body = self.expr(body)?;
                self.locals.pop();
                Expr::let_in(var, value, body)
            }
            ExprKind::Tuple(parts) => {
                let pair = |rest, first| Expr::operation(Operation::Pair, [first, rest]);
                self.exprs(parts)?.into_iter().rev().reduce(pair).expect("a tuple has parts")
            }
            ExprKind::Binary(operator, _, left, right) => binary(*operator, self.expr(left)?, self.expr(right)?),
            other => unreachable!("`runtime.t` does not use {other:?}"),
        })
    }

    fn call(&mut self, name: &str, arguments: Vec<Expr>) -> Result<Expr, Stop> {
        if let Some(&(_, var)) = self.locals.iter().rfind(|(local, _)| **local == *name) {
            return Ok(Expr::from(var).apply(arguments));
        }
        if let Some((form, arity)) = built_in(name) {
            return Ok(self.compiler.saturate(form, arity, arguments));
        }
        let function = self.compiler.global(self.run, Symbol::Runtime(definition(name).name))?;
        Ok(function.apply(arguments))
    }
}

/// In the runtime, `==` compares only numbers.
fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
    match operator {
        Operator::Or => left.or(right),
        Operator::And => left.and(right),
        Operator::Equal => Expr::compare(Comparison::Equal, left, right),
        Operator::Less => Expr::compare(Comparison::Less, left, right),
        Operator::LessOrEqual => Expr::compare(Comparison::NotGreater, left, right),
        Operator::Add => Expr::arithmetic(Arithmetic::Add, left, right),
        Operator::Subtract => Expr::arithmetic(Arithmetic::Subtract, left, right),
        _ => unreachable!("`runtime.t` does not use {operator:?}"),
    }
}
