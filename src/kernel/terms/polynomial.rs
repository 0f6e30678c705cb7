//! Polynomials with integer coefficients, over nodes that denote natural numbers.

use super::Node;
use dashu_int::ops::{BitTest, DivEuclid, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// A product of atoms, in ascending order. The empty one is 1.
pub type Monomial = Vec<Node>;

/// Its monomials ascend, and no coefficient is 0. So equal polynomials are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<(Monomial, IBig)>);

impl Polynomial {
    pub fn from_terms(terms: impl IntoIterator<Item = (Monomial, IBig)>) -> Polynomial {
        let mut terms: Vec<(Monomial, IBig)> = terms.into_iter().collect();
        for (monomial, _) in &mut terms {
            monomial.sort_unstable();
        }
        terms.sort_by(|left, right| left.0.cmp(&right.0));
        let mut collected: Vec<(Monomial, IBig)> = Vec::with_capacity(terms.len());
        for (monomial, coefficient) in terms {
            match collected.last_mut() {
                Some((last, sum)) if *last == monomial => *sum += coefficient,
                _ => collected.push((monomial, coefficient)),
            }
        }
        collected.retain(|(_, coefficient)| !coefficient.is_zero());
        Polynomial(collected)
    }

    pub fn constant(number: impl Into<IBig>) -> Polynomial {
        Polynomial::from_terms([(Vec::new(), number.into())])
    }

    pub fn atom(node: Node) -> Polynomial {
        Polynomial(vec![(vec![node], IBig::ONE)])
    }

    pub fn terms(&self) -> &[(Monomial, IBig)] {
        &self.0
    }

    /// All the terms but the constant one.
    pub fn varying_terms(&self) -> &[(Monomial, IBig)] {
        match &self.0[..] {
            [(monomial, _), rest @ ..] if monomial.is_empty() => rest,
            all => all,
        }
    }

    pub fn constant_term(&self) -> IBig {
        match self.0.first() {
            Some((monomial, coefficient)) if monomial.is_empty() => coefficient.clone(),
            _ => IBig::ZERO,
        }
    }

    pub fn atoms(&self) -> impl Iterator<Item = Node> {
        self.0.iter().flat_map(|(monomial, _)| monomial.iter().copied())
    }

    /// A measure of the work that it takes to read it.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|(monomial, coefficient)| 1 + monomial.len() + coefficient.bit_len() / 256).sum()
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        Polynomial::from_terms(self.0.iter().chain(&other.0).cloned())
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus(&other.scaled(&IBig::NEG_ONE))
    }

    pub fn scaled(&self, factor: &IBig) -> Polynomial {
        Polynomial::from_terms(self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), coefficient * factor)))
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut terms = Vec::new();
        for (ours, a) in &self.0 {
            for (theirs, b) in &other.0 {
                terms.push(([&ours[..], theirs].concat(), a * b));
            }
        }
        Polynomial::from_terms(terms)
    }

    /// Each term that has the monomial in it, divided by the term `factor * monomial`, and rounded towards 0.
    pub fn divided_by(&self, monomial: &[Node], factor: &IBig) -> Polynomial {
        let divided = |(own, coefficient): &(Monomial, IBig)| Some((without(own, monomial)?, coefficient / factor));
        Polynomial::from_terms(self.0.iter().filter_map(divided))
    }

    /// The terms with positive coefficients. `p` is `p.positive_part() - p.negative_part()`.
    pub fn positive_part(&self) -> Polynomial {
        Polynomial(self.0.iter().filter(|(_, coefficient)| *coefficient > IBig::ZERO).cloned().collect())
    }

    pub fn negative_part(&self) -> Polynomial {
        self.positive_part().minus(self)
    }

    pub fn is_never_negative(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| *coefficient > IBig::ZERO)
    }

    /// `p < 0` just if `-1 - p >= 0`.
    pub fn complement(&self) -> Polynomial {
        Polynomial::constant(-1).minus(self)
    }

    /// `d q + c >= 0` just if `q + ⌊c / d⌋ >= 0`, since q is an integer. This is all the rounding that there is.
    pub fn tightened(&self) -> Polynomial {
        let coefficients = self.varying_terms().iter().map(|(_, coefficient)| coefficient.unsigned_abs());
        let divisor = IBig::from(coefficients.reduce(|a, b| a.gcd(b)).unwrap_or(UBig::ONE));
        Polynomial::from_terms(self.0.iter().map(|(monomial, it)| (monomial.clone(), it.div_euclid(&divisor))))
    }
}

/// The rest of a product, if it has these factors.
pub fn without(product: &[Node], factors: &[Node]) -> Option<Monomial> {
    let mut rest = product.to_vec();
    for factor in factors {
        rest.remove(rest.iter().position(|own| own == factor)?);
    }
    Some(rest)
}
