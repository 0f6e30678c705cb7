//! The laws: formulas that are true for every choice of their terms. The search chooses the terms.

use super::Step;
use crate::core::{Operator, Type, TypeKind};
use crate::kernel::{Node, Op, OrRefusal, Polynomial, Refusal};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Law {
    /// One of the step's own facts, which are assumed.
    Fact(usize),
    /// What is known of a stuck node.
    Meaning(Node),
    /// Of a node, and the same operation on other parts.
    Congruence(Node, Vec<Node>),
    Transitivity(Node, Node, Node),
    Extensionality(Node, Node),
    /// Of a `∀`, at a term.
    Instance(Node, Node),
    /// Of a `∀` that may be false.
    Witness(Node),
    Product(Polynomial, Polynomial),
}

const MISFIT: Refusal = Refusal::Invalid("a law must fit its terms");

impl Step<'_> {
    /// The value of the formula that the law states.
    pub fn law(&self, law: &Law) -> OrRefusal<Node> {
        let formula = match *law {
            Law::Fact(index) => self.facts.get(index).copied().ok_or(MISFIT),
            Law::Meaning(node) => self.meaning(node),
            Law::Congruence(node, ref parts) => self.congruence(node, parts),
            Law::Transitivity(a, b, c) => self.transitivity(a, b, c),
            Law::Extensionality(a, b) => self.extensionality(a, b),
            Law::Instance(formula, term) => self.instantiation(formula, term),
            Law::Witness(formula) => self.witnessing(formula),
            Law::Product(ref p, ref q) => self.signs(p, q),
        };
        self.evaluate(formula?)
    }

    /// ```text
    /// a1 = b1 ∧ ... ∧ an = bn  →  f a1 ... an = f b1 ... bn
    /// ```
    /// The steps of two `rec`s need agree only below the count.
    fn congruence(&self, a: Node, others: &[Node]) -> OrRefusal<Node> {
        self.require_closed([a])?;
        let form = self.form(a);
        self.require_closed(form.parts.iter().chain(others).copied())?;
        if form.parts.len() != others.len() {
            return Err(MISFIT);
        }
        let conclusion = self.try_make(Op::Same, &[a, self.try_make(form.op.clone(), others)?])?;
        let pairs = form.parts.iter().zip(others);
        let mut premises = pairs.map(|(&a, &b)| self.try_make(Op::Same, &[a, b])).collect::<OrRefusal<Vec<_>>>()?;
        if let (Op::Rec, &[_, step, count], &[_, other_step, _]) = (&form.op, &form.parts[..], others)
            && step != other_step
        {
            let agree_at = |k, x| self.same(self.apply(step, &[k, x]), self.apply(other_step, &[k, x]));
            premises[1] = self.forall_below(count, |k| self.forall(&self.ty(a), |x| agree_at(k, x)));
        }
        Ok(self.implies(self.and(&premises), conclusion))
    }

    /// ```text
    /// a = b ∧ b = c  →  a = c
    /// ```
    fn transitivity(&self, a: Node, b: Node, c: Node) -> OrRefusal<Node> {
        self.require_closed([a, b, c])?;
        let premises = [self.try_make(Op::Same, &[a, b])?, self.try_make(Op::Same, &[b, c])?];
        Ok(self.implies(self.and(&premises), self.same(a, c)))
    }

    /// Two functions or tables are the same just if they are so pointwise. Two such tables have one size.
    fn extensionality(&self, a: Node, b: Node) -> OrRefusal<Node> {
        self.require_closed([a, b])?;
        let same = self.try_make(Op::Same, &[a, b])?;
        let equivalence = self.same(same, self.pointwise(&Op::Same, a, b).ok_or(MISFIT)?);
        Ok(match self.ty(a).kind() {
            TypeKind::Partial(..) => {
                self.and(&[equivalence, self.implies(same, self.same(self.size(a), self.size(b)))])
            }
            _ => equivalence,
        })
    }

    /// ```text
    /// (∀x. A x)  →  A t
    /// ```
    fn instantiation(&self, formula: Node, term: Node) -> OrRefusal<Node> {
        self.require_closed([formula, term])?;
        if self.form(formula).op != Op::Forall(self.ty(term)) {
            return Err(MISFIT);
        }
        Ok(self.implies(formula, self.instance(formula, term)))
    }

    /// ```text
    /// A (ε x. ¬A x)  →  ∀x. A x
    /// ```
    fn witnessing(&self, formula: Node) -> OrRefusal<Node> {
        self.require_closed([formula])?;
        let witness = self.try_make(Op::Witness(formula), &[])?;
        Ok(self.implies(self.instance(formula, witness), formula))
    }

    /// ```text
    /// p >= 0 ∧ q >= 0  →  p q >= 0
    /// ```
    fn signs(&self, p: &Polynomial, q: &Polynomial) -> OrRefusal<Node> {
        self.require_closed(p.atoms().chain(q.atoms()))?;
        let non_negative = |it: &Polynomial| self.try_make(Op::NonNegative(it.clone()), &[]);
        let premises = [non_negative(p)?, non_negative(q)?];
        Ok(self.implies(self.and(&premises), non_negative(&self.product(p, q)?)?))
    }

    fn meaning(&self, node: Node) -> OrRefusal<Node> {
        self.require_closed([node])?;
        let form = self.form(node);
        let is = |value: Node| self.same(node, value);
        let before = |number: Node| self.minus(number, self.number(1));
        Ok(match (&form.op, &form.parts[..]) {
            (Op::If, &[test, yes, no]) => self.choose(test, is(yes), is(no)),
            // if n <= m then (m - n) + n = m else m - n = 0
            (Op::Binary(Operator::Subtract), &[m, n]) => {
                self.choose(self.at_most(n, m), self.same(self.plus(node, n), m), is(self.number(0)))
            }
            // if d > 0 then d (n / d) <= n < d (n / d) + d else n / d = 0
            (Op::Binary(Operator::Divide), &[n, d]) => {
                let multiple = self.times(d, node);
                let is_near = self.and(&[self.at_most(multiple, n), self.less(n, self.plus(multiple, d))]);
                self.choose(self.is_positive(d), is_near, is(self.number(0)))
            }
            // d (n / d) + n % d = n, and n % 0 = n
            (Op::Binary(Operator::Remainder), &[n, d]) => {
                let multiple = self.times(d, self.binary(Operator::Divide, n, d));
                self.and(&[self.same(self.plus(multiple, node), n), self.implies(self.not(self.is_positive(d)), is(n))])
            }
            // if e > 0 then b ^ e = b * b ^ (e - 1) else b ^ e = 1
            (Op::Binary(Operator::Power), &[b, e]) => {
                let product = self.times(b, self.binary(Operator::Power, b, before(e)));
                self.choose(self.is_positive(e), is(product), is(self.number(1)))
            }
            // if n > 0 then rec base step n = step (n - 1) (rec base step (n - 1)) else rec base step n = base
            (Op::Rec, &[base, step, n]) => {
                let previous = self.make(Op::Rec, &[base, step, before(n)]);
                self.choose(self.is_positive(n), is(self.apply(step, &[before(n), previous])), is(base))
            }
            (Op::Bar(recursor), arguments) => is(self.bar_equation(*recursor, arguments)),
            // mu n P <= n, P fails below it, and P holds of it unless it is n
            (Op::Mu, &[n, predicate]) => self.and(&[
                self.at_most(node, n),
                self.forall_below(node, |i| self.not(self.apply(predicate, &[i]))),
                self.implies(self.less(node, n), self.apply(predicate, &[node])),
            ]),
            // where u is not defined, hat u is zero
            (Op::Hat, &[u, key]) => self.implies(self.not(self.defines(u, key)), is(self.zero(&self.ty(node)))),
            // a key of u is somewhere in dom u
            (Op::Member, &[u, key]) => {
                let differs = |i| self.binary(Operator::NotEqual, self.key_at(u, i), key);
                self.implies(node, self.not(self.forall_below(self.size(u), differs)))
            }
            (Op::Size, &[u]) if matches!(self.ty(u).kind(), TypeKind::Partial(..)) => self.meaning_of_size(u),
            (Op::Dom, &[u]) => self.meaning_of_dom(u),
            _ => return Err(MISFIT),
        })
    }

    /// ```text
    /// size u > 0  →  member (hat (dom u) 0) u          size u, size v  <=  size (u @ v)  <=  size u + size v
    /// ```
    fn meaning_of_size(&self, table: Node) -> Node {
        let size = self.size(table);
        let first_key = self.key_at(table, self.number(0));
        let mut facts = vec![self.implies(self.is_positive(size), self.defines(table, first_key))];
        let form = self.form(table);
        if let (Op::Binary(Operator::Merge), &[u, v]) = (&form.op, &form.parts[..]) {
            facts.push(self.at_most(self.size(u), size));
            facts.push(self.at_most(self.size(v), size));
            facts.push(self.at_most(size, self.plus(self.size(u), self.size(v))));
        }
        self.and(&facts)
    }

    /// `dom u` holds only keys of u, once each. Numbers ascend.
    fn meaning_of_dom(&self, table: Node) -> Node {
        let size = self.size(table);
        let order = if self.ty(table).keys_and_values().0 == Type::nat() { Operator::Less } else { Operator::NotEqual };
        let precedes = |i, j| self.binary(order, self.key_at(table, i), self.key_at(table, j));
        self.and(&[
            self.forall_below(size, |i| self.defines(table, self.key_at(table, i))),
            self.forall_below(size, |j| self.forall_below(j, |i| precedes(i, j))),
        ])
    }

    fn key_at(&self, table: Node, place: Node) -> Node {
        self.hat(self.make(Op::Dom, &[table]), place)
    }
}
