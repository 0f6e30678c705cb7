//! Finds a linear form whose value is a fraction, so that a split on it excludes the present solution and no whole one.
//!
//! A split on one variable never ends on `2 a = 2 b + 1`. So, as in Dillig, Dillig and Aiken's "Cuts from Proofs", Euclid's
//! algorithm first changes the coordinates until each equation is about just one new one.

use super::simplex::Simplex;
use crate::kernel::{Monomial, Polynomial};
use dashu_int::IBig;
use dashu_int::ops::{DivEuclid, Gcd, UnsignedAbs};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// In one split of so many, the inequalities that are tight count as equations too. That cuts deeper, with larger numbers.
const DEEP_SPLITS: usize = 3;

/// A whole combination of the monomials. Together the coordinates are whole just if the monomials are.
#[derive(Clone, Default)]
struct Coordinate {
    form: Polynomial,
    /// Its value, times the common denominator.
    scaled: IBig,
}

/// Coefficients, by the places of the coordinates.
type Form = BTreeMap<usize, IBig>;

struct Lattice<'a> {
    simplex: &'a Simplex,
    denominator: IBig,
    coordinates: Vec<Coordinate>,
    /// The forms of the simplex that are still to be looked at, the last first, without the coordinates that are settled.
    forms: Vec<Form>,
}

/// The polynomial p of a split on `p >= 0`, unless the solution is whole. `turn` counts the splits.
pub fn split(simplex: &Simplex, turn: usize) -> Option<Polynomial> {
    let fractions = simplex.values().filter(|(_, (numerator, denominator))| !(*numerator % *denominator).is_zero());
    let denominator = fractions.map(|(_, (_, it))| it.clone()).reduce(|a, b| &a * &b / (&a).gcd(&b))?;
    let mut lattice = Lattice { simplex, denominator, coordinates: Vec::new(), forms: Vec::new() };
    let mut places: FxHashMap<&Monomial, usize> = FxHashMap::default();
    for (monomial, (numerator, denominator)) in simplex.values() {
        places.insert(monomial, lattice.coordinates.len());
        let form = Polynomial::from_terms([(monomial.clone(), IBig::ONE)]);
        lattice.coordinates.push(Coordinate { form, scaled: numerator * &lattice.denominator / denominator });
    }
    let in_coordinates =
        |form: &Polynomial| form.terms().iter().map(|(it, times)| (places[it], times.clone())).collect();
    lattice.forms.extend(simplex.tight_forms().map(in_coordinates));
    let inequalities = lattice.forms.len();
    lattice.forms.extend(simplex.fixed_forms().map(in_coordinates));

    let found = lattice.solve_down_to(inequalities).or_else(|| lattice.rounding());
    let found =
        found.or_else(|| lattice.solve_down_to(if turn.is_multiple_of(DEEP_SPLITS) { 0 } else { inequalities }));
    let Coordinate { form, scaled } = found.unwrap_or_else(|| lattice.any_fraction(turn));
    Some(form.minus(&Polynomial::constant(scaled.div_euclid(&lattice.denominator) + 1)))
}

impl Lattice<'_> {
    fn is_fraction(&self, coordinate: &Coordinate) -> bool {
        !(&coordinate.scaled % &self.denominator).is_zero()
    }

    /// Takes forms for equations until so many are left. Each settles a coordinate, which may turn out to be a fraction.
    fn solve_down_to(&mut self, count: usize) -> Option<Coordinate> {
        while self.forms.len() > count {
            let settled = self.reduce_last();
            self.forms.pop();
            let Some(place) = settled else { continue };
            if self.is_fraction(&self.coordinates[place]) {
                return Some(self.coordinates[place].clone());
            }
            self.simplex.count(self.forms.len() / 8);
            for form in &mut self.forms {
                form.remove(&place);
            }
        }
        None
    }

    /// Changes the coordinates until the last form has just one, and gives that. `a x + b y` is `a (x + q y) + (b - q a) y`.
    fn reduce_last(&mut self) -> Option<usize> {
        loop {
            let last = self.forms.last()?;
            let (&x, a) = last.iter().min_by_key(|(_, coefficient)| coefficient.unsigned_abs())?;
            let Some((&y, b)) = last.iter().find(|&(&place, _)| place != x) else { return Some(x) };
            let quotient = b / a;
            self.coordinates[x] = self.coordinates[x].plus(&quotient, &self.coordinates[y]);
            self.simplex.count(self.forms.len() / 8 + 4 * self.coordinates[x].form.weight());
            for form in &mut self.forms {
                let Some(change) = form.get(&x).map(|a| a * &quotient) else { continue };
                *form.entry(y).or_default() -= change;
                form.retain(|_, coefficient| !coefficient.is_zero());
            }
        }
    }

    /// Given the equations, an inequality may have a common factor, and so can be rounded.
    fn rounding(&self) -> Option<Coordinate> {
        self.forms.iter().find_map(|form| {
            let factor = form.values().map(IBig::clone).reduce(|a, b| a.gcd(b).into()).filter(|it| !it.is_one())?;
            self.simplex.count(8 * form.len());
            let parts = form.iter().map(|(&place, coefficient)| (coefficient / &factor, &self.coordinates[place]));
            let divided = parts.fold(Coordinate::default(), |sum, (times, part)| sum.plus(&times, part));
            Some(divided).filter(|divided| self.is_fraction(divided))
        })
    }

    /// Taking turns keeps one coordinate from drawing every split.
    fn any_fraction(&self, turn: usize) -> Coordinate {
        let fractions: Vec<&Coordinate> = self.coordinates.iter().filter(|it| self.is_fraction(it)).collect();
        fractions[turn % fractions.len()].clone()
    }
}

impl Coordinate {
    fn plus(&self, times: &IBig, other: &Coordinate) -> Coordinate {
        Coordinate { form: self.form.plus(&other.form.scaled(times)), scaled: &self.scaled + times * &other.scaled }
    }
}
