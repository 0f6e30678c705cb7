//! The choices that made a value, as a tree. Shrinking edits the tree, and any tree makes some well-typed value.

#[derive(Clone, Default)]
pub struct Choice {
    /// Lower is simpler.
    pub value: u64,
    /// It is a literal, and not one of a few alternatives.
    pub is_number: bool,
    pub parts: Vec<Choice>,
    /// How many parts have been asked for since the last [`Choice::prune`].
    read: usize,
}

impl Choice {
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
        self.parts.iter_mut().for_each(|part| crate::stack::deep(|| part.prune()));
    }

    /// Each choice by the indices that lead to it, before its parts.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let (mut waiting, mut paths) = (vec![(self, Vec::new())], Vec::new());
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

    pub fn for_each(&mut self, visit: &mut impl FnMut(&mut Choice)) {
        visit(self);
        self.parts.iter_mut().for_each(|part| crate::stack::deep(|| part.for_each(visit)));
    }
}
