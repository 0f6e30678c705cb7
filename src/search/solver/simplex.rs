//! The simplex of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)", in whole numbers.
//!
//! Each linear form has a column, and an inequality is a bound on that. Bounds are whole, so a column that is not basic has a
//! whole value, and one denominator serves a whole row.

use super::Lit;
use crate::kernel::{Monomial, Polynomial};
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lower,
    Upper,
}

#[derive(Clone)]
struct Bound {
    limit: IBig,
    /// That a number is at least 0 needs none.
    reason: Option<Lit>,
}

struct Column {
    form: Polynomial,
    /// By their sides.
    bounds: [Option<Bound>; 2],
    /// If it is basic, its row, which has its value.
    row: Option<usize>,
    value: IBig,
}

/// `denominator * basic = the sum of the terms`, whose value is `numerator`. The denominator is positive.
#[derive(Clone, Default)]
struct Row {
    basic: usize,
    denominator: IBig,
    terms: BTreeMap<usize, IBig>,
    numerator: IBig,
}

/// What a bound replaced, and the place on the trail of the literal that set it.
struct Undo {
    place: usize,
    column: usize,
    side: Side,
    old: Option<Bound>,
}

#[derive(Default)]
pub struct Simplex {
    columns: Vec<Column>,
    places: FxHashMap<Polynomial, usize>,
    rows: Vec<Row>,
    history: Vec<Undo>,
    /// Some basic column may be out of its bounds.
    is_disturbed: bool,
    /// The steps taken since the solver last counted them.
    pub work: Cell<usize>,
}

/// Literals that cannot all hold, with their multipliers.
pub type Clash = Vec<(Lit, UBig)>;

impl Simplex {
    /// The column of a form that has no constant term.
    pub fn column(&mut self, form: &Polynomial) -> usize {
        if let Some(&known) = self.places.get(form) {
            return known;
        }
        let mut column = Column { form: form.clone(), bounds: [None, None], row: None, value: IBig::ZERO };
        if as_monomial(form).is_some() {
            column.bounds[Side::Lower as usize] = Some(Bound { limit: IBig::ZERO, reason: None });
        } else {
            let mut row = Row { denominator: IBig::ONE, ..Row::default() };
            for (monomial, coefficient) in form.terms() {
                let part = self.column(&Polynomial::from_terms([(monomial.clone(), IBig::ONE)]));
                row.terms.insert(part, coefficient.clone());
            }
            for basic in row.terms.keys().filter_map(|&part| self.columns[part].row).collect::<Vec<_>>() {
                self.eliminate(&mut row, &self.rows[basic]);
            }
            row.basic = self.columns.len();
            row.numerator = self.sum(&row);
            column.row = Some(self.rows.len());
            self.rows.push(row);
        }
        self.places.insert(form.clone(), self.columns.len());
        self.columns.push(column);
        self.columns.len() - 1
    }

    /// As a numerator and a denominator.
    fn value(&self, column: usize) -> (&IBig, &IBig) {
        static ONE: IBig = IBig::ONE;
        match self.columns[column].row {
            Some(row) => (&self.rows[row].numerator, &self.rows[row].denominator),
            None => (&self.columns[column].value, &ONE),
        }
    }

    /// Whether the column is at least `threshold`, or at most one less. It may be neither.
    pub fn reaches(&self, column: usize, threshold: &IBig) -> Option<bool> {
        let (numerator, denominator) = self.value(column);
        let shortfall = threshold * denominator - numerator;
        (shortfall <= IBig::ZERO || shortfall >= *denominator).then_some(shortfall <= IBig::ZERO)
    }

    fn bound(&self, column: usize, side: Side) -> Option<&Bound> {
        self.columns[column].bounds[side as usize].as_ref()
    }

    fn passes(&self, column: usize, side: Side) -> bool {
        let (numerator, denominator) = self.value(column);
        self.bound(column, side).is_some_and(|bound| match side {
            Side::Lower => *numerator < &bound.limit * denominator,
            Side::Upper => *numerator > &bound.limit * denominator,
        })
    }

    /// Asserts the literal of `column >= threshold`, which has this place on the trail.
    pub fn restrict(&mut self, column: usize, threshold: &IBig, lit: Lit, place: usize) {
        let side = if lit.is_true() { Side::Lower } else { Side::Upper };
        let limit = if lit.is_true() { threshold.clone() } else { threshold - 1 };
        let is_stronger = |old: &Bound| if side == Side::Lower { limit > old.limit } else { limit < old.limit };
        if !self.bound(column, side).is_none_or(is_stronger) {
            return;
        }
        let old = self.columns[column].bounds[side as usize].replace(Bound { limit: limit.clone(), reason: Some(lit) });
        self.history.push(Undo { place, column, side, old });
        if !self.passes(column, side) {
            return;
        }
        self.is_disturbed = true;
        if self.columns[column].row.is_none() {
            let change = &limit - &self.columns[column].value;
            self.columns[column].value = limit;
            self.count(self.rows.len() / 8);
            for row in &mut self.rows {
                if let Some(coefficient) = row.terms.get(&column) {
                    row.numerator += coefficient * &change;
                }
            }
        }
    }

    /// Takes back the bounds that were set from this place on the trail.
    pub fn retract(&mut self, place: usize) {
        while let Some(Undo { column, side, old, .. }) = self.history.pop_if(|undo| undo.place >= place) {
            self.columns[column].bounds[side as usize] = old;
        }
    }

    /// The least column is always chosen, to leave the basis and to enter it. That is Bland's rule, which cannot cycle.
    pub fn violated_row(&mut self) -> Option<usize> {
        if !self.is_disturbed {
            return None;
        }
        self.count(self.rows.len() / 4);
        let is_violated = |&column: &usize| self.passes(column, Side::Lower) || self.passes(column, Side::Upper);
        let column = self.rows.iter().map(|row| row.basic).filter(is_violated).min();
        self.is_disturbed = column.is_some();
        self.columns[column?].row
    }

    /// Brings the row's basic column to the bound that it passes, by a pivot.
    pub fn repair(&mut self, place: usize) -> Result<(), Clash> {
        let row = &self.rows[place];
        let passed = if self.passes(row.basic, Side::Lower) { Side::Lower } else { Side::Upper };
        let goal = self.bound(row.basic, passed).expect("it passes a bound").clone();
        let mut clash: Clash = goal.reason.iter().map(|&lit| (lit, (&row.denominator).unsigned_abs())).collect();
        for (&column, coefficient) in &row.terms {
            let must_rise = (*coefficient > IBig::ZERO) == (passed == Side::Lower);
            let ahead = self.bound(column, if must_rise { Side::Upper } else { Side::Lower });
            match ahead.filter(|bound| bound.limit == self.columns[column].value) {
                Some(blocking) => clash.extend(blocking.reason.map(|lit| (lit, coefficient.unsigned_abs()))),
                None => {
                    self.pivot(place, column, goal.limit);
                    return Ok(());
                }
            }
        }
        Err(clash)
    }

    /// Solves the row for `entering`. Its basic column leaves the basis, with this value.
    fn pivot(&mut self, place: usize, entering: usize, value: IBig) {
        let mut solved = std::mem::take(&mut self.rows[place]);
        self.columns[solved.basic].row = None;
        self.columns[solved.basic].value = value;
        self.columns[entering].row = Some(place);
        solved.terms.insert(solved.basic, -&solved.denominator);
        solved.basic = entering;
        solved.denominator = -solved.terms.remove(&entering).expect("it is in the row");
        if solved.denominator < IBig::ZERO {
            for number in solved.terms.values_mut().chain([&mut solved.denominator]) {
                *number = -&*number;
            }
        }
        solved.numerator = self.sum(&solved);
        let mut rows = std::mem::take(&mut self.rows);
        self.count(rows.len() / 8);
        for row in rows.iter_mut().filter(|row| row.terms.contains_key(&entering)) {
            self.eliminate(row, &solved);
            row.numerator = self.sum(row);
        }
        rows[place] = solved;
        self.rows = rows;
    }

    /// Puts the right side of `solved` for its basic column in `row`.
    fn eliminate(&self, row: &mut Row, solved: &Row) {
        let factor = row.terms.remove(&solved.basic).expect("it is in the row");
        let digits = (factor.bit_len() + solved.denominator.bit_len()) / 32;
        self.count((2 + row.terms.len() + solved.terms.len()) * (1 + digits));
        for number in row.terms.values_mut().chain([&mut row.denominator]) {
            *number *= &solved.denominator;
        }
        for (&column, coefficient) in &solved.terms {
            *row.terms.entry(column).or_default() += &factor * coefficient;
        }
        row.terms.retain(|_, coefficient| !coefficient.is_zero());
        if !row.denominator.is_one() {
            let divisor = row.terms.values().fold((&row.denominator).unsigned_abs(), |it, next| (&it).gcd(next));
            for number in row.terms.values_mut().chain([&mut row.denominator]) {
                *number /= &divisor;
            }
        }
    }

    fn sum(&self, row: &Row) -> IBig {
        row.terms.iter().map(|(&column, coefficient)| coefficient * &self.columns[column].value).sum()
    }

    pub fn count(&self, steps: usize) {
        self.work.update(|work| work + steps);
    }

    /// Each monomial, with the numerator and the denominator of its value.
    pub fn values(&self) -> impl Iterator<Item = (&Monomial, (&IBig, &IBig))> {
        let columns = self.columns.iter().enumerate();
        columns.filter_map(|(place, column)| Some((as_monomial(&column.form)?, self.value(place))))
    }

    pub fn whole_values(&self) -> FxHashMap<Monomial, IBig> {
        self.values().map(|(monomial, (numerator, denominator))| (monomial.clone(), numerator / denominator)).collect()
    }

    /// The forms whose two bounds meet.
    pub fn fixed_forms(&self) -> impl Iterator<Item = &Polynomial> {
        let is_fixed = |it: &&Column| matches!(&it.bounds, [Some(lower), Some(upper)] if lower.limit == upper.limit);
        self.columns.iter().filter(is_fixed).map(|column| &column.form)
    }

    /// The forms that are at a bound, and so make the present solution a vertex.
    pub fn tight_forms(&self) -> impl Iterator<Item = &Polynomial> {
        let is_tight = |it: &&Column| it.row.is_none() && it.bounds.iter().flatten().any(|end| end.limit == it.value);
        self.columns.iter().filter(is_tight).map(|column| &column.form)
    }
}

fn as_monomial(form: &Polynomial) -> Option<&Monomial> {
    match form.terms() {
        [(monomial, coefficient)] if coefficient.is_one() => Some(monomial),
        _ => None,
    }
}
