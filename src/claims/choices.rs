//! The choices that made a value, as a tree. Shrinking edits the tree, and any tree makes some well-typed value.

use super::random::Random;
use crate::core::{Term, Type};
use crate::stack::deep;
use dashu_int::UBig;

#[derive(Clone, Default)]
pub struct Choice {
    /// Lower is simpler.
    pub value: UBig,
    /// What it was last read as.
    pub kind: ChoiceKind,
    /// A closed term that no choices describe. It is the value, wherever its type is wanted.
    pub given: Option<(Term, Type)>,
    pub parts: Vec<Choice>,
    /// How many parts have been asked for since the last [`Choice::prune`].
    read: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum ChoiceKind {
    /// One of a few.
    #[default]
    Alternative,
    Number,
    /// Its parts are the elements of a sequence, or the entries of a partial function.
    List,
}

impl Choice {
    pub fn with_value(&self, value: UBig) -> Choice {
        Choice { value, ..self.clone() }
    }

    pub fn with_parts(&self, parts: Vec<Choice>) -> Choice {
        Choice { value: self.value.clone(), kind: self.kind, given: None, parts, read: 0 }
    }

    /// A part that is not there is made, with the simplest choices throughout.
    pub fn part(&mut self, index: usize) -> &mut Choice {
        self.read = self.read.max(index + 1);
        if self.parts.len() <= index {
            self.parts.resize_with(index + 1, Choice::default);
        }
        &mut self.parts[index]
    }

    /// Drops what was not asked for.
    pub fn prune(&mut self) {
        self.parts.truncate(std::mem::take(&mut self.read));
        self.parts.iter_mut().for_each(|part| deep(|| part.prune()));
    }

    /// Each choice by the indices that lead to it, before its parts.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let mut waiting = vec![(self, Vec::new())];
        let mut paths = Vec::new();
        while let Some((choice, path)) = waiting.pop() {
            waiting.extend(
                choice.parts.iter().enumerate().rev().map(|(index, part)| (part, [&path[..], &[index]].concat())),
            );
            paths.push(path);
        }
        paths
    }

    pub fn at(&mut self, path: &[usize]) -> Option<&mut Choice> {
        path.iter().try_fold(self, |choice, &index| choice.parts.get_mut(index))
    }

    /// Its value and those of all its parts, from left to right.
    pub fn values(&self) -> Vec<UBig> {
        let mut waiting = vec![self];
        let mut values = Vec::new();
        while let Some(choice) = waiting.pop() {
            values.push(choice.value.clone());
            waiting.extend(choice.parts.iter().rev());
        }
        values
    }

    /// It must not depend on the width of a word, so that every machine skips the same values.
    pub fn fingerprint(&self) -> u64 {
        const PRIME: u64 = u64::MAX - 58;
        let mix = |bits| Random(bits).below(u64::MAX);
        let given = self.given.as_ref().map_or(0, |(term, _)| term.subterms().count() as u64);
        let own = mix(mix(&self.value % PRIME) ^ self.parts.len() as u64 ^ given << 32);
        self.parts.iter().fold(own, |hash, part| mix(hash ^ deep(|| part.fingerprint()).rotate_left(17)))
    }

    pub fn for_each(&mut self, visit: &mut impl FnMut(&mut Choice)) {
        visit(self);
        self.parts.iter_mut().for_each(|part| deep(|| part.for_each(visit)));
    }
}
