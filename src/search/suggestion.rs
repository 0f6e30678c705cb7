//! Reads a model back as terms, for the tests to try first. A function is the table of its relevant applications.

use super::model::Model;
use super::relevance::{Relevant, Value};
use crate::core::{Operator, Pattern, Primitive, Term, TermKind, Type, TypeKind, Variable};
use crate::kernel::{Node, Op, Polynomial, Step};
use crate::stack::deep;
use dashu_int::UBig;
use rustc_hash::FxHashMap;

/// A longer sequence is written as a `prefix`.
const LONGEST_LIST: usize = 100;

/// By the ids of the variables. Nothing is said of one that the budget does not reach.
pub fn values(model: &Model, relevant: &Relevant) -> FxHashMap<usize, Term> {
    let step = model.step;
    let mut reader = Reader { step, model, relevant, classes: FxHashMap::default(), variables: 0 };
    step.variables().into_iter().filter_map(|(id, node)| Some((id, reader.term(node)?))).collect()
}

struct Reader<'a> {
    step: &'a Step<'a>,
    model: &'a Model<'a>,
    relevant: &'a Relevant,
    /// The numbers that stand for the values of type variables.
    classes: FxHashMap<Node, u64>,
    variables: usize,
}

impl Reader<'_> {
    fn term(&mut self, node: Node) -> Option<Term> {
        let step = self.step;
        step.spend(4).ok()?;
        let part = |reader: &mut Self, observer: Op| reader.term(step.value_of(observer, &[node]).ok()?);
        deep(|| match step.ty(node).kind() {
            TypeKind::Nat => Some(Term::new(TermKind::Number(UBig::try_from(self.model.number(node)).ok()?))),
            TypeKind::Bool => Some(Term::truth(self.model.truth(node))),
            TypeKind::Unit => Some(Term::tuple([])),
            TypeKind::Product(..) => Some(Term::tuple([part(self, Op::Fst)?, part(self, Op::Snd)?])),
            TypeKind::Sum(..) if self.model.truth(step.value_of(Op::IsLeft, &[node]).ok()?) => {
                Some(part(self, Op::Left)?.under(Primitive::Inl))
            }
            TypeKind::Sum(..) => Some(part(self, Op::Right)?.under(Primitive::Inr)),
            _ if step.form(node).op == Op::If => self.term(self.model.branch(node)),
            TypeKind::Seq(_) => self.sequence(node),
            TypeKind::Partial(..) => self.partial_function(node),
            TypeKind::Arrow(domain, range) => self.function(Op::Apply, node, domain, range),
            TypeKind::Variable(_) | TypeKind::Alias(..) => self.element(node),
        })
    }

    fn element(&mut self, node: Node) -> Option<Term> {
        let ty = self.step.ty(node);
        let zero = self.relevant.root(self.step.value_of(Op::Zero(ty.clone()), &[]).ok()?);
        self.classes.insert(zero, 0);
        let next = self.classes.len() as u64;
        let number = *self.classes.entry(self.relevant.root(node)).or_insert(next);
        Some(if self.at_defaults(&ty) == Type::bool() { Term::truth(number % 2 == 1) } else { Term::number(number) })
    }

    fn sequence(&mut self, node: Node) -> Option<Term> {
        let size = self.representative(self.step.value_of(Op::Size, &[node]).ok()?)?;
        let Some(length) = usize::try_from(self.model.number(size)).ok().filter(|&it| it <= LONGEST_LIST) else {
            let (index, element) = self.step.ty(node).keys_and_values();
            let elements = self.function(Op::Hat, node, &index, &element)?;
            return Some(Term::prefix(&self.at_defaults(&element), elements, self.term(size)?));
        };
        let mut elements = Vec::new();
        for place in 0..length {
            let index = self.step.value_of(Op::Polynomial(Polynomial::constant(place)), &[]).ok()?;
            elements.push(self.entry(node, index)?);
        }
        Some(Term::new(TermKind::Sequence(elements)))
    }

    fn partial_function(&mut self, node: Node) -> Option<Term> {
        let mut entries = Vec::new();
        for (key, is_member) in self.table(Op::Member, node)? {
            if self.model.truth(is_member) {
                entries.push((self.term(key)?, self.entry(node, key)?));
            }
        }
        Some(Term::new(TermKind::Partial(self.at_defaults(&self.step.ty(node)), entries)))
    }

    fn entry(&mut self, table: Node, key: Node) -> Option<Term> {
        self.term(self.representative(self.step.value_of(Op::Hat, &[table, key]).ok()?)?)
    }

    /// `λk. if k == a then x else if ... else z`. Where arguments cannot be compared, the last value serves for all.
    fn function(&mut self, observer: Op, node: Node, domain: &Type, range: &Type) -> Option<Term> {
        let domain = self.at_defaults(domain);
        let mut table = self.table(observer, node)?;
        let otherwise = table.pop().map_or(self.step.value_of(Op::Zero(range.clone()), &[]).ok()?, |(_, last)| last);
        let mut body = self.term(otherwise)?;
        if table.is_empty() || !domain.is_first_order() {
            return Some(Term::lambda(Pattern::Wildcard, body));
        }
        self.variables += 1;
        let k = Variable { id: self.variables, name: "k".into() };
        for (argument, result) in table.into_iter().rev() {
            let is_here = Term::binary(Operator::Equal, &domain, Term::local(&k), self.term(argument)?);
            body = Term::choose(is_here, self.term(result)?, body);
        }
        Some(Term::lambda(&k, body))
    }

    /// The relevant observations of a value, each with its argument, and one for each value of that.
    fn table(&self, observer: Op, subject: Node) -> Option<Vec<(Node, Node)>> {
        self.step.spend(self.relevant.nodes.len() / 8).ok()?;
        let mut seen: Vec<Vec<Value>> = Vec::new();
        let mut table = Vec::new();
        for &node in self.relevant.nodes.keys() {
            let form = self.step.form(node);
            if form.op == observer && self.relevant.root(form.parts[0]) == self.relevant.root(subject) {
                let key = self.relevant.values(self.model, &form.parts[1..]).ok()?;
                if !seen.contains(&key) {
                    seen.push(key);
                    table.push((form.parts[form.parts.len() - 1], node));
                }
            }
        }
        Some(table)
    }

    /// A relevant node that the model makes equal to this observation, or else the node itself.
    fn representative(&self, node: Node) -> Option<Node> {
        let form = self.step.form(node);
        if form.op == Op::If {
            return deep(|| self.representative(self.model.branch(node)));
        }
        if !matches!(form.op, Op::Size | Op::Hat | Op::Apply) {
            return Some(node);
        }
        let values = |node: Node| self.relevant.values(self.model, &self.step.form(node).parts).ok();
        let mut others = self.table(form.op.clone(), form.parts[0])?.into_iter().map(|(_, other)| other);
        Some(others.find(|&other| values(other) == values(node)).unwrap_or(node))
    }

    fn at_defaults(&self, ty: &Type) -> Type {
        ty.substitute(&|index| if self.step.type_variables[index].classes.compact { Type::bool() } else { Type::nat() })
    }
}
