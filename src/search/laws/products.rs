//! Laws for a product of unknowns that the model gets wrong. Each says that a product of non-negatives is not negative.

use super::{End, Round};
use crate::kernel::{Law, Literal, Monomial, Node, Polynomial, without};
use dashu_int::IBig;

const SCALING_WEIGHT: usize = 1;
const TANGENT_WEIGHT: usize = 2;
/// Tangents never run out, so they grow heavier after so many rounds.
const ROUNDS_FOR_EACH_WEIGHT: usize = 6;

impl Round<'_> {
    pub(super) fn products(&mut self) -> Result<(), End> {
        let wrong: Vec<&Monomial> = self.relevant.products.iter().filter(|it| self.model.is_wrong_about(it)).collect();
        self.proposer.tangent_rounds += usize::from(!wrong.is_empty());
        for product in wrong {
            self.scale_inequalities(product)?;
            for &factor in product {
                let rest = without(product, &[factor]).expect("it is a factor");
                self.compare_with_others(product, factor, &rest)?;
                self.tangents(product, factor, &rest)?;
            }
        }
        Ok(())
    }

    /// Multiplies each inequality about a part of the product by the rest of it.
    fn scale_inequalities(&mut self, product: &Monomial) -> Result<(), End> {
        self.step.spend(self.relevant.nodes.len() / 2)?;
        for &node in self.relevant.nodes.keys() {
            let Some(inequality) = self.step.as_inequality(Literal { node, is_true: self.model.truth(node) }) else {
                continue;
            };
            let degree = inequality.terms().iter().map(|(monomial, _)| monomial.len()).max().unwrap_or(0);
            let parts = inequality.terms().iter().filter(|(part, _)| part.len() == degree && degree < product.len());
            for rest in parts.filter_map(|(part, _)| without(product, part)) {
                let law = Law::Product(inequality.clone(), polynomial(&rest));
                self.propose(law, &[&[node], &product[..]].concat(), SCALING_WEIGHT)?;
            }
        }
        Ok(())
    }

    /// `x r` and `y r` are in the order of x and y.
    fn compare_with_others(&mut self, product: &Monomial, factor: Node, rest: &Monomial) -> Result<(), End> {
        for other in self.relevant.products.iter().filter(|&other| other != product) {
            self.step.spend(1)?;
            let Some(other_factor) = without(other, rest) else { continue };
            let difference = Polynomial::atom(factor).minus(&polynomial(&other_factor));
            let opposite = difference.scaled(&IBig::NEG_ONE);
            for order in [difference.complement(), opposite.complement(), difference, opposite] {
                if self.model.sum(&order) >= IBig::ZERO {
                    self.propose(
                        Law::Product(order, polynomial(rest)),
                        &[&product[..], other].concat(),
                        SCALING_WEIGHT,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Where the model has x = a and r = b, the signs of `x - a` and `r - b` give that of `(x - a) (r - b)`.
    fn tangents(&mut self, product: &Monomial, factor: Node, rest: &Monomial) -> Result<(), End> {
        let both_ways = |it: Polynomial| {
            let offset = it.minus(&Polynomial::constant(self.model.sum(&it)));
            [offset.scaled(&IBig::NEG_ONE), offset]
        };
        let ours = both_ways(Polynomial::atom(factor));
        let theirs = both_ways(polynomial(rest));
        let weight = TANGENT_WEIGHT + self.proposer.tangent_rounds / ROUNDS_FOR_EACH_WEIGHT;
        for p in &ours {
            for q in &theirs {
                self.propose(Law::Product(p.clone(), q.clone()), product, weight)?;
            }
        }
        Ok(())
    }
}

fn polynomial(monomial: &Monomial) -> Polynomial {
    Polynomial::from_terms([(monomial.clone(), IBig::ONE)])
}
