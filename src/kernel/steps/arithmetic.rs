//! The equations of numbers. A number's value is a polynomial, and a comparison's is `p >= 0` or its negation.

use super::Step;
use crate::core::Operator;
use crate::kernel::{Node, Op, OrRefusal, Polynomial};
use crate::limits::{COMPUTED_BITS, WRITTEN_OUT};
use dashu_int::IBig;
use dashu_int::ops::BitTest;

impl Step<'_> {
    pub(super) fn calculate(&self, operator: Operator, left: Node, right: Node) -> OrRefusal<Option<Node>> {
        let a = self.polynomial(left);
        let b = self.polynomial(right);
        let non_negative = |polynomial| Some(self.make(Op::NonNegative(polynomial), &[]));
        Ok(match operator {
            Operator::LessOrEqual => non_negative(b.minus(&a)),
            Operator::GreaterOrEqual => non_negative(a.minus(&b)),
            Operator::Less => non_negative(a.minus(&b).complement()),
            Operator::Greater => non_negative(b.minus(&a).complement()),
            Operator::Add => Some(self.sum_of(a.plus(&b))),
            Operator::Multiply => Some(self.sum_of(self.product(&a, &b)?)),
            Operator::Subtract => self.difference(&a, &b),
            Operator::Divide | Operator::Remainder => {
                self.spend(a.weight() * b.weight())?;
                self.division(operator, left, right)
            }
            Operator::Power => self.power(left, right),
            _ => unreachable!("the other operators are not on numbers"),
        })
    }

    pub(super) fn sum_of(&self, polynomial: Polynomial) -> Node {
        self.make(Op::Polynomial(polynomial), &[])
    }

    pub(super) fn product(&self, a: &Polynomial, b: &Polynomial) -> OrRefusal<Polynomial> {
        self.spend(a.weight().saturating_mul(b.weight()))?;
        Ok(a.times(b))
    }

    /// ```text
    /// (a + c) - (b + c) = a - b          a - 0 = a          0 - b = 0
    /// ```
    fn difference(&self, a: &Polynomial, b: &Polynomial) -> Option<Node> {
        let excess = a.minus(b).positive_part();
        let shortfall = a.minus(b).negative_part();
        if excess.terms().is_empty() || shortfall.terms().is_empty() {
            return Some(self.sum_of(excess));
        }
        (excess != *a).then(|| self.minus(self.sum_of(excess), self.sum_of(shortfall)))
    }

    /// For a divisor d that is one term:
    /// ```text
    /// n / 0 = 0          (d a + b) / d = if d > 0 then a + b / d else 0
    /// n % 0 = n          (d a + b) % d = b % d
    /// ```
    fn division(&self, operator: Operator, dividend: Node, divisor: Node) -> Option<Node> {
        let is_quotient = operator == Operator::Divide;
        let d = self.polynomial(divisor);
        let (monomial, factor) = match d.terms() {
            [] => return Some(if is_quotient { divisor } else { dividend }),
            [only] => only,
            _ => return None,
        };
        let whole = self.polynomial(dividend).divided_by(monomial, factor);
        let rest = self.sum_of(self.polynomial(dividend).minus(&whole.times(&d)));
        let is_finished = self.numeral(rest).is_some_and(|rest| rest.is_zero() || monomial.is_empty());
        let divided = match (is_finished, is_quotient) {
            (true, true) => self.number(0),
            (true, false) => rest,
            (false, _) if whole.terms().is_empty() => return None,
            (false, _) => self.binary(operator, rest, divisor),
        };
        let quotient = self.choose(self.is_positive(divisor), self.plus(self.sum_of(whole), divided), self.number(0));
        Some(if is_quotient { quotient } else { divided })
    }

    /// ```text
    /// b ^ 0 = 1          b ^ 1 = b          1 ^ e = 1          b ^ (d + e) = b ^ d * b ^ e
    /// ```
    fn power(&self, base: Node, exponent: Node) -> Option<Node> {
        let terms = self.polynomial(exponent);
        let Some((monomial, times)) = terms.terms().first() else { return Some(self.number(1)) };
        if self.numeral(base) == Some(IBig::ONE) || self.numeral(exponent) == Some(IBig::ONE) {
            return Some(base);
        }
        let times = u32::try_from(times).ok()? as usize;
        if let (Some(number), Some(_)) = (self.numeral(base), self.numeral(exponent)) {
            let is_small = number.bit_len().saturating_sub(1).saturating_mul(times) <= COMPUTED_BITS;
            return is_small.then(|| self.number(number.pow(times)));
        }
        let part = Polynomial::from_terms([(monomial.clone(), IBig::ONE)]);
        let to_the = |exponent| self.binary(Operator::Power, base, self.sum_of(exponent));
        (part != terms && times <= WRITTEN_OUT).then(|| self.times(to_the(terms.minus(&part)), to_the(part)))
    }

    /// An inequality is decided if signs decide it. Otherwise it is tightened, and its first coefficient made positive, so
    /// that it and its negation are one atom.
    pub(super) fn inequality(&self, polynomial: &Polynomial) -> Option<Node> {
        if polynomial.is_never_negative() {
            return Some(self.truth(true));
        }
        let complement = polynomial.complement();
        if complement.is_never_negative() || polynomial.varying_terms()[0].1 < IBig::ZERO {
            return Some(self.not(self.make(Op::NonNegative(complement), &[])));
        }
        let tightened = polynomial.tightened();
        (tightened != *polynomial).then(|| self.make(Op::NonNegative(tightened), &[]))
    }
}

/// The a of the polynomial `1 * a`.
pub fn only_atom(polynomial: &Polynomial) -> Option<Node> {
    polynomial.atoms().next().filter(|&atom| *polynomial == Polynomial::atom(atom))
}
