//! From core terms to the compiler's tree.

use super::by_type::Access;
use super::tree::{Expr, Form, Var};
use super::{Compiler, Site, Symbol};
use crate::core::{DefinitionId, End, Operator, Pattern, Primitive, Recursor, Term, TermKind, Type, TypeKind};
use crate::evaluation::Stop;
use crate::machine::heap::Value;
use crate::machine::operation::{Arithmetic, Comparison, Native, Operation, Table};
use crate::machine::shape::{Keys, Shape, ShapeKind};
use crate::machine::{Mode, Run};
use crate::stack::deep;
use dashu_int::UBig;
use rustc_hash::FxHashMap;

/// `types` are the shapes of the term's type variables.
pub fn lower(compiler: &mut Compiler, run: &mut Run, term: &Term, types: &[Shape]) -> Result<Expr, Stop> {
    Lowering { compiler, run, types, locals: FxHashMap::default() }.term(term)
}

struct Lowering<'a, 'run> {
    compiler: &'a mut Compiler,
    run: &'a mut Run<'run>,
    types: &'a [Shape],
    /// By the id of each core variable.
    locals: FxHashMap<usize, Var>,
}

fn native(native: Native, operands: impl Into<Vec<Expr>>) -> Expr {
    Expr::operation(Operation::Native(native), operands)
}

/// Whether it is a lambda, another name for something, or a bar recursor that still waits for its state.
fn has_no_work(term: &Term) -> bool {
    let is_atom =
        |term: &Term| matches!(term.kind(), TermKind::Lambda(..) | TermKind::Global(..) | TermKind::Primitive(..));
    let (head, arguments) = term.spine();
    let parameters = match head.kind() {
        TermKind::Primitive(Primitive::Bar(recursor), _) => recursor.parameters(),
        _ => 0,
    };
    is_atom(head) && arguments.len() <= parameters && arguments.into_iter().all(is_atom)
}

impl Lowering<'_, '_> {
    fn term(&mut self, term: &Term) -> Result<Expr, Stop> {
        deep(|| self.lower(term))
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Result<Vec<Expr>, Stop> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    fn lower(&mut self, term: &Term) -> Result<Expr, Stop> {
        Ok(match term.kind() {
            TermKind::Local(variable) => self.locals[&variable.id].into(),
            TermKind::Global(id, types) => self.definition(*id, types)?,
            TermKind::Number(number) => self.number(number)?,
            TermKind::Bool(truth) => Value::truth(*truth).into(),
            TermKind::Unit => Value::ZERO.into(),
            TermKind::Lambda(pattern, body) => self.lambda(pattern, body)?,
            TermKind::Apply(..) | TermKind::Primitive(..) => self.application(term)?,
            TermKind::Let(pattern, value, body) => {
                let value = self.term(value)?;
                let (var, body) = self.under_pattern(pattern, body)?;
                Expr::let_in(var, value, body)
            }
            TermKind::If(condition, yes, no) => Expr::new(Form::If, self.terms([condition, yes, no])?),
            TermKind::Case(subject, [left, right]) => {
                let sum = self.compiler.supply.fresh();
                let subject = self.term(subject)?;
                let right = self.arm(sum, right)?;
                let left = self.arm(sum, left)?;
                Expr::let_in(sum, subject, Expr::choose(native(Native::IsRight, [sum.into()]), right, left))
            }
            TermKind::Pair(first, second) => Expr::operation(Operation::Pair, self.terms([first, second])?),
            TermKind::Sequence(elements) if elements.is_empty() => Value::ZERO.into(),
            TermKind::Sequence(elements) => Expr::operation(Operation::Sequence, self.terms(elements)?),
            TermKind::Range(first, end, last) => {
                let range = self.runtime(match end {
                    End::Included => "range",
                    End::Excluded => "rangeBelow",
                })?;
                range.apply(self.terms([first, last])?)
            }
            TermKind::Partial(_, entries) if entries.is_empty() => Value::ZERO.into(),
            TermKind::Partial(ty, entries) => self.partial(ty, entries)?,
            TermKind::Binary(operator, ty, left, right) => {
                let left = self.term(left)?;
                let right = self.term(right)?;
                self.operator(*operator, ty, left, right)?
            }
        })
    }

    /// A number that does not fit in a value lives in a global.
    fn number(&mut self, number: &UBig) -> Result<Expr, Stop> {
        match u64::try_from(number) {
            Ok(small) if small <= Value::LARGEST_SMALL => Ok(Value::small(small).into()),
            _ => self.global(Symbol::Number(number.clone())),
        }
    }

    /// Nested lambdas become one, with several parameters.
    fn lambda(&mut self, pattern: &Pattern, body: &Term) -> Result<Expr, Stop> {
        let (parameter, mut body) = self.under_pattern(pattern, body)?;
        if let Form::Lambda(inner) = &mut body.form
            && inner.parameters.len() < crate::limits::NESTING
        {
            inner.parameters.insert(0, parameter);
            return Ok(body);
        }
        Ok(Expr::lambda(vec![parameter], None, body))
    }

    fn application(&mut self, term: &Term) -> Result<Expr, Stop> {
        let (head, arguments) = term.spine();
        let arguments = self.terms(arguments)?;
        match head.kind() {
            TermKind::Primitive(primitive, ty) => self.primitive(*primitive, ty, arguments),
            _ => Ok(self.term(head)?.apply(arguments)),
        }
    }

    /// An arm of a `case` on the variable `sum`.
    fn arm(&mut self, sum: Var, (pattern, body): &(Pattern, Term)) -> Result<Expr, Stop> {
        let (inner, body) = self.under_pattern(pattern, body)?;
        Ok(Expr::let_in(inner, Expr::operation(Operation::Field(0), [sum.into()]), body))
    }

    /// The empty partial function, updated with each entry.
    fn partial(&mut self, ty: &Type, entries: &[(Term, Term)]) -> Result<Expr, Stop> {
        let mut pairs = Vec::new();
        for (key, value) in entries {
            pairs.push(Expr::operation(Operation::Pair, self.terms([key, value])?));
        }
        let update_all = self.runtime("updateAll")?;
        let update = self.access(Access::Update, ty)?;
        Ok(update_all.apply([update, Value::ZERO.into(), Expr::operation(Operation::Sequence, pairs)]))
    }

    /// The variable for a whole pattern, and `body` under lazy `let`s for the pattern's parts.
    fn under_pattern(&mut self, pattern: &Pattern, body: &Term) -> Result<(Var, Expr), Stop> {
        let whole = self.compiler.supply.fresh();
        let mut waiting = vec![(pattern, whole)];
        let mut bindings = Vec::new();
        while let Some((pattern, var)) = waiting.pop() {
            match pattern {
                Pattern::Wildcard => {}
                Pattern::Variable(variable) => {
                    self.locals.insert(variable.id, var);
                }
                Pattern::Pair(first, second) => {
                    for (index, pattern) in [(0, first), (1, second)] {
                        let part = self.compiler.supply.fresh();
                        bindings.push((part, Expr::operation(Operation::Field(index), [var.into()])));
                        waiting.push((pattern, part));
                    }
                }
            }
        }
        Ok((whole, Expr::under_lets(bindings, self.term(body)?)))
    }

    fn definition(&mut self, id: DefinitionId, types: &[Type]) -> Result<Expr, Stop> {
        let definition = &self.run.program[id];
        // `:tree` needs every type, to print values. But a copy for each type would repeat any work that the
        // definition does, so only those that do none are copied.
        let needs_all = self.compiler.mode == Mode::Traced && has_no_work(&definition.term);
        let mut shapes = Vec::new();
        for (variable, ty) in definition.scheme.variables.iter().zip(types) {
            let matters = needs_all || variable.classes.any();
            shapes.push(if matters { self.shape(ty) } else { self.compiler.shapes.intern(ShapeKind::Opaque) });
        }
        self.global(Symbol::Definition(id, shapes))
    }

    fn global(&mut self, symbol: Symbol) -> Result<Expr, Stop> {
        self.compiler.global(self.run, symbol)
    }

    fn shape(&mut self, ty: &Type) -> Shape {
        self.compiler.shapes.of(ty, self.types)
    }

    fn runtime(&mut self, name: &'static str) -> Result<Expr, Stop> {
        self.global(Symbol::Runtime(name))
    }

    /// The shape of the keys of a sequence or partial function.
    fn key_shape(&mut self, table: &Type) -> Shape {
        match table.kind() {
            TypeKind::Partial(key, _) => self.shape(key),
            _ => self.compiler.shapes.intern(ShapeKind::Nat),
        }
    }

    /// How a sequence or partial function of this type is stored.
    fn keys(&mut self, table: &Type) -> Keys {
        let key = self.key_shape(table);
        self.compiler.shapes.keys(key)
    }

    fn access(&mut self, access: Access, table: &Type) -> Result<Expr, Stop> {
        let key = self.key_shape(table);
        self.compiler.access(self.run, access, key)
    }

    fn operator(&mut self, operator: Operator, ty: &Type, left: Expr, mut right: Expr) -> Result<Expr, Stop> {
        Ok(match operator {
            Operator::Implies => Expr::choose(left, right, Value::TRUE),
            Operator::Or => left.or(right),
            Operator::And => left.and(right),
            Operator::Equal => self.equality(Comparison::Equal, ty, left, right)?,
            Operator::NotEqual => self.equality(Comparison::NotEqual, ty, left, right)?,
            Operator::Less => Expr::compare(Comparison::Less, left, right),
            Operator::LessOrEqual => Expr::compare(Comparison::NotGreater, left, right),
            Operator::Greater => Expr::compare(Comparison::Greater, left, right),
            Operator::GreaterOrEqual => Expr::compare(Comparison::NotLess, left, right),
            Operator::Merge if self.keys(ty) == Keys::Listed => {
                self.runtime("mergeWith")?.apply([self.access(Access::Member, ty)?, left, right])
            }
            Operator::Merge => native(Native::Merge, [left, right]),
            Operator::Update => self.runtime("updateWith")?.apply([self.access(Access::Update, ty)?, left, right]),
            Operator::Concat => match (&right.form, &mut right.parts[..]) {
                (Form::Operation(Operation::Sequence), [element]) => native(Native::Snoc, [left, element.take()]),
                _ => native(Native::Concat, [left, right]),
            },
            Operator::Add => Expr::arithmetic(Arithmetic::Add, left, right),
            Operator::Subtract => Expr::arithmetic(Arithmetic::Subtract, left, right),
            Operator::Multiply => Expr::arithmetic(Arithmetic::Multiply, left, right),
            Operator::Divide => Expr::arithmetic(Arithmetic::Divide, left, right),
            Operator::Remainder => Expr::arithmetic(Arithmetic::Remainder, left, right),
            Operator::Power => Expr::arithmetic(Arithmetic::Power, left, right),
        })
    }

    /// `==` or `!=` at this type.
    fn equality(&mut self, comparison: Comparison, ty: &Type, left: Expr, right: Expr) -> Result<Expr, Stop> {
        let shape = self.shape(ty);
        let keys = self.compiler.shapes.keys(shape);
        if keys == Keys::Flat {
            return Ok(Expr::compare(comparison, left, right));
        }
        let equality = self.global(Symbol::Equality(shape))?;
        let equal = if keys == Keys::Data && self.compiler.mode == Mode::Optimised {
            Expr::operation(Operation::Equal, [left, right, equality])
        } else {
            equality.apply([left, right])
        };
        Ok(if comparison == Comparison::Equal { equal } else { Expr::choose(equal, Value::ZERO, Value::TRUE) })
    }

    /// A primitive is one of the machine's operations, or else a function of the runtime.
    fn primitive(&mut self, primitive: Primitive, ty: &Type, arguments: Vec<Expr>) -> Result<Expr, Stop> {
        Ok(match primitive {
            Primitive::Zero => Value::ZERO.into(),
            Primitive::Fst => self.unary(Operation::Field(0), arguments),
            Primitive::Snd => self.unary(Operation::Field(1), arguments),
            Primitive::Inl => self.unary(Operation::Left, arguments),
            Primitive::Inr => self.unary(Operation::Right, arguments),
            Primitive::Rec => self.compiler.saturate(Form::Operation(Operation::Rec { ascends: false }), 3, arguments),
            Primitive::Size => self.unary(Operation::Size, arguments),
            Primitive::Hat => self.hat(ty.parameter(0), arguments)?,
            Primitive::Dom => match self.keys(ty.parameter(0)) {
                Keys::Flat | Keys::Data => self.unary(Operation::Native(Native::Dom), arguments),
                Keys::Listed => self.runtime("domListed")?.apply(arguments),
            },
            Primitive::Member => self.access(Access::Member, ty.parameter(1))?.apply(arguments),
            Primitive::Prefix => self.runtime("prefix")?.apply(arguments),
            Primitive::Force => self.runtime("force")?.apply(arguments),
            Primitive::Exists => {
                let predicate = ty.parameter(0);
                let searched = self.shape(predicate.parameter(0));
                let element = self.global(Symbol::Element(searched))?;
                self.runtime("exists")?.apply([element]).apply(arguments)
            }
            Primitive::Bar(recursor) => self.recursor(recursor, ty)?.apply(arguments),
        })
    }

    fn unary(&mut self, operation: Operation, arguments: Vec<Expr>) -> Expr {
        self.compiler.saturate(Form::Operation(operation), 1, arguments)
    }

    fn hat(&mut self, table: &Type, arguments: Vec<Expr>) -> Result<Expr, Stop> {
        if self.keys(table) != Keys::Flat {
            return Ok(self.access(Access::Hat, table)?.apply(arguments));
        }
        let table = if let TypeKind::Partial(..) = table.kind() { Table::Map } else { Table::Sequence };
        Ok(self.unary(Operation::Hat(table), arguments))
    }

    /// The runtime's function for a recursor, applied to the arguments that come before the user's.
    fn recursor(&mut self, recursor: Recursor, ty: &Type) -> Result<Expr, Stop> {
        self.compiler.has_recursors = true;
        let (plain, traced) = match recursor {
            Recursor::Spector => ("BR", "tracedBR"),
            Recursor::Symmetric => ("sBR", "tracedsBR"),
            Recursor::Modified => ("MBR", "tracedMBR"),
            Recursor::Bbc => ("BBC", "tracedBBC"),
        };
        let state = ty.parameter(recursor.parameters());
        let result = ty.result_after(recursor.parameters() + 1);

        let mut function = if self.compiler.mode == Mode::Traced {
            let function = self.runtime(traced)?;
            let site = Site { recursor, state: self.shape(state), result: self.shape(result) };
            let site_number = Value::count(self.compiler.sites.len());
            self.compiler.sites.push(site);
            function.apply([site_number.into()])
        } else {
            self.runtime(plain)?
        };
        if !recursor.info().is_sequential {
            for access in [Access::Hat, Access::Member, Access::Update] {
                function = function.apply([self.access(access, state)?]);
            }
        }
        Ok(function)
    }
}

impl Compiler {
    /// Applies a form with `arity` parts to any number of arguments. With too few, it becomes a lambda first.
    pub(super) fn saturate(&mut self, form: Form, arity: usize, mut arguments: Vec<Expr>) -> Expr {
        if arguments.len() >= arity {
            let spare = arguments.split_off(arity);
            return Expr::new(form, arguments).apply(spare);
        }
        let parameters: Vec<Var> = (0..arity).map(|_| self.supply.fresh()).collect();
        let body = Expr::new(form, parameters.iter().map(|&parameter| parameter.into()).collect::<Vec<Expr>>());
        Expr::lambda(parameters, None, body).apply(arguments)
    }
}
