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
use rustc_hash::FxHashMap;

/// `types` are the shapes of the term's type variables.
pub fn lower(compiler: &mut Compiler, run: &mut Run, term: &Term, types: &[Shape]) -> Result<Expr, Stop> {
    Lowering { compiler, run, types, locals: FxHashMap::default() }.term(term)
}

struct Lowering<'a, 'run> {
    compiler: &'a mut Compiler,
    run: &'a mut Run<'run>,
    types: &'a [Shape],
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
            TermKind::Number(number) => match u64::try_from(number) {
                Ok(small) if small <= Value::LARGEST_SMALL => Value::small(small).into(),
                _ => self.compiler.global(self.run, Symbol::Number(number.clone()))?,
            },
            TermKind::Bool(truth) => Value::truth(*truth).into(),
            TermKind::Unit => Value::ZERO.into(),
            TermKind::Lambda(pattern, body) => {
                let (var, mut body) = self.bound(pattern, body)?;
                match &mut body.form {
                    Form::Lambda(function) if function.parameters.len() < crate::limits::NESTING => {
                        function.parameters.insert(0, var);
                        body
                    }
                    _ => Expr::lambda(vec![var], None, body),
                }
            }
            TermKind::Apply(..) | TermKind::Primitive(..) => {
                let (head, arguments) = term.spine();
                let arguments = self.terms(arguments)?;
                match head.kind() {
                    TermKind::Primitive(primitive, ty) => self.primitive(*primitive, ty, arguments)?,
                    _ => self.term(head)?.apply(arguments),
                }
            }
            TermKind::Let(pattern, value, body) => {
                let value = self.term(value)?;
                let (var, body) = self.bound(pattern, body)?;
                Expr::let_in(var, value, body)
            }
            TermKind::If(condition, yes, no) => Expr::new(Form::If, self.terms([condition, yes, no])?),
            TermKind::Case(subject, [left, right]) => {
                let sum = self.compiler.supply.fresh();
                let subject = self.term(subject)?;
                let mut arm = |(pattern, body): &(Pattern, Term)| {
                    let (var, body) = self.bound(pattern, body)?;
                    Ok(Expr::let_in(var, Expr::operation(Operation::Field(0), [sum.into()]), body))
                };
                Expr::let_in(sum, subject, Expr::choose(native(Native::IsRight, [sum.into()]), arm(right)?, arm(left)?))
            }
            TermKind::Pair(first, second) => Expr::operation(Operation::Pair, self.terms([first, second])?),
            TermKind::Sequence(elements) if elements.is_empty() => Value::ZERO.into(),
            TermKind::Sequence(elements) => Expr::operation(Operation::Sequence, self.terms(elements)?),
            TermKind::Range(first, end, last) => self
                .runtime(if *end == End::Included { "range" } else { "rangeBelow" })?
                .apply(self.terms([first, last])?),
            TermKind::Partial(_, entries) if entries.is_empty() => Value::ZERO.into(),
            TermKind::Partial(ty, entries) => {
                let pairs =
                    entries.iter().map(|(key, value)| Ok(Expr::operation(Operation::Pair, self.terms([key, value])?)));
                let entries = Expr::operation(Operation::Sequence, pairs.collect::<Result<Vec<_>, Stop>>()?);
                self.runtime("updateAll")?.apply([self.access(Access::Update, ty)?, Value::ZERO.into(), entries])
            }
            TermKind::Binary(operator, ty, left, right) => {
                let left = self.term(left)?;
                let right = self.term(right)?;
                self.operator(*operator, ty, left, right)?
            }
        })
    }

    /// The variable for a whole pattern, and `body` under lazy `let`s for the pattern's parts.
    fn bound(&mut self, pattern: &Pattern, body: &Term) -> Result<(Var, Expr), Stop> {
        let whole = self.compiler.supply.fresh();
        let mut waiting = vec![(pattern, whole)];
        let mut parts = Vec::new();
        while let Some((pattern, var)) = waiting.pop() {
            match pattern {
                Pattern::Wildcard => {}
                Pattern::Variable(variable) => _ = self.locals.insert(variable.id, var),
                Pattern::Pair(first, second) => {
                    for (index, pattern) in [(0, first), (1, second)] {
                        let part = self.compiler.supply.fresh();
                        parts.push((part, Expr::operation(Operation::Field(index), [var.into()])));
                        waiting.push((pattern, part));
                    }
                }
            }
        }
        Ok((whole, Expr::under_lets(parts, self.term(body)?)))
    }

    fn definition(&mut self, id: DefinitionId, types: &[Type]) -> Result<Expr, Stop> {
        let definition = &self.run.program[id];
        // `:tree` needs every type, to print values. But a copy for each type would repeat any work that the
        // definition does, so only those that do none are copied.
        let needs_all = self.compiler.mode == Mode::Traced && has_no_work(&definition.term);
        let shapes = (definition.scheme.variables.iter().zip(types))
            .map(|(variable, ty)| {
                if needs_all || variable.classes.any() {
                    self.shape(ty)
                } else {
                    self.compiler.shapes.intern(ShapeKind::Opaque)
                }
            })
            .collect();
        self.compiler.global(self.run, Symbol::Definition(id, shapes))
    }

    fn shape(&mut self, ty: &Type) -> Shape {
        self.compiler.shapes.of(ty, self.types)
    }

    fn runtime(&mut self, name: &'static str) -> Result<Expr, Stop> {
        self.compiler.global(self.run, Symbol::Runtime(name))
    }

    /// The shape of the keys of a sequence or partial function.
    fn key(&mut self, table: &Type) -> Shape {
        match table.kind() {
            TypeKind::Partial(key, _) => self.shape(key),
            _ => self.compiler.shapes.intern(ShapeKind::Nat),
        }
    }

    fn keys(&mut self, table: &Type) -> Keys {
        let key = self.key(table);
        self.compiler.shapes.keys(key)
    }

    fn access(&mut self, access: Access, table: &Type) -> Result<Expr, Stop> {
        let key = self.key(table);
        self.compiler.access(self.run, access, key)
    }

    fn operator(&mut self, operator: Operator, ty: &Type, left: Expr, mut right: Expr) -> Result<Expr, Stop> {
        Ok(match operator {
            Operator::Implies => Expr::choose(left, right, Value::TRUE),
            Operator::Or => Expr::choose(left, Value::TRUE, right),
            Operator::And => Expr::choose(left, right, Value::ZERO),
            Operator::Equal | Operator::NotEqual => {
                let shape = self.shape(ty);
                let is_negated = operator == Operator::NotEqual;
                if self.compiler.shapes.keys(shape) == Keys::Flat {
                    return Ok(Expr::compare(
                        if is_negated { Comparison::NotEqual } else { Comparison::Equal },
                        left,
                        right,
                    ));
                }
                let equality = self.compiler.global(self.run, Symbol::Equality(shape))?;
                let equal = match (self.compiler.mode, self.compiler.shapes.keys(shape)) {
                    (Mode::Optimised, Keys::Data) => Expr::operation(Operation::Equal, [left, right, equality]),
                    _ => equality.apply([left, right]),
                };
                if is_negated { Expr::choose(equal, Value::ZERO, Value::TRUE) } else { equal }
            }
            Operator::Less => Expr::compare(Comparison::Less, left, right),
            Operator::LessOrEqual => Expr::compare(Comparison::NotGreater, left, right),
            Operator::Greater => Expr::compare(Comparison::Greater, left, right),
            Operator::GreaterOrEqual => Expr::compare(Comparison::NotLess, left, right),
            Operator::Merge if self.keys(ty) == Keys::Listed => {
                self.runtime("mergeWith")?.apply([self.access(Access::Member, ty)?, left, right])
            }
            Operator::Merge => native(Native::Merge, [left, right]),
            Operator::Update => self.runtime("updateWith")?.apply([self.access(Access::Update, ty)?, left, right]),
            Operator::Concat
                if matches!((&right.form, right.parts.len()), (Form::Operation(Operation::Sequence), 1)) =>
            {
                native(Native::Snoc, [left, right.parts.remove(0)])
            }
            Operator::Concat => native(Native::Concat, [left, right]),
            Operator::Add => Expr::arithmetic(Arithmetic::Add, left, right),
            Operator::Subtract => Expr::arithmetic(Arithmetic::Subtract, left, right),
            Operator::Multiply => Expr::arithmetic(Arithmetic::Multiply, left, right),
            Operator::Divide => Expr::arithmetic(Arithmetic::Divide, left, right),
            Operator::Remainder => Expr::arithmetic(Arithmetic::Remainder, left, right),
            Operator::Power => Expr::arithmetic(Arithmetic::Power, left, right),
        })
    }

    fn primitive(&mut self, primitive: Primitive, ty: &Type, arguments: Vec<Expr>) -> Result<Expr, Stop> {
        let (operation, arity) = match primitive {
            Primitive::Zero => return Ok(Value::ZERO.into()),
            Primitive::Fst => (Operation::Field(0), 1),
            Primitive::Snd => (Operation::Field(1), 1),
            Primitive::Inl => (Operation::Left, 1),
            Primitive::Inr => (Operation::Right, 1),
            Primitive::Rec => (Operation::Rec { ascends: false }, 3),
            Primitive::Size => (Operation::Size, 1),
            Primitive::Hat if self.keys(ty.parameter(0)) == Keys::Flat => {
                let is_map = matches!(ty.parameter(0).kind(), TypeKind::Partial(..));
                (Operation::Hat(if is_map { Table::Map } else { Table::Sequence }), 1)
            }
            Primitive::Dom if self.keys(ty.parameter(0)) != Keys::Listed => (Operation::Native(Native::Dom), 1),
            Primitive::Dom => return Ok(self.runtime("domListed")?.apply(arguments)),
            Primitive::Hat => return Ok(self.access(Access::Hat, ty.parameter(0))?.apply(arguments)),
            Primitive::Member => return Ok(self.access(Access::Member, ty.parameter(1))?.apply(arguments)),
            Primitive::Prefix => return Ok(self.runtime("prefix")?.apply(arguments)),
            Primitive::Force => return Ok(self.runtime("force")?.apply(arguments)),
            Primitive::Exists => {
                let compact = self.shape(ty.parameter(0).parameter(0));
                let element = self.compiler.global(self.run, Symbol::Element(compact))?;
                return Ok(self.runtime("exists")?.apply([element]).apply(arguments));
            }
            Primitive::Bar(recursor) => return Ok(self.recursor(recursor, ty)?.apply(arguments)),
        };
        Ok(self.compiler.saturate(Form::Operation(operation), arity, arguments))
    }

    fn recursor(&mut self, recursor: Recursor, ty: &Type) -> Result<Expr, Stop> {
        self.compiler.has_recursors = true;
        let parameters = recursor.parameters();
        let (plain, traced) = match recursor {
            Recursor::Spector => ("BR", "tracedBR"),
            Recursor::Symmetric => ("sBR", "tracedsBR"),
            Recursor::Modified => ("MBR", "tracedMBR"),
            Recursor::Bbc => ("BBC", "tracedBBC"),
        };
        let state = ty.parameter(parameters);
        let mut function = self.runtime(if self.compiler.mode == Mode::Traced { traced } else { plain })?;
        if self.compiler.mode == Mode::Traced {
            let site = Site { recursor, state: self.shape(state), result: self.shape(ty.result_after(parameters + 1)) };
            self.compiler.sites.push(site);
            function = function.apply([Value::count(self.compiler.sites.len() - 1).into()]);
        }
        if !recursor.info().is_sequential {
            for access in [Access::Hat, Access::Member, Access::Update] {
                function = function.apply([self.access(access, state)?]);
            }
        }
        Ok(function)
    }
}

impl Compiler {
    /// Applies a form with `arity` parts to any number of arguments.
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
