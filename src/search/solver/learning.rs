//! Conflict-driven clause learning, with two watched literals, and the simplex asked after each round of propagation.

use super::{End, Lit, Solver};
use crate::kernel::{Inference, Literal};
use rustc_hash::FxHashSet;

impl Solver<'_> {
    /// Assigns every variable, so that the clauses hold, and the inequalities have a rational solution.
    pub(super) fn satisfy(&mut self) -> Result<(), End> {
        loop {
            if let Some(conflict) = self.propagate()? {
                self.learn(conflict)?;
            } else if let Some(decision) = self.decision() {
                self.levels.push(self.trail.len());
                self.assign(decision, usize::MAX);
            } else {
                return Ok(());
            }
        }
    }

    /// At level 0 only.
    pub(super) fn add_clause(&mut self, literals: &[Literal], inference: Inference) -> Result<(), End> {
        let mut clause: Vec<Lit> = literals.iter().map(|&literal| self.lit(literal)).collect();
        clause.sort_unstable();
        clause.dedup();
        if clause.iter().any(|&lit| self.value(lit) == Some(true) || clause.contains(&lit.negated())) {
            return Ok(());
        }
        clause.sort_by_key(|&lit| self.value(lit).is_some());
        let open = clause.iter().filter(|&&lit| self.value(lit).is_none()).count();
        let place = self.log(clause, inference);
        match open {
            0 => return self.learn(place),
            1 => self.assign(self.clauses[place][0], place),
            _ => self.watch(place),
        }
        Ok(())
    }

    fn log(&mut self, clause: Vec<Lit>, inference: Inference) -> usize {
        self.clauses.push(clause);
        self.inferences.push(inference);
        self.clauses.len() - 1
    }

    fn derive(&mut self, clause: Vec<Lit>, premises: Vec<usize>) -> usize {
        let literals = clause.iter().map(|&lit| self.literal(lit)).collect();
        self.log(clause, Inference::Propagation(literals, premises))
    }

    fn watch(&mut self, clause: usize) {
        for lit in &self.clauses[clause][..2] {
            self.watchers[lit.0].push(clause);
        }
    }

    fn value(&self, lit: Lit) -> Option<bool> {
        self.variables[lit.variable()].value.map(|value| value == lit.is_true())
    }

    fn level(&self, lit: Lit) -> usize {
        self.variables[lit.variable()].level
    }

    fn assign(&mut self, lit: Lit, mut reason: usize) {
        if self.levels.is_empty() && self.clauses[reason].len() > 1 {
            let others = self.clauses[reason].iter().filter(|&&other| other != lit);
            let premises = others.map(|other| self.variables[other.variable()].reason).chain([reason]).collect();
            reason = self.derive(vec![lit], premises);
        }
        let variable = &mut self.variables[lit.variable()];
        variable.value = Some(lit.is_true());
        variable.phase = lit.is_true();
        variable.level = self.levels.len();
        variable.reason = reason;
        self.trail.push(lit);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&length) = self.levels.get(level) else { return };
        for lit in self.trail.drain(length..) {
            let variable = &mut self.variables[lit.variable()];
            variable.value = None;
            self.undecided.insert((variable.priority, lit.variable()));
        }
        self.levels.truncate(level);
        self.propagated = self.propagated.min(length);
        self.simplex.retract(length);
    }

    /// Makes the variable the next to be decided.
    pub(super) fn promote(&mut self, place: usize) {
        let variable = &mut self.variables[place];
        self.undecided.remove(&(variable.priority, place));
        self.clock += 1;
        variable.priority = self.clock;
        self.undecided.insert((self.clock, place));
    }

    /// An inequality gets the value that it has in the present solution, which then costs no pivot.
    fn decision(&mut self) -> Option<Lit> {
        loop {
            let (_, place) = self.undecided.pop_last()?;
            let variable = &self.variables[place];
            if variable.value.is_none() {
                let present = variable.threshold.as_ref().and_then(|(column, it)| self.simplex.reaches(*column, it));
                return Some(Lit::new(place, present.unwrap_or(variable.phase)));
            }
        }
    }

    /// Gives a clause that is false, if it meets one.
    fn propagate(&mut self) -> Result<Option<usize>, End> {
        let first = self.propagated;
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            self.spend(2 + self.watchers[lit.negated().0].len() / 4)?;
            if let Some(conflict) = self.visit_watchers(lit.negated()) {
                return Ok(Some(conflict));
            }
        }
        for (place, &lit) in self.trail.iter().enumerate().skip(first) {
            if let Some((column, threshold)) = &self.variables[lit.variable()].threshold {
                self.simplex.restrict(*column, threshold, lit, place);
            }
        }
        while let Some(row) = self.simplex.violated_row() {
            if let Err(clash) = self.simplex.repair(row) {
                let clause = clash.iter().map(|(lit, _)| lit.negated()).collect();
                let inequalities = clash.into_iter().map(|(lit, multiplier)| (self.literal(lit), multiplier));
                return Ok(Some(self.log(clause, Inference::Farkas(inequalities.collect()))));
            }
            self.spend(1)?;
        }
        Ok(None)
    }

    /// Each clause that watches a literal which has become false watches another, or else forces its last one.
    fn visit_watchers(&mut self, falsified: Lit) -> Option<usize> {
        let mut watchers = std::mem::take(&mut self.watchers[falsified.0]);
        let mut conflict = None;
        watchers.retain(|&place| {
            if self.clauses[place][0] == falsified {
                self.clauses[place].swap(0, 1);
            }
            let other = self.clauses[place][0];
            if conflict.is_some() || self.value(other) == Some(true) {
                return true;
            }
            let clause = &self.clauses[place];
            if let Some(open) = (2..clause.len()).find(|&index| self.value(clause[index]) != Some(false)) {
                self.watchers[clause[open].0].push(place);
                self.clauses[place].swap(1, open);
                return false;
            }
            match self.value(other) {
                None => self.assign(other, place),
                Some(_) => conflict = Some(place),
            }
            true
        });
        self.watchers[falsified.0] = watchers;
        conflict
    }

    /// Resolves the conflict back to the first unique implication point, and jumps to where the result forces that.
    fn learn(&mut self, conflict: usize) -> Result<(), End> {
        let level = self.clauses[conflict].iter().map(|&lit| self.level(lit)).max().unwrap_or(0);
        self.backtrack(level);
        let mut seen = FxHashSet::default();
        let mut learnt = Vec::new();
        let mut units = Vec::new();
        let mut chain = vec![conflict];
        let mut unresolved = 0;
        let mut position = self.trail.len();
        let point = loop {
            for lit in self.clauses[chain[chain.len() - 1]].clone() {
                if !seen.insert(lit.variable()) {
                    continue;
                }
                self.promote(lit.variable());
                match self.level(lit) {
                    0 => units.push(self.variables[lit.variable()].reason),
                    own if own == level => unresolved += 1,
                    _ => learnt.push(lit),
                }
            }
            if level == 0 {
                self.derive(Vec::new(), [units, chain].concat());
                return Err(End::Contradiction);
            }
            position = self.trail[..position].iter().rposition(|lit| seen.contains(&lit.variable())).unwrap_or(0);
            unresolved -= 1;
            if unresolved == 0 {
                break self.trail[position];
            }
            chain.push(self.variables[self.trail[position].variable()].reason);
        };
        learnt.sort_by_key(|&lit| std::cmp::Reverse(self.level(lit)));
        self.backtrack(learnt.first().map_or(0, |&lit| self.level(lit)));
        learnt.insert(0, point.negated());
        chain.reverse();
        let place = self.derive(learnt, [units, chain].concat());
        if self.clauses[place].len() > 1 {
            self.watch(place);
        }
        self.assign(point.negated(), place);
        self.spend(4 * seen.len())
    }
}
